import { CandleSeries, MINUTE, refuseMisspelt, SECOND } from '@golddigger/candles';
import { systemClock, type Clock } from '../clock.js';
import { providerOfParts } from '../join-parts.js';
import { pacer } from '../pacer.js';
import { ProviderError, type CandlePart, type CandleProvider, type CandleRequest } from '../provider.js';
import { utcText } from '../time.js';
import { pinnedCommand, splitCommand } from './command-line.js';
import { keepRun } from './debug-record.js';
import {
  BLOCK_ADVICE,
  candlesOf,
  crashedOnEmptyPeriod,
  metAbsentPeriod,
  metRateLimit,
  saidBy,
} from './outcome.js';
import { BATCH, PartSizes } from './part-sizes.js';
import { runCli, type Run } from './run.js';
import { mustHaveCandles, openWindow, periodStarts } from './window.js';

export interface DukascopyOptions {
  /** Runs in place of the pinned dukascopy-node, without a shell. Quotes group its arguments. */
  command?: string;
  /** A folder that keeps each command with its raw output. */
  debugDir?: string;
  /** The deadline of one run. Default: two minutes, and three seconds for each request that the CLI makes. */
  timeoutMs?: number;
  /** Variables to add to the command's environment. */
  env?: Record<string, string>;
  clock?: Clock;
}

/** A little over a second, since a timer can fire early. */
const PAUSE_MS = 1020;

/**
 * Bid candles from Dukascopy, through the dukascopy-node CLI. Volumes are in millions. One provider sends at most
 * three requests at once and in any second, however it is called.
 */
export function dukascopyProvider(options: DukascopyOptions = {}): CandleProvider {
  refuseMisspelt(options, ['command', 'debugDir', 'timeoutMs', 'env', 'clock']);
  const { command, debugDir, timeoutMs, env, clock = systemClock } = options;
  const words = command === undefined ? pinnedCommand() : splitCommand(command);
  const inTurn = pacer(clock, PAUSE_MS);
  let wasLimited = false;

  async function runFor(request: CandleRequest, periods: number): Promise<Run | undefined> {
    const { signal } = request;
    const window = openWindow(request);
    if (!window) return undefined;
    const settings = { timeoutMs: timeoutMs ?? 2 * MINUTE + periods * 3 * SECOND, env, signal };
    const run = await inTurn(
      () => runCli([...words, ...cliFlags({ ...request, ...window })], settings),
      signal,
    );
    if (debugDir !== undefined) await keepRun(debugDir, run, clock.now());
    wasLimited = metRateLimit(run);
    return run;
  }

  async function* fetchParts(asked: CandleRequest): AsyncGenerator<CandlePart> {
    asked.signal?.throwIfAborted();
    const request = { ...asked, instrument: dukascopySymbol(asked.instrument) };
    const window = openWindow(request);
    if (!window) return;
    // The present ends the search; the CLI asks for nothing later.
    const starts = periodStarts({ ...window, to: Math.min(window.to, clock.now()) }, request.timeframe);
    const edges = [window.from, ...starts, window.to];
    const sizes = new PartSizes(wasLimited);
    for (let first = 0; first < edges.length - 1;) {
      const periods = Math.min(sizes.next(), edges.length - 1 - first);
      const [from, to] = [edges[first], edges[first + periods]];
      const part = { ...request, from, to };
      const run = await runFor(part, periods);
      const failed = run !== undefined && (metAbsentPeriod(run) || crashedOnEmptyPeriod(run));
      if (failed) sizes.failed(periods);
      else sizes.succeeded(periods);
      if (failed && periods > 1) continue;

      first += periods;
      const candles = run && !failed ? candlesOf(run).between(from, to) : CandleSeries.from([]);
      const lacks = run && candles.length === 0 && mustHaveCandles(part, clock.now(), metAbsentPeriod(run));
      yield { from, to, candles, lack: lacks ? lackOf(run, part) : undefined };
    }
  }

  return providerOfParts({ name: 'Dukascopy' }, fetchParts);
}

function lackOf(run: Run, { instrument, timeframe, from, to }: CandleRequest): ProviderError {
  const period = `${instrument} ${timeframe} from ${utcText(from)} to ${utcText(to)}`;
  if (metAbsentPeriod(run))
    return new ProviderError('unavailable', `Dukascopy has no ${period} (${saidBy(run)}).`);
  return new ProviderError(
    'blocked',
    `Dukascopy sent an empty reply for ${period}, ` +
      `when the market was open. It lacks those candles, or is blocking this client. ${BLOCK_ADVICE}`,
  );
}

function dukascopySymbol(instrument: string): string {
  if (/^[a-z0-9][a-z0-9/._-]*$/i.test(instrument)) return instrument.toLowerCase().replace(/[/._-]/g, '');
  throw new ProviderError(
    'refused',
    `${JSON.stringify(instrument)} is not an instrument's name, such as xauusd.`,
  );
}

function cliFlags({ instrument, timeframe, from, to }: CandleRequest): string[] {
  return [
    ['-i', instrument, '-t', timeframe, '-p', 'bid', '-f', 'csv', '-s'],
    // A time without its Z would be read in the machine's zone.
    ['-from', new Date(from).toISOString(), '-to', new Date(to).toISOString()],
    // Without volumes, the CLI keeps the flat candles that it invents for closed hours.
    ['-v'],
    // Without retries, an HTTP error gives an empty file and exit code 0.
    ['-r', '1'],
    // Refusals begin near ten requests a second. A batch's retries count too, so they wait as long as the next batch.
    ['-bs', `${BATCH}`, '-bp', `${PAUSE_MS}`, '-rp', `${PAUSE_MS}`],
    // Never -ch, which can cache a failure for good, nor -re, which makes a Saturday an error.
  ].flat();
}
