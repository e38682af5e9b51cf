import { slotsOf, utcGrid, type CandleGrid } from './grid/grid.js';
import { refuseMisspelt } from './misspelt.js';
import { CandleSeries, mapFields } from './series.js';
import { showTime } from './time.js';
import { candleStart, timeframeDuration, type Timeframe } from './timeframe.js';

export interface ResampleOptions {
  /** The timeframe that the candles have. */
  from: Timeframe;
  /** The timeframe wanted: the same or a longer one. */
  to: Timeframe;
  /** Where the longer candles start. Default: the UTC grid. */
  grid?: CandleGrid;
}

/**
 * Joins candles into longer ones. Each is made of whatever candles fall in it, so the first
 * and the last can be partial. Throws a RangeError if `to` is shorter than `from`, or a candle is off the grid.
 */
export function resample(candles: CandleSeries, { from, to, grid }: ResampleOptions): CandleSeries;
export function resample(candles: CandleSeries, options: ResampleOptions): CandleSeries {
  refuseMisspelt(options, ['from', 'to', 'grid']);
  const { from, to, grid } = options;
  if (timeframeDuration(to) < timeframeDuration(from))
    throw new RangeError(`${from} candles cannot be split into ${to} ones.`);
  const { slotOf, startOf } = slotsOf({ ...(grid ?? utcGrid(to)), timeframe: to });
  const duration = timeframeDuration(from);
  const firsts: number[] = [];
  let end = -Infinity;
  candles.timestamp.forEach((time, i) => {
    if (!grid && candleStart(time, from) !== time)
      throw new RangeError(`The candle of ${showTime(time)} is off the UTC grid of ${from}.`);
    if (time >= end) {
      firsts.push(i);
      end = startOf(slotOf(time) + 1);
    }
    // A change of clocks cuts a long candle short, and then the next one starts on time.
    if (Math.min(time + duration, candles.timestamp[i + 1] ?? end) > end)
      throw new RangeError(`The ${from} candle of ${showTime(time)} lies across two ${to} ones.`);
  });
  const joined = mapFields(() => new Float64Array(firsts.length));
  firsts.forEach((first, k) => {
    const end = firsts[k + 1] ?? candles.length;
    let [high, low, volume] = [-Infinity, Infinity, 0];
    for (let i = first; i < end; i++) {
      high = Math.max(high, candles.high[i]);
      low = Math.min(low, candles.low[i]);
      volume += candles.volume[i];
    }
    joined.timestamp[k] = startOf(slotOf(candles.timestamp[first]));
    joined.open[k] = candles.open[first];
    joined.high[k] = high;
    joined.low[k] = low;
    joined.close[k] = candles.close[end - 1];
    // A sum of decimals picks up binary noise, which a file would show as 0.30000000000000004.
    joined.volume[k] = end - first > 1 ? Number(volume.toPrecision(13)) : volume;
  });
  return CandleSeries.adopt(joined);
}
