import {
  CandleFileError,
  CandleSeries,
  candleStart,
  parseInstrument,
  parseTimeframe,
  readNativeCandles,
  type Timeframe,
} from '@golddigger/candles';
import { join } from 'node:path';
import { showTime } from './time.js';

export { parseInstrument };

/** Names the file `<dataDir>/<instrument>-<timeframe>-bid.csv`. */
export interface RollingFile {
  dataDir: string;
  instrument: string;
  timeframe: Timeframe;
}

export function rollingPath({ dataDir, instrument, timeframe }: RollingFile): string {
  return join(dataDir, `${parseInstrument(instrument)}-${parseTimeframe(timeframe)}-bid.csv`);
}

export function firstOffGrid(candles: CandleSeries, timeframe: Timeframe): number | undefined {
  return candles.timestamp.find((time) => candleStart(time, timeframe) !== time);
}

/** Every row of the file, as it stands; none if there is no file yet. Rejects rather than drop or repair a row. */
export async function readRolling(file: RollingFile, signal?: AbortSignal): Promise<CandleSeries> {
  const path = rollingPath(file);
  const candles = await readNativeCandles(path, { signal }).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return CandleSeries.from([]);
    throw error;
  });
  const offGrid = firstOffGrid(candles, file.timeframe);
  if (offGrid === undefined) return candles;
  throw new CandleFileError(
    path,
    `the row with timestamp ${offGrid} (${showTime(offGrid)} UTC) is off the grid of ${file.timeframe} candles. ` +
      'Delete the row, or move the file aside and import it.',
  );
}
