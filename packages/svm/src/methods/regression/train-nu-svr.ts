import { total } from '../../algebra/vectors.js';
import { checkOptions, checkPositive, checkShare } from '../../input/checks.js';
import { fillInOrder, rowCosts, toWeights, type WeightOptions } from '../../input/sample-weights.js';
import type { AnyRows } from '../../input/sparse-rows.js';
import { allIndices, toColumn } from '../../input/table.js';
import type { Kernel } from '../../kernels/kernels.js';
import { advised } from '../../models/advice.js';
import { solvedModel, type SvmModel } from '../../models/solved-model.js';
import { machineRows, solve, SOLVER_OPTIONS, type SolverOptions } from '../../solver/solve.js';
import { trainingError } from '../../solver/training-error.js';

export interface NuSvrOptions extends SolverOptions, WeightOptions {
  /** Default: RBF, with scikit-learn's `scale` gamma. */
  readonly kernel?: Kernel;
  /** At most this share of the rows lie outside the tube, and at least this share are support vectors. Default 0.5. */
  readonly nu?: number;
  /** The price of each unit of error beyond the tube, and the bound on every coefficient. Default 1. */
  readonly c?: number;
}

/**
 * Fits a regression like `trainSvr`, but finds its own `epsilon` (Schölkopf, Smola, Williamson and Bartlett, 2000),
 * which the model then holds. `nu`, `c` and `tolerance` mean what they do in LIBSVM.
 *
 * Every row is given to the solver twice: in a group that pulls the function down, and in one that pulls it up. Each
 * group's coefficients sum to nu / 2 times the rows' costs, and its bias is one edge of the tube.
 */
export async function trainNuSvr(
  rows: AnyRows,
  targets: ArrayLike<number>,
  options: NuSvrOptions = {},
): Promise<SvmModel> {
  const known = ['kernel', 'nu', 'c', 'sampleWeights', ...SOLVER_OPTIONS];
  const { nu = 0.5, c = 1 } = checkOptions('trainNuSvr', options, known);
  const { forSolver, kept, count } = machineRows(rows, options);
  const column = toColumn('targets', targets, count);
  const costs = rowCosts(checkPositive('c', c), toWeights(options, count));
  const pull = (checkShare('nu', nu) * total(costs)) / 2;
  // With a small c this start is the optimum: the lowest targets pull down, and the highest up.
  const rising = allIndices(count).sort((a, b) => column[a] - column[b]);
  const zeros = new Float64Array(count);
  const problem = {
    ...forSolver,
    rows: allIndices(2 * count).map((sample) => sample % count),
    targets: joined(column, column),
    epsilon: 0,
    lower: joined(negated(costs), zeros),
    upper: joined(zeros, costs),
    start: joined(negated(fillInOrder(costs, rising, pull)), fillInOrder(costs, rising.toReversed(), pull)),
    split: count,
  };
  const { beta, sums, biases, fit } = await solve(problem, options);
  const net = zeros.map((_, row) => beta[row] + beta[count + row]);
  const epsilon = Math.max((biases[1] - biases[0]) / 2, 0);
  const bias = (biases[0] + biases[1]) / 2;
  const errors = [trainingError('numbers', column, costs, { sums, beta: net }, bias)];
  const told = advised(fit, { task: 'numbers', kind: forSolver.kernel.name, table: kept.table, errors });
  return solvedModel(kept, net, bias, told, { machine: 'nu-svr', epsilon });
}

function negated(values: Float64Array): Float64Array {
  return values.map((value) => 0 - value);
}

function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
