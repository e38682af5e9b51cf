import type { Vector } from '../../core/algebra/vector.js';
import type { Bounds } from '../../core/input/box.js';
import { checkOptionNames } from '../../core/input/options.js';
import type { LocalOptimum } from '../../core/result.js';
import { readAccuracy, type QpAccuracy } from '../accuracy.js';
import { readConstraints, type LinearConstraints } from '../program.js';
import { readObjective, resultOf } from '../solve-qp.js';
import { verdictOn } from '../verdict.js';
import { minimizeSmo, sharedVariable } from './smo.js';

export interface SmoQpOptions extends Bounds, QpAccuracy {
  /** `rows[i] · x = values[i]`. No variable may be in two of them. */
  equalities?: LinearConstraints;
}

/**
 * As `solveQp` without inequalities, when no two equalities share a variable, as in the duals of support vector machines.
 * It factors nothing, so it is far quicker on large problems, but takes on trust that the Hessian has no negative
 * curvature. It takes at most 5,000 variables.
 */
export function solveSmoQp(
  hessian: readonly Vector[],
  gradient: Vector,
  options: SmoQpOptions = {},
): LocalOptimum {
  const objective = readObjective('solveSmoQp', hessian, gradient, 5000);
  checkOptionNames(options, ['lower', 'upper', 'equalities', 'tolerance', 'maxIterations']);
  const accuracy = readAccuracy(options);
  const program = { ...objective, ...readConstraints('solveSmoQp', options, gradient.length) };
  const shared = sharedVariable(program);
  if (shared >= 0) {
    const [first, second] = [...program.rows.keys()].filter((i) => program.rows[i][shared] !== 0);
    throw new RangeError(
      `Variable ${shared} is in equalities.rows[${first}] and [${second}]. Use solveQp for that.`,
    );
  }
  const claim = minimizeSmo(program, accuracy);
  return resultOf(program, { ...claim, reason: verdictOn(program, claim) });
}
