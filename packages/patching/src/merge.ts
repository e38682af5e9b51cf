import { refuseMisspelt, type CandleSeries, type Timeframe } from '@golddigger/candles';
import { replaceFile } from './replace-file.js';
import { firstOffGrid, readRolling, rollingPath, type RollingFile } from './rolling-file.js';
import { showTime } from './time.js';

export interface WriteSettings extends RollingFile {
  /** Count what would change, and write nothing. */
  dryRun?: boolean;
  signal?: AbortSignal;
  /** Called when another process keeps the file locked for a second. */
  onWait?: () => void;
}

export interface MergeOptions extends WriteSettings {
  /** Whether a candle replaces the row that has its timestamp. Default true. */
  overwrite?: boolean;
}

export interface MergeResult {
  timeframe: Timeframe;
  file: string;
  /** The candles offered. */
  fetched: number;
  /** Those whose timestamp was new. */
  added: number;
  /** Those that took the place of a row, whether or not their values differ from it. */
  replaced: number;
  /** The rows that the file now has. */
  total: number;
}

const columns = ['timestamp', 'open', 'high', 'low', 'close', 'volume'] as const;

function same(a: CandleSeries, b: CandleSeries): boolean {
  return a.length === b.length && columns.every((name) => a[name].every((value, i) => value === b[name][i]));
}

/** As `mergeCandles`, and also gives the rows that result. */
export async function mergeRows(
  candles: CandleSeries,
  options: MergeOptions,
): Promise<{ result: MergeResult; rows: CandleSeries }> {
  const { timeframe, overwrite = true, dryRun, signal } = options;
  const file = rollingPath(options);
  const offGrid = firstOffGrid(candles, timeframe);
  if (offGrid !== undefined)
    throw new RangeError(
      `The candle of ${showTime(offGrid)} UTC is off the grid of ${timeframe}; ${file} is unchanged.`,
    );

  let rows = candles;
  let added = 0;
  const next = async (): Promise<CandleSeries | undefined> => {
    const old = await readRolling(options, signal);
    rows = overwrite ? old.merge(candles) : candles.merge(old);
    added = rows.length - old.length;
    return same(rows, old) ? undefined : rows;
  };
  await (dryRun || candles.length === 0 ? next() : replaceFile(file, next, options));
  const replaced = overwrite ? candles.length - added : 0;
  return { result: { timeframe, file, fetched: candles.length, added, replaced, total: rows.length }, rows };
}

/**
 * Merges candles into a rolling file under a lock, and replaces the file atomically. All other rows keep their
 * values. A file that would not change is not written, and one with a row that cannot be read is refused.
 */
export async function mergeCandles(candles: CandleSeries, options: MergeOptions): Promise<MergeResult> {
  refuseMisspelt(options, ['overwrite', 'dryRun', 'signal', 'onWait', 'dataDir', 'instrument', 'timeframe']);
  return (await mergeRows(candles, options)).result;
}
