import type { Vector } from '../../core/algebra/vector.js';
import type { Bounds } from '../../core/input/box.js';
import { checkCount, readFinite } from '../../core/input/numbers.js';
import { checkChoice, checkOptionNames, checkSize } from '../../core/input/options.js';
import { countedObjective, type CallLimits } from '../../core/objective/calls.js';
import { readSetting } from '../../core/objective/setting.js';
import type { Derivatives } from '../../core/objective/smooth-problem.js';
import { checkStoppingOptions, type StoppingOptions } from '../../core/objective/stopping.js';
import { localOptimum, type LocalOptimum } from '../../core/result.js';
import {
  findConstrained,
  type ConstrainedOptimum,
  type ConstrainedOptions,
} from '../constrained/find-constrained.js';
import { minimize } from './minimize.js';
import type { Settings } from './run-method.js';

export interface FindMinOptions extends Bounds, Derivatives, StoppingOptions, CallLimits {
  /** Default: `trust-region` if `hessian` is given, else `bfgs` up to 100 variables and `lbfgs` beyond. */
  method?: 'bfgs' | 'lbfgs' | 'cg' | 'newton' | 'trust-region';
  /** For every method but `trust-region`. Default: `strong-wolfe`. */
  lineSearch?: 'strong-wolfe' | 'backtracking';
  /** How many past steps `lbfgs` remembers. Default: 10. */
  memory?: number;
}

/**
 * Finds a local minimum of a smooth function, going downhill from `start`.
 *
 * Requires that `start` lies within the bounds and that `f` is finite there. Elsewhere NaN or Infinity marks a
 * point to avoid. No function is called outside the bounds. With `equalities` or `inequalities`, the start and the
 * points on the way need not meet them.
 */
export function findMin(
  f: (x: number[]) => number,
  start: Vector,
  options: ConstrainedOptions,
): ConstrainedOptimum;
export function findMin(f: (x: number[]) => number, start: Vector, options?: FindMinOptions): LocalOptimum;
export function findMin(
  f: (x: number[]) => number,
  start: Vector,
  options: FindMinOptions | ConstrainedOptions = {},
): LocalOptimum {
  return isConstrained(options) ? findConstrained(f, start, options, 1) : optimize(f, start, options, 1);
}

/** As `findMin`, for a maximum. `gradient` and `hessian` are those of `f` itself. */
export function findMax(
  f: (x: number[]) => number,
  start: Vector,
  options: ConstrainedOptions,
): ConstrainedOptimum;
export function findMax(f: (x: number[]) => number, start: Vector, options?: FindMinOptions): LocalOptimum;
export function findMax(
  f: (x: number[]) => number,
  start: Vector,
  options: FindMinOptions | ConstrainedOptions = {},
): LocalOptimum {
  return isConstrained(options) ? findConstrained(f, start, options, -1) : optimize(f, start, options, -1);
}

function isConstrained(options: FindMinOptions | ConstrainedOptions): options is ConstrainedOptions {
  const { equalities, inequalities } = (options ?? {}) as Partial<ConstrainedOptions>;
  return equalities !== undefined || inequalities !== undefined;
}

function optimize(
  f: (x: number[]) => number,
  start: Vector,
  options: FindMinOptions,
  sign: number,
): LocalOptimum {
  const x = readFinite('start', start);
  const settings = readSettings(options, x.length);
  const setting = { ...readSetting(x, options), sign };
  const { calls } = setting;
  const { point, reason } = minimize(countedObjective(f, sign, calls), options, settings, setting);
  return localOptimum(point.x, sign * point.y, calls.count, reason);
}

function readSettings(options: FindMinOptions, n: number): Settings {
  // prettier-ignore
  checkOptionNames<FindMinOptions & Partial<ConstrainedOptions>>(options, [
    'method', 'gradient', 'hessian', 'lower', 'upper', 'lineSearch', 'memory', 'differenceStep',
    'gradientTolerance', 'objectiveTolerance', 'maxIterations', 'maxCalls', 'signal', 'equalities', 'inequalities',
  ]);
  const usual = options.hessian ? 'trust-region' : n <= 100 ? 'bfgs' : 'lbfgs';
  const { method = usual, lineSearch = 'strong-wolfe', memory = 10 } = options;
  checkChoice('method', method, ['bfgs', 'lbfgs', 'cg', 'newton', 'trust-region']);
  checkChoice('lineSearch', lineSearch, ['strong-wolfe', 'backtracking']);
  checkCount('memory', memory);
  checkStoppingOptions(options);
  const most = { lbfgs: Infinity, cg: Infinity, bfgs: 5000, newton: 2000, 'trust-region': 2000 }[method];
  checkSize(`The ${method} method`, n, most, 'Use lbfgs, which needs no matrix.');
  return { method, lineSearch, memory };
}
