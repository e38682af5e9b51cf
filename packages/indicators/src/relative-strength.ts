import { checkCount, checkValues, type PeriodOptions } from './inputs.js';
import { exponentialMeans, windowMeans } from './smoothing.js';

/** Wilder's relative strength index, 0 to 100, from index `period`. It is 100 while there has been no loss. */
export function rsi(values: ArrayLike<number>, { period }: PeriodOptions): Float64Array {
  return relativeStrength(values, period, exponentialMeans);
}

/**
 * Cutler's RSI, from plain means of the last `period` gains and losses, from index `period`. It is 100 when none
 * is a loss, and depends only on the last `period + 1` values.
 */
export function cutlerRsi(values: ArrayLike<number>, { period }: PeriodOptions): Float64Array {
  return relativeStrength(values, period, windowMeans);
}

function relativeStrength(
  values: ArrayLike<number>,
  period: number,
  average: typeof windowMeans,
): Float64Array {
  checkCount('period', period);
  checkValues(values);
  const gains = new Float64Array(values.length);
  const losses = new Float64Array(values.length);
  for (let i = 1; i < values.length; i++) {
    gains[i] = Math.max(values[i] - values[i - 1], 0);
    losses[i] = Math.max(values[i - 1] - values[i], 0);
  }
  const meanLoss = average(losses, period, 1);
  return average(gains, period, 1).map((gain, i) =>
    meanLoss[i] === 0 ? 100 : 100 - 100 / (1 + gain / meanLoss[i]),
  );
}
