import type { Vector } from '../core/algebra/vector.js';
import { checkPositive, readFinite } from '../core/input/numbers.js';
import { checkOptionNames } from '../core/input/options.js';
import { checkFlag } from '../core/input/structure.js';
import { localOptimum, type LocalOptimum } from '../core/result.js';

export interface IsotonicOptions {
  /** Each above 0. Default: all 1. */
  weights?: Vector;
  /** Fit a sequence that never rises, instead of one that never falls. */
  decreasing?: boolean;
}

/**
 * The monotone sequence nearest to `values`, by pooling adjacent violators, in linear time. `y` is the weighted
 * sum of squared differences.
 */
export function solveIsotonic(values: Vector, options: IsotonicOptions = {}): LocalOptimum {
  const targets = readFinite('values', values);
  checkOptionNames(options, ['weights', 'decreasing']);
  const { decreasing = false } = options;
  checkFlag('decreasing', decreasing);
  const weights =
    options.weights === undefined
      ? targets.map(() => 1)
      : readFinite('weights', options.weights, targets.length);
  const bad = weights.findIndex((weight) => weight <= 0);
  if (bad >= 0) checkPositive(`weights[${bad}]`, weights[bad]);

  const pools: { first: number; mean: number; weight: number }[] = [];
  targets.forEach((target, i) => {
    let pool = { first: i, mean: target, weight: weights[i] };
    for (let last; (last = pools.at(-1)) && (decreasing ? last.mean < pool.mean : last.mean > pool.mean);) {
      const weight = last.weight + pool.weight;
      const mean = last.mean * (last.weight / weight) + pool.mean * (pool.weight / weight);
      pool = { first: last.first, mean, weight };
      pools.pop();
    }
    pools.push(pool);
  });

  const x = new Float64Array(targets.length);
  pools.forEach(({ first, mean }, k) => x.fill(mean, first, pools[k + 1]?.first));
  const y = x.reduce((sum, fitted, i) => sum + weights[i] * (fitted - targets[i]) ** 2, 0);
  return localOptimum(x, y, 0, Number.isFinite(y) ? 'optimal' : 'not-finite');
}
