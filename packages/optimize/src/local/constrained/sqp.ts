import { addOuter, multiply, type Symmetric } from '../../core/algebra/symmetric.js';
import { addScaled, dot, maxAbs, scaled, subtract } from '../../core/algebra/vector.js';
import { takeStep } from '../../core/input/box.js';
import { ROUNDING } from '../../core/objective/stopping.js';
import { propose } from './subproblem.js';
import type { Iterate, Reading, Task } from './task.js';

export interface Candidate {
  iterate: Iterate;
  multipliers: Float64Array;
}

/**
 * Sequential quadratic programming, with a damped BFGS model of the Lagrangian and a line search on the objective
 * plus the weighted misses (Powell, 1978; Nocedal and Wright, Numerical Optimization, chapter 18). It goes on
 * until it gains no more, and leaves it to others to judge where that is.
 */
export function iterateSqp(
  task: Task,
  start: Iterate,
  maxIterations: number,
): Candidate & { iterations: number; ranAway: boolean } {
  const n = start.x.length;
  let iterate = start;
  let multipliers: Float64Array = start.values.map(() => 0);
  let weights = multipliers;
  let hessian: Symmetric | undefined;
  const isNear = leash(task, start);
  let [iterations, largestGain, ranAway] = [0, 0, false];
  while (iterations < maxIterations && !ranAway) {
    iterations++;
    const model = hessian ?? identity(n);
    const proposal = propose(task, iterate, model);
    if (proposal) {
      multipliers = proposal.multipliers;
      weights = weights.map((old, j) =>
        Math.max(1.1 * Math.abs(multipliers[j]), (old + Math.abs(multipliers[j])) / 2),
      );
    }
    const found = proposal && searchLine(task, iterate, proposal.step, weights, model, isNear);
    const next = found && task.linearize(found.reading);
    if (!next) {
      // The model may have gone stale, so only a fresh one has the last word.
      if (!hessian || task.problem.calls.exhausted) break;
      hessian = undefined;
      continue;
    }
    const [from, to] = [iterate, next].map((at) => lagrangianSlopes(task, at, multipliers));
    const step = subtract(next.x, iterate.x).map((part, i) => part / task.units[i]);
    hessian = updated(model, step, subtract(to, from));
    iterate = next;
    ranAway = next.x.some((value, i) => Math.abs(value - task.start[i]) > 1e20 * task.units[i]);
    largestGain = Math.max(largestGain, found.gain);
    if (found.isLast || (found.gain <= 1e-20 * largestGain && task.isFeasible(next))) break;
  }
  return { iterate, multipliers, iterations, ranAway };
}

/** An objective may fall faster than any penalty rises, so the search must not stray far from the constraints. */
function leash(task: Task, start: Iterate): (reading: Reading) => boolean {
  const { constraints } = task;
  const sizes = task.rowSizes(start);
  const distances = constraints.misses(start.values).map((miss, j) => (sizes[j] > 0 ? miss / sizes[j] : 0));
  const length = 100 * Math.max(maxAbs(distances), 1);
  return ({ x, values }) => {
    const roundings = task.roundings({ ...start, x });
    return constraints
      .misses(values)
      .every((miss, j) => sizes[j] === 0 || miss <= length * sizes[j] + 1e6 * roundings[j]);
  };
}

/** `gain` is what the full step promised. `isLast` if rounding hides that. */
function searchLine(
  task: Task,
  from: Iterate,
  step: Float64Array,
  weights: Float64Array,
  hessian: Symmetric,
  isNear: (reading: Reading) => boolean,
): { reading: Reading; gain: number; isLast: boolean } | undefined {
  const { box, calls } = task.problem;
  const penalty = (values: Float64Array): number => dot(weights, task.constraints.misses(values));
  const rise = (to: Reading): number =>
    Number.isFinite(to.y) && isNear(to) ? to.y - from.y + (penalty(to.values) - penalty(from.values)) : NaN;
  const expected = from.values.map((value, j) => value + dot(from.rows[j], step));
  const gain = penalty(from.values) - penalty(expected) - dot(from.gradient, step);
  const noise = ROUNDING * Math.abs(from.y) + dot(weights, task.roundings(from));

  for (let t = 1; t > 1e-12 && !calls.exhausted;) {
    const reading = task.read(takeStep(from.x, scaled(step, t), box));
    const actual = rise(reading);
    if (t * gain <= noise)
      return t === 1 && actual <= 100 * noise ? { reading, gain, isLast: true } : undefined;
    if (actual <= -1e-4 * t * gain) return { reading, gain, isLast: false };
    if (t === 1 && penalty(reading.values) > penalty(from.values) && Number.isFinite(actual)) {
      // A good step along a curved constraint leaves it. Correct for that before giving the step up.
      const values = reading.values.map((value, j) => value - dot(from.rows[j], step));
      const correction = propose(task, { ...from, values }, hessian);
      const corrected = correction && task.read(takeStep(from.x, correction.step, box));
      if (corrected && rise(corrected) <= -1e-4 * gain) return { reading: corrected, gain, isLast: false };
    }
    t *= Math.min(Math.max((t * gain) / (2 * (actual + t * gain)) || 0, 0.1), 0.5);
  }
  return undefined;
}

function lagrangianSlopes({ units, curvature }: Task, at: Iterate, multipliers: Float64Array): Float64Array {
  const slopes = at.gradient.slice();
  at.rows.forEach((row, j) => addScaled(slopes, multipliers[j], row));
  return slopes.map((slope, i) => (slope * units[i]) / curvature);
}

/** The Lagrangian may curve downward, so the change is blended with the model's own until the model stays convex. */
function updated(hessian: Symmetric, step: Float64Array, change: Float64Array): Symmetric {
  const expected = multiply(hessian, step);
  const [believed, seen] = [dot(step, expected), dot(step, change)];
  if (!(believed > 0)) return hessian;
  const share = seen >= 0.2 * believed ? 1 : (0.8 * believed) / (believed - seen);
  const blend = addScaled(scaled(change, share), 1 - share, expected);
  addOuter(hessian, 1 / dot(step, blend), blend);
  addOuter(hessian, -1 / believed, expected);
  return hessian;
}

function identity(n: number): Symmetric {
  return new Float64Array(n * n).map((_, k) => Number(k % (n + 1) === 0));
}
