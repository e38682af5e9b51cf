import type { CandleSeries, Timeframe } from '@golddigger/candles';
import { predictRows, type Regressor } from '../model/regressor.js';
import type { RangeLevels } from './levels.js';
import { blendedPace, pacesAt, rangeRow } from './range-inputs.js';
import { weekSlots } from './week-slots.js';

/** Predicts the log of the coming range as the recent pace, plus what this time of week adds, plus an SVR's correction. */
export interface RangePredictor {
  /** For each slot of the week, the log of a candle's usual range against the last 96 candles'. */
  usual: number[];
  /** For each slot, the log of the usual range of the following horizon against the recent pace. */
  ahead: number[];
  regressor: Regressor;
}

export interface RangeModel extends RangePredictor {
  /** The excursions' quantiles, in multiples of the predicted range. */
  levels: RangeLevels;
  /** The plain rival: its range is `scale` times ATR, and its levels are multiples of ATR. */
  atr: { scale: number; levels: RangeLevels };
}

/** The typical range, `ln(highest / lowest)`, to follow each of the candles at these rising indices. */
export function predictRanges(
  { usual, ahead, regressor }: RangePredictor,
  timeframe: Timeframe,
  candles: CandleSeries,
  indices: readonly number[],
  threads?: number,
): number[] {
  const week = weekSlots(timeframe);
  const paces = pacesAt(candles, indices, week, usual);
  const rows = paces.map((pace) => rangeRow(pace, week, ahead));
  const corrections = predictRows(regressor, rows, threads);
  return paces.map((pace, i) => Math.exp(blendedPace(pace) + ahead[pace.slot] + corrections[i]));
}
