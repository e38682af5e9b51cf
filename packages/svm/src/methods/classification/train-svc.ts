import { checkOptions } from '../../input/checks.js';
import { toSigns } from '../../input/labels.js';
import type { WeightOptions } from '../../input/sample-weights.js';
import type { AnyRows } from '../../input/sparse-rows.js';
import type { Kernel } from '../../kernels/kernels.js';
import { advised } from '../../models/advice.js';
import { solvedModel, type SvmModel } from '../../models/solved-model.js';
import { machineRows, solve, SOLVER_OPTIONS, type SolverOptions } from '../../solver/solve.js';
import { trainingError } from '../../solver/training-error.js';
import { costsByRow, type CostOptions } from './class-costs.js';

export interface SvcOptions extends SolverOptions, CostOptions, WeightOptions {
  /** A trainer may be called without one, and then uses RBF with scikit-learn's `scale` gamma. */
  readonly kernel: Kernel;
}

/**
 * Fits a soft-margin classifier of two classes. `predict` gives the decision value: positive means +1, and the
 * margin lies at ±1. `c`, `classWeights` and `tolerance` mean what they do in LIBSVM.
 *
 * Requires labels of +1 and -1, with both present; `trainClassifier` takes any others. Rows are copied at once,
 * and not rescaled.
 */
export async function trainSvc(
  rows: AnyRows,
  labels: ArrayLike<number>,
  options: Partial<SvcOptions> = {},
): Promise<SvmModel> {
  checkOptions('trainSvc', options, ['kernel', 'c', 'classWeights', 'sampleWeights', ...SOLVER_OPTIONS]);
  const { forSolver, kept, count } = machineRows(rows, options);
  const signs = toSigns('trainSvc', labels, count);
  const costs = costsByRow(options, signs);
  // With β = label · α, the dual is regression on the labels with ε = 0, each β keeping the sign of its label.
  const problem = {
    ...forSolver,
    targets: signs.values,
    epsilon: 0,
    lower: costs.map((cost, row) => (signs.values[row] < 0 ? 0 - cost : 0)),
    upper: costs.map((cost, row) => (signs.values[row] > 0 ? cost : 0)),
  };
  const { beta, sums, biases, fit } = await solve(problem, options);
  const errors = [trainingError('classes', signs.values, costs, { sums, beta }, biases[0])];
  const told = advised(fit, { task: 'classes', kind: forSolver.kernel.name, table: kept.table, errors });
  return solvedModel(kept, beta, biases[0], told, { machine: 'c-svc' });
}
