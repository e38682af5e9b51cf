import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sameInstrument, SECOND, type Timeframe } from '@golddigger/candles';
import { z } from 'zod';
import { excerpt } from '../excerpt.js';
import { ProviderError } from '../provider.js';
import { isBrokersName } from './symbol.js';

/** What the indicator says each second. Times are in milliseconds. */
export interface TerminalStatus {
  /** The broker's name for the instrument. */
  symbol: string;
  /** As in `M15`. */
  period: string;
  server: string;
  /** When this was written, in UTC. */
  heartbeat: number;
  /** How far the server's clock is ahead of UTC. */
  offset: number;
  /** The time of the last quote, on the server's clock. */
  quote: number;
  /** Ask minus bid, in price units. */
  spread: number;
  /** Whether the terminal is connected, and has the chart's history. */
  ready: boolean;
}

export interface Chart {
  /** The path of its files, without their endings. */
  base: string;
  status: TerminalStatus;
}

export interface ChartQuery {
  dir: string;
  instrument: string;
  timeframe: Timeframe;
  symbol?: string;
}

const SILENCE_MS = 30 * SECOND;
/** The indicator's own folder, as seen from the ones that a user may name. */
const PLACES = ['', 'Golddigger', 'Files/Golddigger'];

let schema: z.ZodType<TerminalStatus> | undefined;

export function isSilent({ heartbeat }: TerminalStatus, now: number): boolean {
  return now - heartbeat > SILENCE_MS;
}

/** Undefined if the file is missing, locked or half written. */
export async function readStatus(base: string): Promise<TerminalStatus | undefined> {
  const lines = (await readFile(`${base}.status`, 'utf8').catch(() => '')).trim().split(/\r?\n/);
  if (lines.pop() !== 'end') return undefined;
  return (schema ??= statusSchema()).safeParse(Object.fromEntries(lines.map((line) => line.split(/=(.*)/))))
    .data;
}

function statusSchema(): z.ZodType<TerminalStatus> {
  const name = z.string().transform(excerpt);
  const time = z.coerce.number().transform((seconds) => seconds * SECOND);
  return z.object({
    ...{ format: z.literal('1'), symbol: name, period: name, server: name },
    ...{ heartbeat: time, offset: time, quote: time },
    spread: z.coerce.number().transform((spread) => Math.max(0, spread)),
    ready: z.string().transform((text) => text === '1'),
  });
}

async function chartsIn(folder: string): Promise<Chart[]> {
  const charts: Chart[] = [];
  for (const name of await readdir(folder).catch(() => [])) {
    const base = join(folder, name.replace(/\.status$/, ''));
    const status = name.endsWith('.status') && (await readStatus(base));
    if (status) charts.push({ base, status });
  }
  return charts;
}

/** The running chart of an instrument and timeframe, or else the one that stopped last. */
export async function findChart(
  { dir, instrument, timeframe, symbol }: ChartQuery,
  now: number,
): Promise<Chart> {
  const charts = (await Promise.all(PLACES.map((place) => chartsIn(join(dir, place))))).flat();
  const running = (list: Chart[]): string[] =>
    list
      .filter(({ status }) => !isSilent(status, now))
      .map(({ status }) => `${status.symbol} ${status.period}`);
  const named = (fits: (symbol: string) => boolean): Chart[] =>
    charts
      .filter(({ status }) => status.period.toLowerCase() === timeframe && fits(status.symbol))
      .sort((a, b) => b.status.heartbeat - a.status.heartbeat);
  const exact = named((name) =>
    symbol ? name.toLowerCase() === symbol.toLowerCase() : sameInstrument(name, instrument),
  );
  const matches =
    symbol || running(exact).length > 0
      ? exact
      : named((name) => sameInstrument(name, instrument) || isBrokersName(name, instrument));
  if (running(matches).length > 1)
    throw new ProviderError(
      'refused',
      `Several MetaTrader charts fit: ${running(matches).join(', ')}. Choose one with --metatrader-symbol.`,
    );
  if (matches.length > 0) return matches[0];
  const advice =
    running(charts).length > 0
      ? `It runs on ${running(charts).join(', ')}: add it to the right chart, or give --timeframe or --metatrader-symbol.`
      : 'Add it to that chart; --metatrader-indicator installs it.';
  throw new ProviderError(
    'unavailable',
    `The Golddigger indicator has written nothing for ${symbol ?? instrument} ${timeframe} in ${dir}. ${advice}`,
  );
}
