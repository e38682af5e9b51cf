// Models of formats 1 and 2 are read and run, but never fitted. They must go on giving the levels that they always gave.
import type { CandleGrid, CandleSeries } from '@golddigger/candles';
import { clockOf } from '../clock.js';
import type { Exposure, Horizon } from '../exposure.js';
import { levelsAmong, type RangeLevels } from '../levels.js';
import { format1LogRanges, type Format1Range } from './format-1.js';
import { format2LogRanges, situationOf, type Format2Range } from './format-2.js';
import { pacesAt } from './paces.js';

export type FrozenRange = Format1Range | Format2Range;

export interface FrozenPrediction {
  /** The typical `ln(highest / lowest)`. */
  unit: number;
  /** Both in multiples of it. Format 1 has no shape. */
  levels: RangeLevels;
  shape?: Record<'up' | 'down', number[]>;
}

/** What will follow each of the candles at these rising indices, whose horizons hold these exposures. */
export function frozenRanges(
  model: FrozenRange,
  job: Horizon & { grid: CandleGrid; candles: CandleSeries; threads?: number },
  indices: readonly number[],
  exposures: readonly Exposure[],
): FrozenPrediction[] {
  const clock = clockOf(job.grid);
  const paces = pacesAt(job.candles, indices, clock, model.usual);
  if (!('shapes' in model)) {
    const { levels } = model;
    return format1LogRanges(model, paces, clock, job.threads).map((log) => ({ unit: Math.exp(log), levels }));
  }
  const situations = exposures.map((exposure) => situationOf(exposure, job));
  return format2LogRanges(model, paces, situations, job.threads).map((log, i) => {
    const shape = model.shapes[situations[i]];
    return {
      unit: Math.exp(log),
      levels: { up: levelsAmong(shape.up), down: levelsAmong(shape.down) },
      shape,
    };
  });
}
