import { scaled } from '../../core/algebra/vector.js';
import type { Random } from '../random.js';
import { Kernel } from './kernel.js';
import { logPrior, NOISY_TRAITS, TRAITS, varyShape, type Shape } from './shape.js';
import { Surrogate } from './surrogate.js';
import { warpsOf } from './warps.js';

export interface Observations {
  /** The first is the origin. */
  points: readonly Float64Array[];
  values: readonly number[];
  /** For points in a descent's metric: the logs of the factors that turn them back into plain distances. */
  toPlain?: Float64Array;
  /** For the same: the unit vectors along which the function's own variables grow. */
  variables?: Float64Array[];
  /** Only for a function that is known to be noisy: a factor on the variance of each value's noise. */
  noises?: readonly number[];
}

/**
 * A full search for the most probable shape would be slow, so each fit tries a few changes to `shape` and keeps,
 * in place, those that help. Under noise the most probable shape is too sure of itself, so changes are kept by
 * Metropolis's rule, which draws shapes by their probability. Undefined if the values are all equal.
 */
export function fitSurrogate(
  { points, values, toPlain, variables, noises }: Observations,
  shape: Shape,
  random: Random,
  effort = 1,
): Surrogate | undefined {
  const warps = warpsOf(values, noises !== undefined);
  const traits = noises ? NOISY_TRAITS : TRAITS;
  if (warps.length === 0) return undefined;
  const others = points.slice(1);
  const fit = (tried: Shape): { surrogate: Surrogate; score: number } => {
    const kernel = new Kernel(
      tried,
      tried.stretches ?? scaled(toPlain ?? [], tried.plainness ?? 0),
      variables,
    );
    const surrogate = new Surrogate(others, warps, kernel, tried, noises);
    return { surrogate, score: surrogate.logLikelihood + logPrior(tried, traits) };
  };

  let best = fit(shape);
  // Few points make attempts cheap, and the shape still far from settled. A survey's has more to learn, in fewer fits.
  const attempts = Math.max(3, Math.round((shape.stretches ? 600 : 400) / Math.max(points.length, 16)));
  for (let attempt = 0; attempt < effort * attempts; attempt++) {
    const singular = best.score === -Infinity;
    const changed = singular
      ? { ...shape, noise: Math.min(shape.noise + 10, 0) }
      : varyShape(shape, traits, random);
    const tried = fit(changed);
    const slack = noises ? Math.log(random.uniform()) : 0;
    if (!singular && !(tried.score > best.score + slack)) continue;
    best = tried;
    Object.assign(shape, changed);
  }
  return best.score > -Infinity ? best.surrogate : undefined;
}
