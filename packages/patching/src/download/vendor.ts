import { CandleFileError, TIMEFRAMES, type CandleSeries } from '@golddigger/candles';
import { contradiction } from '../import/compare.js';
import { volumeRatio } from '../import/prices.js';
import { readRolling, rollingPath, type RollingFile } from '../rolling-file.js';
import { SideFile } from './side-file.js';

/** A file with no record is this vendor's, as all were before there was another. */
const DEFAULT_VENDOR = 'Dukascopy';

/** One of its rows ties the record to the file, which may be deleted or replaced without it. */
const recordOf = (file: RollingFile): SideFile<{ vendor: string; timestamp: number; open: number }> =>
  new SideFile(file, 'vendor');

/** The vendor that started a file which has rows. */
export async function vendorOf(file: RollingFile, rows: CandleSeries): Promise<string> {
  const { vendor, timestamp = NaN, open } = await recordOf(file).read();
  return vendor && rows.open[rows.indexOf(timestamp)] === open ? vendor : DEFAULT_VENDOR;
}

/** Notes, in `<file>.vendor`, who is about to start the file with these candles. */
export function recordVendor(file: RollingFile, vendor: string, candles: CandleSeries): Promise<void> {
  if (vendor === DEFAULT_VENDOR) return recordOf(file).remove();
  return recordOf(file).write({ vendor, timestamp: candles.timestamp[0], open: candles.open[0] });
}

/** Tests a vendor's candles against every rolling file of the instrument, as an import does. Gives notes. */
export async function checkOtherVendor(
  candles: CandleSeries,
  options: RollingFile & { vendor: string; signal?: AbortSignal },
): Promise<string[]> {
  const { dataDir, instrument, vendor, signal } = options;
  const notes: string[] = [];
  for (const timeframe of TIMEFRAMES) {
    const file = { dataDir, instrument, timeframe };
    const rows = await readRolling(file, signal).catch(() => signal?.throwIfAborted());
    if (!rows?.length) continue;
    const problem = contradiction({ candles, timeframe: options.timeframe }, rows, file);
    // The advice that follows the first sentence is for a file on import.
    if (problem)
      throw new CandleFileError(
        rollingPath(options),
        `the download from ${vendor} was not merged, because ${problem.split('. ')[0]}. ` +
          'Give each vendor a --data-dir of its own.',
      );
    const ratio = timeframe === options.timeframe ? volumeRatio(candles, rows) : 1;
    if (ratio > 0 && ratio < Infinity && Math.abs(Math.log10(ratio)) > 1)
      notes.push(`${vendor} counts volume in other units. It is stored as it is; no forecast uses volume.`);
  }
  return notes;
}
