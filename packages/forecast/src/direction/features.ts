import { HOUR, type CandleSeries } from '@golddigger/candles';
import { cutlerRsi, directionalIndex, meanTrueRange, sma } from '@golddigger/indicators';

/** How many candles must come before one that is forecast. */
export const WARM_UP = 50;

export const FEATURE_COUNT = 15;
export const TRUE_RANGE_FEATURE = 7;
/** The features from this one on describe the clock, the earlier ones the market. */
export const FIRST_CLOCK_FEATURE = 11;

/**
 * The direction model's inputs for the candles at these rising indices, each at least `WARM_UP`. A row depends only
 * on its candle and the `WARM_UP` before it. The definitions are the C++ Golddigger's, so that its models predict
 * the same here: that is why the directional index and the true range end one candle early. `wallTime` gives the
 * hour and day of candles that divide another day than UTC's.
 */
export function featureRows(
  series: CandleSeries,
  indices: readonly number[],
  wallTime = (start: number): number => start,
): Float64Array[] {
  if (indices.length === 0) return [];
  const first = indices[0] - WARM_UP;
  const candles = series.slice(first, indices[indices.length - 1] + 1);
  const { timestamp, close } = candles;
  const strength = cutlerRsi(close, { period: 14 });
  const trend = directionalIndex(candles, { period: 14, window: 28 });
  const trueRange = meanTrueRange(candles, { period: 14 });
  const fast = sma(close, { period: 20 });
  const slow = sma(close, { period: 50 });

  const values = new Float64Array(indices.length * FEATURE_COUNT);
  return indices.map((index, position) => {
    const i = index - first;
    const row = values.subarray(position * FEATURE_COUNT, (position + 1) * FEATURE_COUNT);
    for (let lag = 0; lag < 5; lag++) row[lag] = Math.log(close[i - lag] / close[i - lag - 1]);
    row[5] = strength[i];
    row[6] = trend[i - 1];
    row[TRUE_RANGE_FEATURE] = trueRange[i - 1] / close[i];
    row[8] = (close[i] - fast[i]) / close[i];
    row[9] = (close[i] - slow[i]) / close[i];
    row[10] = (fast[i] - slow[i]) / close[i];
    row.set(clockFeatures(wallTime(timestamp[i])), FIRST_CLOCK_FEATURE);
    return row;
  });
}

/** The hour of the day and the day of the week, each as a point on a circle. */
export function clockFeatures(time: number): number[] {
  const hours = Math.floor(time / HOUR);
  const hourAngle = (2 * Math.PI * (hours % 24)) / 24;
  const dayAngle = (2 * Math.PI * (Math.floor(hours / 24) % 7)) / 7;
  return [Math.sin(hourAngle), Math.cos(hourAngle), Math.sin(dayAngle), Math.cos(dayAngle)];
}
