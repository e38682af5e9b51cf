import { checkBars, checkCount, type Bars, type PeriodOptions } from './inputs.js';
import { exponentialMeans, sum } from './smoothing.js';

export interface DirectionalIndexOptions extends PeriodOptions {
  /** How many bars each value sees: more than `period`. */
  window: number;
}

/** Wilder's average directional index, 0 to 100, from index `2 * period - 1`. */
export function adx(bars: Pick<Bars, 'high' | 'low'>, { period }: PeriodOptions): Float64Array {
  checkCount('period', period);
  const [ups, downs] = movements(bars).map((moves) => exponentialMeans(moves, period, 1));
  const indices = ups.map((up, i) => imbalance(up, downs[i]));
  return exponentialMeans(indices, period, period);
}

/**
 * Wilder's directional index (DX), 0 to 100, from index `window - 1`. Its smoothing starts afresh at the first
 * of the last `window` bars, so it depends on nothing before them.
 */
export function directionalIndex(
  bars: Pick<Bars, 'high' | 'low'>,
  { period, window }: DirectionalIndexOptions,
): Float64Array {
  checkCount('period', period);
  checkCount('window', window, period + 1);
  const [ups, downs] = movements(bars);
  const indices = new Float64Array(ups.length).fill(NaN);
  for (let i = window - 1; i < indices.length; i++) {
    const first = i + 2 - window;
    let up = sum(ups, first, first + period);
    let down = sum(downs, first, first + period);
    for (let j = first + period; j <= i; j++) {
      up = up - up / period + ups[j];
      down = down - down / period + downs[j];
    }
    indices[i] = imbalance(up, down);
  }
  return indices;
}

/** Wilder divides both movements by the true range first; it cancels here. */
function imbalance(up: number, down: number): number {
  return up + down === 0 ? 0 : 100 * (Math.abs(up - down) / (up + down));
}

/** How far each bar reaches above and below the one before. Only the larger counts, and on a tie neither. */
function movements(bars: Pick<Bars, 'high' | 'low'>): [ups: Float64Array, downs: Float64Array] {
  checkBars(bars, ['high', 'low']);
  const { high, low } = bars;
  const ups = new Float64Array(high.length);
  const downs = new Float64Array(high.length);
  for (let i = 1; i < high.length; i++) {
    const up = high[i] - high[i - 1];
    const down = low[i - 1] - low[i];
    if (up > down && up > 0) ups[i] = up;
    if (down > up && down > 0) downs[i] = down;
  }
  return [ups, downs];
}
