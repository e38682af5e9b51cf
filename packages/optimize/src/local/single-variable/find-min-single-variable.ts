import { describe } from '../../core/input/describe.js';
import { checkPositive } from '../../core/input/numbers.js';
import { checkFunction, checkOptionNames } from '../../core/input/options.js';
import { BestSeen } from '../../core/objective/best-seen.js';
import { checkFiniteAtStart, countedObjective, type CallLimits } from '../../core/objective/calls.js';
import { readSetting } from '../../core/objective/setting.js';
import { isConverged, type LocalOptimum } from '../../core/result.js';
import { bracketMinimum, type Bracket, type Sample } from './bracket.js';
import { narrowBracket } from './brent.js';

export interface SingleVariableOptions extends CallLimits {
  /** Default: -Infinity. */
  lower?: number;
  /** Default: Infinity. */
  upper?: number;
  /** The length of the first step, cut to a quarter of the range. Default: a tenth of the start, and at least 1. */
  initialRadius?: number;
  /** The accuracy wanted in x. Default: 1e-8 of the initial radius, or finer while the function still varies. */
  finalRadius?: number;
}

/**
 * Finds a local minimum of a function of one number, without derivatives. The function need not be smooth.
 *
 * Requires that `start` lies within the bounds and that `f` is finite there. `f` is never called outside them.
 */
export function findMinSingleVariable(
  f: (x: number) => number,
  start: number,
  options: SingleVariableOptions = {},
): LocalOptimum<number> {
  return optimize(f, start, options, 1);
}

/** As `findMinSingleVariable`, for a maximum. */
export function findMaxSingleVariable(
  f: (x: number) => number,
  start: number,
  options: SingleVariableOptions = {},
): LocalOptimum<number> {
  return optimize(f, start, options, -1);
}

function optimize(
  f: (x: number) => number,
  start: number,
  options: SingleVariableOptions,
  sign: number,
): LocalOptimum<number> {
  checkFunction('The objective', f);
  if (!Number.isFinite(start))
    throw new RangeError(`start must be a finite number, but is ${describe(start)}.`);
  checkOptionNames(options, ['lower', 'upper', 'initialRadius', 'finalRadius', 'maxCalls', 'signal']);
  const { box, calls } = readSetting(Float64Array.of(start), options, 100_000);
  const [lower, upper] = [box.lower[0], box.upper[0]];
  const { initialRadius = Math.max(Math.abs(start) / 10, 1), finalRadius } = options;
  checkPositive('initialRadius', initialRadius);
  if (finalRadius !== undefined) checkPositive('finalRadius', finalRadius);
  const value = countedObjective(([x]) => f(x), sign, calls);
  const first = { x: start, y: value([start]) };
  checkFiniteAtStart(sign * first.y);
  const seen = new BestSeen(value, { x: Float64Array.of(start), y: first.y }, calls);

  const sample = (x: number): Sample => {
    const y = seen.evaluate(Float64Array.of(x));
    return { x, y: Number.isNaN(y) ? Infinity : y };
  };
  const radius = Math.min(Math.max(initialRadius, 4 * Number.EPSILON * Math.abs(start)), (upper - lower) / 4);
  const mustStop = (): boolean => seen.ending !== undefined;
  let bracket = bracketMinimum(sample, first, { lower, upper, radius });
  for (let accuracy = finalRadius ?? 1e-8 * radius; ; accuracy /= 1000) {
    bracket = narrowBracket(sample, bracket, accuracy, mustStop);
    if (finalRadius !== undefined || mustStop() || isNarrow(bracket, first, accuracy, radius)) break;
  }
  const { left, right } = bracket;
  const reason = seen.ending ?? (Math.max(left.y, right.y) === Infinity ? 'not-finite' : 'step-size');
  return { x: seen.x[0], y: sign * seen.y, calls: calls.count, converged: isConverged(reason), reason };
}

/** Whether the ends are level with the best point, or as close to it as numbers allow. Units do not enter. */
function isNarrow({ left, best, right }: Bracket, start: Sample, accuracy: number, radius: number): boolean {
  const level = Math.max(1e-13 * Math.abs(best.y), 1e-12 * Math.min(start.y - best.y, 1));
  const travel = Math.abs(best.x - start.x);
  // Numbers crowd without end around zero, so there the way from the start sets the limit.
  const finest = Math.max(
    Number.EPSILON * Math.abs(best.x),
    1e-14 * Math.min(travel, radius, 1) || 1e-40 * radius,
  );
  return Math.max(left.y, right.y) - best.y <= level || accuracy <= finest;
}
