import { checkNotNegative, checkOptions, checkPositive } from '../../input/checks.js';
import { rowCosts, toWeights, type WeightOptions } from '../../input/sample-weights.js';
import type { AnyRows } from '../../input/sparse-rows.js';
import { toColumn } from '../../input/table.js';
import type { Kernel } from '../../kernels/kernels.js';
import { advised } from '../../models/advice.js';
import { solvedModel, type SvmModel } from '../../models/solved-model.js';
import { machineRows, solve, SOLVER_OPTIONS, type SolverOptions } from '../../solver/solve.js';
import { trainingError } from '../../solver/training-error.js';

export interface SvrOptions extends SolverOptions, WeightOptions {
  /** A trainer may be called without one, and then uses RBF with scikit-learn's `scale` gamma. */
  readonly kernel: Kernel;
  /** The price of each unit of error beyond `epsilon`, and the bound on every coefficient. Default 1. */
  readonly c?: number;
  /** Errors up to this size are free. Default 0.1. */
  readonly epsilon?: number;
}

const CONSTANT_ADVICE =
  'The model is a constant, since every target lies within epsilon and tolerance of one value. Lower them, or scale the targets up.';

/**
 * Fits epsilon-insensitive support vector regression. `c`, `epsilon` and `tolerance` mean what they do in LIBSVM.
 *
 * Requires rows of equal length, one target per row, and finite numbers throughout. Rows are copied at once,
 * and not rescaled: see `fitNormalizer`.
 */
export async function trainSvr(
  rows: AnyRows,
  targets: ArrayLike<number>,
  options: Partial<SvrOptions> = {},
): Promise<SvmModel> {
  checkOptions('trainSvr', options, ['kernel', 'c', 'epsilon', 'sampleWeights', ...SOLVER_OPTIONS]);
  const { c = 1, epsilon = 0.1 } = options;
  const { forSolver, kept, count } = machineRows(rows, options);
  const upper = rowCosts(checkPositive('c', c), toWeights(options, count));
  const problem = {
    ...forSolver,
    targets: toColumn('targets', targets, count),
    epsilon: checkNotNegative('epsilon', epsilon),
    upper,
    lower: upper.map((cost) => 0 - cost),
  };
  const { beta, sums, biases, fit } = await solve(problem, options);
  const isConstant = fit.converged && beta.every((coefficient) => coefficient === 0);
  const errors = [trainingError('numbers', problem.targets, upper, { sums, beta }, biases[0])];
  const told = isConstant
    ? { ...fit, advice: CONSTANT_ADVICE }
    : advised(fit, { task: 'numbers', kind: forSolver.kernel.name, table: kept.table, errors });
  return solvedModel(kept, beta, biases[0], told, { machine: 'epsilon-svr' });
}
