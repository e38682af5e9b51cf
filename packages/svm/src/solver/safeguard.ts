// A fit that stops short is feasible in the dual, which says little of its predictions: they can be far worse than a
// constant's. Scaling every coefficient by a share between 0 and 1 keeps it feasible, and 0 is that constant.
import type { Steps } from '../runtime/steps.js';
import type { DualState } from './dual-state.js';
import type { Dual } from './problem.js';

const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;

/** Each narrows a search by the golden ratio: in all, to a few parts in a billion. */
const NARROWINGS = 40;

/** If the model with `bias` loses more than the best constant does, the share and bias of least primal objective. */
export function* scalingBackOf(
  state: DualState,
  bias: number,
): Steps<{ share: number; bias: number } | undefined> {
  const { problem, beta, gradient } = state;
  const sums = gradient.map((slope, sample) => slope + problem.targets[sample]);
  const errorsAt = (share: number): Float64Array =>
    sums.map((sum, sample) => problem.targets[sample] - share * sum);
  const constant = yield* bestBias(problem, errorsAt(0));
  if (lossOf(problem, errorsAt(1), bias) <= constant.value) return undefined;

  const norm = Math.abs(beta.reduce((sum, weight, sample) => sum + weight * sums[sample], 0));
  const best = yield* least(0, 1, function* (share) {
    return (share * share * norm) / 2 + (yield* bestBias(problem, errorsAt(share))).value;
  });
  const share = best.value < constant.value ? best.at : 0;
  return { share, bias: (yield* bestBias(problem, errorsAt(share))).at };
}

function lossOf({ lower, upper, epsilon }: Dual, errors: Float64Array, bias: number): number {
  let sum = 0;
  for (let sample = 0; sample < errors.length; sample++) {
    const error = errors[sample] - bias;
    sum += upper[sample] * Math.max(0, error - epsilon) - lower[sample] * Math.max(0, -error - epsilon);
  }
  return sum;
}

function bestBias(problem: Dual, errors: Float64Array): Steps<{ at: number; value: number }> {
  const [low, high] = [Math.min, Math.max].map((pick) => errors.reduce((a, b) => pick(a, b)));
  return least(low, high, function* (bias) {
    yield;
    return lossOf(problem, errors, bias);
  });
}

/** Golden-section search of a convex function. */
function* least(
  near: number,
  far: number,
  valueAt: (at: number) => Steps<number>,
): Steps<{ at: number; value: number }> {
  let at = near + GOLDEN_SHARE * (far - near);
  let value = yield* valueAt(at);
  for (let done = 0; done < NARROWINGS; done++) {
    const trial = at + GOLDEN_SHARE * (far - at);
    const trialValue = yield* valueAt(trial);
    if (trialValue < value) [near, at, value] = [at, trial, trialValue];
    else [near, far] = [trial, near];
  }
  return { at, value };
}
