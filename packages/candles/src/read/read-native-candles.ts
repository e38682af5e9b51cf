import { CandleFileError } from '../file-error.js';
import { refuseMisspelt } from '../misspelt.js';
import type { CandleSeries } from '../series.js';
import { showTime } from '../time.js';
import { readNativeRows } from './native-rows.js';
import { openSource } from './source.js';

export interface ReadNativeOptions {
  signal?: AbortSignal;
}

/**
 * Reads the native format for a caller that will write the file again: every row comes back, sorted by time,
 * with the values it has. Nothing is repaired or dropped, and a file with no rows gives an empty series.
 * Rejects with a CandleFileError that names the line of any row it cannot keep.
 */
export function readNativeCandles(path: string, { signal }?: ReadNativeOptions): Promise<CandleSeries>;
export async function readNativeCandles(
  path: string,
  options: ReadNativeOptions = {},
): Promise<CandleSeries> {
  refuseMisspelt(options, ['signal']);
  const { signal } = options;
  const rows = await readNativeRows(await openSource(path, { signal }));
  await rows.sort();
  const times = rows.columns.timestamp;
  for (let i = 1; i < rows.length; i++) {
    if (times[i] !== times[i - 1]) continue;
    const [first, line] = [rows.lines[i - 1], rows.lines[i]].sort((a, b) => a - b);
    const problem = `the candle of ${showTime(times[i])} is also on line ${first}. Delete one of the two.`;
    throw new CandleFileError(path, problem, { line });
  }
  return rows.toSeries();
}
