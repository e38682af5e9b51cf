import { maxAbs, type Vector } from '../../core/algebra/vector.js';
import { measureAxes } from '../../core/convergence/axes.js';
import { History } from '../../core/convergence/history.js';
import { Neighborhood } from '../../core/convergence/neighborhood.js';
import { minimizeWithRestarts, type Method } from '../../core/convergence/restarts.js';
import { firstSteps, needsScaling } from '../../core/convergence/units.js';
import type { Bounds, Box } from '../../core/input/box.js';
import { checkCount, checkPositive, readFinite } from '../../core/input/numbers.js';
import { checkOptionNames, checkSize } from '../../core/input/options.js';
import { checkFiniteAtStart, countedObjective, type CallLimits } from '../../core/objective/calls.js';
import type { Objective } from '../../core/objective/problem.js';
import { readSetting } from '../../core/objective/setting.js';
import { localOptimum, type LocalOptimum } from '../../core/result.js';
import { runBobyqa } from './run-bobyqa.js';

export interface BobyqaOptions extends Bounds, CallLimits {
  /**
   * The length of the first steps: about a tenth of the way you expect to go. One for each variable evens out
   * their units. Each is cut to a quarter of its variable's range. Default: measured from the function.
   */
  initialRadius?: Vector | number;
  /**
   * The accuracy wanted in x, for the variable of largest initial radius; the others get theirs in proportion.
   * Default: as much as the function allows.
   */
  finalRadius?: number;
  /** How many points the model interpolates, from n + 2 to (n + 1)(n + 2) / 2. Default: 2n + 1. */
  points?: number;
}

/**
 * Finds a local minimum without derivatives, by Powell's BOBYQA.
 *
 * Requires that `start` lies within the bounds and that `f` is finite there. Elsewhere NaN or Infinity marks a
 * point to avoid. `f` is never called outside the bounds, and by default at most 100,000 times.
 */
export function findMinBobyqa(
  f: (x: number[]) => number,
  start: Vector,
  options: BobyqaOptions = {},
): LocalOptimum {
  return optimize(f, start, options, 1);
}

/** As `findMinBobyqa`, for a maximum. */
export function findMaxBobyqa(
  f: (x: number[]) => number,
  start: Vector,
  options: BobyqaOptions = {},
): LocalOptimum {
  return optimize(f, start, options, -1);
}

function optimize(
  f: (x: number[]) => number,
  origin: Vector,
  options: BobyqaOptions,
  sign: number,
): LocalOptimum {
  const x = readFinite('start', origin);
  checkOptionNames(options, [
    'lower',
    'upper',
    'initialRadius',
    'finalRadius',
    'points',
    'maxCalls',
    'signal',
  ]);
  checkSize('BOBYQA', x.length, 300, 'Use findMin.');
  const { box, calls } = readSetting(x, options, 100_000);
  const radii = readRadii(options, x, box);
  const free = [...x.keys()].filter((i) => radii[i] > 0);
  const count = readPointCount(options, x.length, free.length);
  if (options.finalRadius !== undefined) checkPositive('finalRadius', options.finalRadius);
  const wanted = options.finalRadius && options.finalRadius / maxAbs(radii);
  const steps = wanted ? radii.map((radius) => 10 * wanted * radius) : undefined;
  const history = new History(x, { steps });
  const counted = countedObjective(f, sign, calls);
  const objective: Objective = { box, calls, value: (at) => history.record(at, counted(at)) };
  const start = { x, y: objective.value(x) };
  checkFiniteAtStart(sign * start.y);
  if (free.length === 0) return localOptimum(x, sign * start.y, calls.count, 'optimal');

  const near = new Neighborhood(objective, history, start);
  const isUneven =
    options.initialRadius === undefined && needsScaling(start, maxAbs(roughSlopes(near, radii)));
  const first = isUneven ? measureAxes(near) : undefined;
  let roundCalls = 250 * (free.length + 2);
  const descend: Method['descend'] = (from, axes) => {
    const pauseAt = calls.count + (roundCalls *= 2);
    if (!axes) return runBobyqa(objective, from, { radii, wanted: wanted ?? 1e-8, count, pauseAt });
    const steps = firstSteps(axes, from.x, box);
    // It ends a hundred times finer than the check measures.
    const finest = 0.01 * Math.min(...free.map((i) => axes.lengths[i] / steps[i]));
    const measured = steps.map((step, i) =>
      Math.min(step, axes.isIdle[i] ? radii[i] : (box.upper[i] - box.lower[i]) / 4),
    );
    return runBobyqa(objective, from, { radii: measured, wanted: finest, count, pauseAt });
  };
  const { point, reason } = minimizeWithRestarts(objective, { descend }, { start, axes: first, history });
  return localOptimum(point.x, sign * point.y, calls.count, reason);
}

/** Forward differences over a small share of each radius, toward the farther bound. */
function roughSlopes(near: Neighborhood, radii: Float64Array): Float64Array {
  return radii.map((radius, i) => {
    const step = near.along(i, 1e-5 * radius);
    return radius && near.rise(step, near.room(step, 1) >= 1 ? 1 : -1) / step[i];
  });
}

function readRadii(
  { initialRadius }: BobyqaOptions,
  start: Float64Array,
  { lower, upper }: Box,
): Float64Array {
  const wanted =
    initialRadius === undefined || typeof initialRadius === 'number'
      ? start.map((x) => initialRadius ?? Math.max(Math.abs(x) / 10, 1))
      : readFinite('initialRadius', initialRadius, start.length);
  for (const radius of wanted) checkPositive('initialRadius', radius);
  return wanted.map((radius, i) => Math.min(radius, (upper[i] - lower[i]) / 4));
}

function readPointCount({ points }: BobyqaOptions, n: number, freeCount: number): number {
  if (points === undefined) return 2 * freeCount + 1;
  const most = (size: number): number => Math.min(((size + 1) * (size + 2)) / 2, 5000);
  checkCount('points', points, n + 2);
  if (points > most(n))
    throw new RangeError(`points must be at most ${most(n)} for ${n} variables, but is ${points}.`);
  return Math.min(points, most(freeCount));
}
