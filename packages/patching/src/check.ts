import {
  CandleFileError,
  refuseMisspelt,
  timeframeDuration,
  type Hole,
  type Timeframe,
} from '@golddigger/candles';
import { holesWithin } from './holes.js';
import { readRolling, rollingPath, type RollingFile } from './rolling-file.js';
import { closedWindow, type TimeWindow } from './window.js';

export interface CheckOptions extends RollingFile {
  /** Default: from the file's first candle to its last. */
  window?: TimeWindow;
  /** The present. A candle that has not closed by then is not missed. */
  now: number;
  signal?: AbortSignal;
}

export interface CheckResult {
  timeframe: Timeframe;
  file: string;
  total: number;
  /** The starts of the file's first and last candles. */
  first: number;
  last: number;
  /** Runs of trading hours without a candle. Those that a holiday explains carry its name. */
  holes: Hole[];
}

/** Finds the holes of a rolling file. Rejects if it has no candles, or a row that cannot be read. */
export async function checkRollingFile(options: CheckOptions): Promise<CheckResult> {
  refuseMisspelt(options, ['window', 'now', 'signal', 'dataDir', 'instrument', 'timeframe']);
  const { timeframe, now, signal } = options;
  const file = rollingPath(options);
  const rows = await readRolling(options, signal);
  if (rows.length === 0)
    throw new CandleFileError(file, 'there are no candles to check. Download some with --from DAY.');
  const [first, last] = [rows.timestamp[0], rows.timestamp[rows.length - 1]];
  const window = options.window ?? { from: first, to: last + timeframeDuration(timeframe) };
  const holes = holesWithin(rows, closedWindow(window, timeframe, now), options);
  return { timeframe, file, total: rows.length, first, last, holes };
}
