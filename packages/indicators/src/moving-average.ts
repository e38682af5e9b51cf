import { checkCount, checkValues, type PeriodOptions } from './inputs.js';
import { exponentialMeans, windowMeans } from './smoothing.js';

/** The mean of the last `period` values, from index `period - 1`. Depends on nothing before them. */
export function sma(values: ArrayLike<number>, { period }: PeriodOptions): Float64Array {
  checkCount('period', period);
  checkValues(values);
  return windowMeans(values, period, 0);
}

/** The exponential average with weight `2 / (period + 1)`, started at index `period - 1` from the plain mean. */
export function ema(values: ArrayLike<number>, { period }: PeriodOptions): Float64Array {
  checkCount('period', period);
  checkValues(values);
  return exponentialMeans(values, period, 0, 2 / (period + 1));
}
