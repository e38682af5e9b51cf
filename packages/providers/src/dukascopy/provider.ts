import { CandleSeries } from '@golddigger/candles';
import { systemClock, type Clock } from '../clock.js';
import { ProviderError, type CandleProvider, type CandleRequest } from '../provider.js';
import { MINUTE, SECOND, utcText } from '../time.js';
import { pinnedCommand, splitCommand } from './command-line.js';
import { keepRun } from './debug-record.js';
import { BLOCK_ADVICE, candlesOf, crashedOnEmptyPeriod, failureOf, metAbsentPeriod } from './outcome.js';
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

/** If the server had moved, every period would be absent, and searching a long window would take hours. */
const MOST_PERIODS_SEARCHED = 16;

/** Bid candles from Dukascopy, through the dukascopy-node CLI. Volumes are in millions. */
export function dukascopyProvider(options: DukascopyOptions = {}): CandleProvider {
  const { command, debugDir, timeoutMs, env, clock = systemClock } = options;
  const words = command === undefined ? pinnedCommand() : splitCommand(command);

  async function download(request: CandleRequest, absences: Run[]): Promise<CandleSeries> {
    const window = openWindow(request);
    if (!window) return CandleSeries.from([]);
    const periods = periodStarts(window, request.timeframe);
    const run = await runCli([...words, ...cliFlags({ ...request, ...window })], {
      timeoutMs: timeoutMs ?? 2 * MINUTE + periods.length * 3 * SECOND,
      env,
      signal: request.signal,
    });
    if (debugDir !== undefined) await keepRun(debugDir, run, clock.now());
    if (metAbsentPeriod(run) && periods.length < MOST_PERIODS_SEARCHED) absences.push(run);
    else if (!crashedOnEmptyPeriod(run)) return candlesOf(run);

    // One empty period, such as January on New Year's Day, takes the others down with it. Halving isolates it.
    if (periods.length === 0) return CandleSeries.from([]);
    const middle = periods[periods.length >> 1];
    const earlier = await download({ ...request, to: middle }, absences);
    return earlier.merge(await download({ ...request, from: middle }, absences));
  }

  return {
    name: 'Dukascopy',
    async fetchCandles(request) {
      request.signal?.throwIfAborted();
      const instrument = dukascopySymbol(request.instrument);
      const { timeframe, from, to } = request;
      const absences: Run[] = [];
      const candles = (await download({ ...request, instrument }, absences)).between(from, to);
      if (candles.length > 0 || !mustHaveCandles(request, clock.now())) return candles;
      if (absences.length > 0) throw failureOf(absences[0]);
      throw new ProviderError(
        'blocked',
        `Dukascopy sent an empty reply for ${instrument} ${timeframe} from ${utcText(from)} to ${utcText(to)}, ` +
          `when the market was open. It lacks those candles, or is blocking this client. ${BLOCK_ADVICE}`,
      );
    },
  };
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
    ['-r', '2'],
    // Never -ch, which can cache a failure for good, nor -re, which makes a Saturday an error.
  ].flat();
}
