import { checkCount, checkPositive } from '../core/input/numbers.js';

export interface QpAccuracy {
  /** Each slope may be off by this share of the terms that add up to it. Default: 1e-10. */
  tolerance?: number;
  /** Rounds of many steps, after each of which the slopes are computed afresh. Default: 1,000. */
  maxIterations?: number;
}

/** @internal */
export function readAccuracy({ tolerance = 1e-10, maxIterations = 1000 }: QpAccuracy): Required<QpAccuracy> {
  checkPositive('tolerance', tolerance);
  checkCount('maxIterations', maxIterations);
  return { tolerance, maxIterations };
}

/**
 * @internal
 * Turns the sizes of the slopes' terms into what each slope may be off by, in place. Terms can vanish together with their
 * slope, so there is a floor: the rounding error of the largest term that the diagonal allows, which holds in any units.
 */
export function allowances(
  sizes: Float64Array,
  tolerance: number,
  diagonal: Float64Array,
  x: Float64Array,
): Float64Array {
  const roots = diagonal.map((entry) => Math.sqrt(Math.abs(entry)));
  const floor = Number.EPSILON * roots.reduce((most, root, j) => Math.max(most, root * Math.abs(x[j])), 0);
  for (let i = 0; i < sizes.length; i++) sizes[i] = tolerance * sizes[i] + floor * roots[i];
  return sizes;
}
