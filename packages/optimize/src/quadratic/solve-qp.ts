import { dot, toArray, type Vector } from '../core/algebra/vector.js';
import type { Bounds } from '../core/input/box.js';
import { checkPositive, readFinite } from '../core/input/numbers.js';
import { checkOptionNames, checkSize } from '../core/input/options.js';
import { localOptimum, type LocalOptimum } from '../core/result.js';
import { RowHessian } from './hessian.js';
import { minimize } from './minimize.js';
import { nonnegative, readConstraints, type Program, type QpOptions } from './program.js';
import { symmetricRows } from './symmetric-rows.js';
import type { Claim } from './verdict.js';

/** How fast the minimum falls as each constraint's value rises. Those of inequalities are at least 0. */
export interface Multipliers {
  equalities: number[];
  inequalities: number[];
}

export interface QpOptimum extends LocalOptimum {
  /** They mean something only if `converged`. */
  multipliers: Multipliers;
}

export interface SimplexQpOptions {
  /** What the entries of x add up to. Default: 1. */
  total?: number;
}

/**
 * Minimizes `½ xᵀ hessian x + gradient · x` under linear constraints. The Hessian may be singular, or zero for a
 * linear program. `reason` tells if the problem is `infeasible` or `unbounded`, or has an `indefinite-hessian`.
 * It takes at most 1,000 variables, and 5,000 rows of each kind.
 */
export function solveQp(hessian: readonly Vector[], gradient: Vector, options: QpOptions = {}): QpOptimum {
  const objective = readObjective('solveQp', hessian, gradient, 1000);
  checkOptionNames(options, ['lower', 'upper', 'equalities', 'inequalities']);
  const program = { ...objective, ...readConstraints('solveQp', options, gradient.length) };
  const minimum = minimize(program);
  const inequalities = toArray(minimum.multipliers);
  const equalities = inequalities.splice(0, program.equalityCount);
  return { ...resultOf(program, minimum), multipliers: { equalities, inequalities } };
}

/**
 * Minimizes `½ xᵀ hessian x + gradient · x` within bounds. The Hessian may be singular. If it is indefinite, the
 * point returned is only stationary, and is reported as not converged.
 */
export function solveBoxQp(hessian: readonly Vector[], gradient: Vector, options: Bounds = {}): LocalOptimum {
  const objective = readObjective('solveBoxQp', hessian, gradient, 3000);
  checkOptionNames(options, ['lower', 'upper']);
  const program = { ...objective, ...readConstraints('solveBoxQp', options, gradient.length) };
  return resultOf(program, minimize(program));
}

/** As `solveBoxQp`, over the x whose entries are at least 0 and add up to `total`. */
export function solveSimplexQp(
  hessian: readonly Vector[],
  gradient: Vector,
  options: SimplexQpOptions = {},
): LocalOptimum {
  const objective = readObjective('solveSimplexQp', hessian, gradient, 3000);
  checkOptionNames(options, ['total']);
  const { total = 1 } = options;
  checkPositive('total', total);
  const program = { ...objective, ...nonnegative(gradient.length, total) };
  return resultOf(program, minimize(program));
}

/** @internal */
export function readObjective(
  solver: string,
  hessian: readonly Vector[],
  gradient: Vector,
  most: number,
): { hessian: RowHessian; gradient: Float64Array } {
  const slopes = readFinite('gradient', gradient);
  checkSize(solver, slopes.length, most);
  return { gradient: slopes, hessian: new RowHessian(symmetricRows('hessian', hessian, slopes.length)) };
}

/** @internal */
export function resultOf({ hessian, gradient }: Program, { x, reason }: Claim): LocalOptimum {
  const y = dot(gradient, x) + dot(x, hessian.multiply(x, x.slice())) / 2;
  return localOptimum(x, y, 0, Number.isFinite(y) ? reason : 'not-finite');
}
