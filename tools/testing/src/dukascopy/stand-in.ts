import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { PlainCandle } from './reply.js';

/** What goes wrong, for every URL or for those that contain `match`, such as `/hour/`, or end as in `/2025/3/4$`. */
export interface DukascopyFault {
  match?: string;
  status?: number;
  body?: string;
  /** Ends by itself at this time of the stand-in's clock. */
  until?: number;
  /** Never answer. */
  hang?: boolean;
  /** Fail as `fetch` does without a network. */
  offline?: boolean;
}

export interface DukascopyScene {
  /** By timeframe. Candles that start after the present are withheld; a forming one is served. */
  candles?: Record<string, Iterable<PlainCandle>>;
  /** Of several, the first that matches. */
  fault?: DukascopyFault | DukascopyFault[] | undefined;
  /** Lets an app's own waits move the clock and take no time. The CLI's always do. */
  skipWaits?: boolean;
  /** Sets the clock of every process that has the stand-in loaded. It runs on from there. */
  now?: number;
}

export interface DukascopyStandIn {
  /** A command line for the real CLI, with its `fetch` answered offline. */
  command: string;
  /** Variables that do the same to a whole process tree, for the default command or `npx`. */
  env: { NODE_OPTIONS: string };
  /** Changes the parts named, running processes included. `fault: undefined` ends a fault. */
  update(scene: DukascopyScene): void;
  /** The time in the processes that have it loaded. */
  now(): number;
  /** Every URL asked for so far. */
  requests(): string[];
  /** When each was asked for, on the stand-in's clock. */
  requestTimes(): number[];
  /** The ids of the processes that asked. */
  processIds(): number[];
  close(): void;
}

/** Dukascopy's servers, offline, for the real dukascopy-node CLI. */
export function dukascopyStandIn(scene: DukascopyScene = {}): DukascopyStandIn {
  const folder = mkdtempSync(join(tmpdir(), 'stand-in-'));
  const preload = new URL('preload.js', import.meta.url);
  preload.searchParams.set('folder', folder);
  const cli = createRequire(import.meta.url).resolve('dukascopy-node/dist/cli/index.js');

  const store = (name: string, value: unknown): void => {
    writeFileSync(join(folder, 'next'), JSON.stringify(value));
    renameSync(join(folder, 'next'), join(folder, `${name}.json`));
  };
  const update = (changes: DukascopyScene): void => {
    for (const [timeframe, candles] of Object.entries(changes.candles ?? {})) store(timeframe, [...candles]);
    if ('fault' in changes) store('faults', [changes.fault ?? []].flat());
    if (changes.skipWaits !== undefined) store('skip-waits', changes.skipWaits);
    if (changes.now !== undefined) store('clock-offset', changes.now - Date.now());
  };
  const log = (): string[][] =>
    readFileSync(join(folder, 'requests'), 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((line) => line.split(' '));

  writeFileSync(join(folder, 'requests'), '');
  store('clock-offset', 0);
  update(scene);
  return {
    command: `"${process.execPath}" --import "${preload.href}" "${cli}"`,
    env: { NODE_OPTIONS: `--import "${preload.href}"` },
    update,
    now: () => Date.now() + Number(readFileSync(join(folder, 'clock-offset.json'), 'utf8')),
    requests: () => log().map(([, url]) => url),
    requestTimes: () => log().map(([, , time]) => Number(time)),
    processIds: () => [...new Set(log().map(([id]) => Number(id)))],
    close: () => rmSync(folder, { recursive: true, force: true }),
  };
}
