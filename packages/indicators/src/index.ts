export { adx, directionalIndex, type DirectionalIndexOptions } from './directional-movement.js';
export type { Bars, PeriodOptions } from './inputs.js';
export { ema, sma } from './moving-average.js';
export { cutlerRsi, rsi } from './relative-strength.js';
export { atr, meanTrueRange } from './true-range.js';
