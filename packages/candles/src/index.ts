export { CandleFileError } from './file-error.js';
export { findHoles, type Hole, type HoleOptions } from './hours/holes.js';
export { marketHours, type MarketHours, type MarketHoursOptions } from './hours/market-hours.js';
export type { Market } from './hours/market.js';
export { checkTimeZone } from './clock.js';
export type { DateOrder } from './read/cells/dates.js';
export { readCandles, type CandleFile, type ReadOptions } from './read/read-candles.js';
export { readNativeCandles, type ReadNativeOptions } from './read/read-native-candles.js';
export { resample, type ResampleOptions } from './resample.js';
export { CandleSeries, type Candle } from './series.js';
export { syntheticCandles, type SyntheticOptions } from './synthetic.js';
export {
  candleStart,
  detectTimeframe,
  parseTimeframe,
  timeframeDuration,
  TIMEFRAMES,
  type Timeframe,
} from './timeframe.js';
export { writeCandles, type WriteOptions } from './write-candles.js';
