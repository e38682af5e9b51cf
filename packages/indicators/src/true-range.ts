import { checkBars, checkCount, type Bars, type PeriodOptions } from './inputs.js';
import { exponentialMeans, windowMeans } from './smoothing.js';

/** Wilder's average true range, from index `period`: the first bar has no earlier close, so no true range. */
export function atr(bars: Bars, { period }: PeriodOptions): Float64Array {
  checkCount('period', period);
  return exponentialMeans(trueRanges(bars), period, 1);
}

/** The plain mean of the last `period` true ranges, from index `period`. Depends only on the last `period + 1` bars. */
export function meanTrueRange(bars: Bars, { period }: PeriodOptions): Float64Array {
  checkCount('period', period);
  return windowMeans(trueRanges(bars), period, 1);
}

function trueRanges(bars: Bars): Float64Array {
  checkBars(bars, ['high', 'low', 'close']);
  const { high, low, close } = bars;
  const ranges = new Float64Array(high.length);
  for (let i = 1; i < ranges.length; i++)
    ranges[i] = Math.max(high[i], close[i - 1]) - Math.min(low[i], close[i - 1]);
  return ranges;
}
