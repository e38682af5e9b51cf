import {
  MINUTE,
  timeframeDuration,
  TIMEFRAMES,
  type CandleSeries,
  type Timeframe,
} from '@golddigger/candles';
import { WARM_UP } from '../direction/features.js';
import type { ForecastModel } from './model.js';

export function checkIndex({ length }: CandleSeries, index: number): void {
  if (length <= WARM_UP)
    throw new RangeError(`Too few candles: there are ${length}, and a forecast needs ${WARM_UP + 1}.`);
  if (!Number.isInteger(index) || index < WARM_UP || index >= length) {
    throw new RangeError(
      `Cannot forecast candle ${index}: with the ${WARM_UP} needed before it, the index runs from ${WARM_UP} to ${length - 1}.`,
    );
  }
}

/** Refuses candles of another timeframe. A thin stretch in a series of the right one passes, as does a model that does not know its own. */
export function checkTimeframe(
  { timeframe, timeframeAssumed }: ForecastModel,
  candles: CandleSeries,
  index: number,
): void {
  if (timeframeAssumed) return;
  const spacing = otherSpacing(candles, index, timeframe);
  if (!spacing || !otherSpacing(candles, candles.length - 1, timeframe)) return;
  const found = TIMEFRAMES.find((other) => timeframeDuration(other) === spacing);
  throw new RangeError(
    `The model is for ${timeframe} candles, and these are ${found ?? `${spacing / MINUTE} minutes apart`}. ` +
      `Use ${timeframe} candles, or train a model on these.`,
  );
}

/** The usual step between the candles up to `index`, if most are closer than the timeframe's, or all farther apart. */
function otherSpacing({ timestamp }: CandleSeries, index: number, timeframe: Timeframe): number | undefined {
  const steps = new Float64Array(WARM_UP).map(
    (_, back) => timestamp[index - back] - timestamp[index - back - 1],
  );
  const [least, median] = [steps.sort()[0], steps[WARM_UP / 2]];
  const duration = timeframeDuration(timeframe);
  return median < duration / 1.5 || least > 1.5 * duration ? median : undefined;
}
