import {
  CandleFileError,
  CandleSeries,
  candleStart,
  marketHours,
  resample,
  type Hole,
} from '@golddigger/candles';
import type { CandleProvider } from '@golddigger/providers';
import { holesWithin, unexplained } from './holes.js';
import { mergeRows, type MergeResult, type WriteSettings } from './merge.js';
import { readRolling, rollingPath, type RollingFile } from './rolling-file.js';
import { showTime } from './time.js';
import { closedWindow, type TimeWindow } from './window.js';

export interface PatchOptions extends WriteSettings {
  provider: CandleProvider;
  /** Epoch milliseconds, or `'last'` for the file's last candle. */
  from: number | 'last';
  /** Exclusive. Default: no end but `now`. */
  to?: number;
  /** The present. A candle that has not closed by then is never stored. */
  now: number;
}

export interface PatchResult extends MergeResult {
  /** What the file still lacks in the window, holidays aside. None for an instrument whose hours are unknown. */
  holes: Hole[];
  /** How many trading days of the window have no candle at all. */
  missingDays: number;
}

function gapsOf(
  rows: CandleSeries,
  window: TimeWindow,
  file: RollingFile,
): Pick<PatchResult, 'holes' | 'missingDays'> {
  const { instrument, timeframe } = file;
  if (marketHours(instrument).market === 'other') return { holes: [], missingDays: 0 };
  const days = resample(rows.between(window.from, window.to), { from: timeframe, to: 'd1' });
  const wholeDays = closedWindow(window, 'd1', candleStart(window.to, 'd1'));
  const dayHoles = unexplained(holesWithin(days, wholeDays, { instrument, timeframe: 'd1' }));
  return {
    holes: unexplained(holesWithin(rows, window, file)),
    missingDays: dayHoles.reduce((sum, hole) => sum + hole.missing, 0),
  };
}

async function startOf(options: PatchOptions): Promise<number> {
  // Read even when the start is given: a file that cannot be rewritten is better found before the download.
  const last = (await readRolling(options, options.signal)).at(-1);
  if (options.from !== 'last') return options.from;
  if (last) return last.timestamp;
  throw new CandleFileError(
    rollingPath(options),
    'there is no candle to catch up from. Download the first ones with --from DAY.',
  );
}

/**
 * Downloads the closed candles that start in a window, in one call, and merges them into the rolling file. What
 * a partial reply holds is stored, and the rest is reported. Rejects if the reply for open hours is empty.
 */
export async function patchCandles(options: PatchOptions): Promise<PatchResult> {
  const { provider, instrument, timeframe, now, to = now, signal } = options;
  const window = closedWindow({ from: await startOf(options), to }, timeframe, now);
  const reply =
    window.from < window.to
      ? await provider.fetchCandles({ instrument, timeframe, ...window, signal })
      : CandleSeries.from([]);
  const candles = reply.between(window.from, window.to);
  if (candles.length === 0 && unexplained(holesWithin(candles, window, options)).length > 0) {
    throw new Error(
      `${provider.name} sent an empty reply for ${instrument} ${timeframe} from ${showTime(window.from)} to ` +
        `${showTime(window.to)} UTC, when the market was open. Candles can be an hour late; try again later.`,
    );
  }
  const { result, rows } = await mergeRows(candles, { ...options, overwrite: true });
  return { ...result, ...gapsOf(rows, window, options) };
}
