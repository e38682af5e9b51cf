import { WARM_UP } from '../direction/features.js';
import { RANGE_HISTORY } from '../range/pace.js';
import type { ForecastModel } from './model.js';

/** Adds the fields that follow from the others. */
export function assembleModel(parts: Omit<ForecastModel, 'history' | 'supportVectors'>): ForecastModel {
  return Object.freeze({
    ...parts,
    history: parts.range ? RANGE_HISTORY : WARM_UP + 1,
    supportVectors: parts.direction.svr.coefficients.length,
  });
}
