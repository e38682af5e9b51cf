import {
  findGrid,
  gridCalendar,
  refuseMisspelt,
  type CandleGrid,
  type CandleSeries,
  type Timeframe,
} from '@golddigger/candles';
import { checkCount, spacedIndices } from '../regression/indices.js';
import { featureRows, WARM_UP } from './features.js';
import { defaultHorizon, labelAt, MAX_HORIZON } from './labels.js';

/** The starts of a period's first and last candle, in epoch milliseconds. */
export interface Span {
  from: number;
  to: number;
}

export interface Samples {
  /** Fifteen features for each candle, not standardized. */
  rows: Float64Array[];
  /** The log return to the farthest price of the following `horizon` candles. */
  labels: Float64Array;
  timestamps: Float64Array;
  horizon: number;
  /** Every candle that the rows and labels were computed from. */
  span: Span;
}

export interface SampleOptions {
  timeframe: Timeframe;
  /** In candles. Default `defaultHorizon(timeframe)`. */
  horizon?: number;
  /** Keep only this many, as `thinSamples` would, without building the rest. Default 0, which keeps all. */
  maxSamples?: number;
  /** Whose days h4 and d1 candles divide, which sets their hour and weekday. Default: as `findGrid` finds. */
  grid?: CandleGrid;
}

/** One sample for each candle that has `WARM_UP` candles before it and `horizon` after. Throws if there is none. */
export function buildSamples(candles: CandleSeries, options: SampleOptions): Samples {
  refuseMisspelt(options, ['timeframe', 'horizon', 'maxSamples', 'grid']);
  const { timeframe, horizon = defaultHorizon(timeframe), maxSamples = 0 } = options;
  const indices = sampleIndices(candles, horizon, maxSamples);
  const { wallTime } = gridCalendar(options.grid ?? findGrid(candles, { timeframe }), 'xauusd');
  return {
    rows: featureRows(candles, indices, wallTime),
    labels: Float64Array.from(indices, (index) => labelAt(candles, index, horizon)),
    timestamps: Float64Array.from(indices, (index) => candles.timestamp[index]),
    horizon,
    span: spanOf(candles),
  };
}

/** `count` evenly spaced samples, the first and last among them. All of them if `count` is 0 or too large. */
export function thinSamples(samples: Samples, count: number): Samples {
  checkCount('The number of samples', count, 0);
  const kept = spacedIndices(0, samples.rows.length, count);
  return {
    ...samples,
    rows: kept.map((index) => samples.rows[index]),
    labels: Float64Array.from(kept, (index) => samples.labels[index]),
    timestamps: Float64Array.from(kept, (index) => samples.timestamps[index]),
  };
}

export function sampleIndices(candles: CandleSeries, horizon: number, maxSamples: number): number[] {
  checkCount('The horizon', horizon, 1, MAX_HORIZON);
  checkCount('maxSamples', maxSamples, 0);
  if (candles.length <= WARM_UP + horizon) {
    throw new RangeError(
      `Too few candles: there are ${candles.length}, and one sample needs ${WARM_UP + horizon + 1}. Use a longer history.`,
    );
  }
  return spacedIndices(WARM_UP, candles.length - horizon, maxSamples);
}

export function spanOf({ timestamp }: CandleSeries): Span {
  return { from: timestamp[0], to: timestamp[timestamp.length - 1] };
}
