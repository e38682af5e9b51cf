import { CandleFileError } from '../file-error.js';
import type { CandleSeries } from '../series.js';
import { detectTimeframe, type Timeframe } from '../timeframe.js';
import { readNativeCandles } from './read-native-candles.js';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export interface ReadOptions {
  timeZone?: string;
  dateOrder?: DateOrder;
  instrument?: string;
  timeframe?: Timeframe;
  signal?: AbortSignal;
}

export interface CandleFile {
  candles: CandleSeries;
  timeframe: Timeframe;
  notes: string[];
}

export async function readCandles(path: string, options: ReadOptions = {}): Promise<CandleFile> {
  const candles = await readNativeCandles(path, options);
  const timeframe = detectTimeframe(candles.timestamp) ?? options.timeframe;
  if (!timeframe) throw new CandleFileError(path, 'there are too few candles to tell the timeframe.');
  return { candles, timeframe, notes: [] };
}
