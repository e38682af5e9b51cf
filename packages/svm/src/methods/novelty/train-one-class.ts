import { total } from '../../algebra/vectors.js';
import { checkOptions, checkShare } from '../../input/checks.js';
import { fillInOrder, toWeights, type WeightOptions } from '../../input/sample-weights.js';
import type { AnyRows } from '../../input/sparse-rows.js';
import { allIndices } from '../../input/table.js';
import type { Kernel } from '../../kernels/kernels.js';
import type { ResolvedKernel } from '../../kernels/resolve-kernel.js';
import { solvedModel, type SvmModel } from '../../models/solved-model.js';
import { nuUnit } from '../../solver/nu-scale.js';
import { machineRows, solve, SOLVER_OPTIONS, type SolverOptions } from '../../solver/solve.js';

export interface OneClassOptions extends SolverOptions, WeightOptions {
  /** Default: RBF, with scikit-learn's `scale` gamma. */
  readonly kernel?: Kernel;
  /** At most this share of the rows fall outside, and at least this share are support vectors. Default 0.5. */
  readonly nu?: number;
}

/** The share of the weight that may lie outside though it supports nothing. */
const MOST_STRAYS = 0.01;

/** The solver moves the rows of a linear kernel to their mean, and this machine depends on where the origin is. */
const UNMOVED_LINEAR = { name: 'polynomial', degree: 1, gamma: 1, offset: 0 } as const;

/**
 * Learns the region where rows usually lie (Schölkopf and others, 2001). `predict` gives LIBSVM's decision value:
 * positive inside, and negative for a row that is unusual.
 *
 * The dual is: minimize ½ βᵀKβ, where each β lies between 0 and its row's weight, and they sum to nu times the weights.
 */
export async function trainOneClass(rows: AnyRows, options: OneClassOptions = {}): Promise<SvmModel> {
  const known = ['kernel', 'nu', 'sampleWeights', ...SOLVER_OPTIONS];
  const { nu = 0.5 } = checkOptions('trainOneClass', options, known);
  const { forSolver, kept, count } = machineRows(rows, options);
  const weights = toWeights(options, count);
  const unit = nuUnit(forSolver, weights, checkShare('nu', nu));
  const upper = weights.map((weight) => weight / unit);
  const sum = nu * total(upper);
  const solving: ResolvedKernel = forSolver.kernel.name === 'linear' ? UNMOVED_LINEAR : forSolver.kernel;
  const [targets, lower] = [new Float64Array(count), new Float64Array(count)];
  const start = fillInOrder(upper, allIndices(count), sum);
  const problem = { ...forSolver, kernel: solving, targets, epsilon: 0, lower, upper, start };
  const { beta, sums, biases, fit } = await solve(problem, options);
  // The edge's level is known only to within the gap. Where the function is flat inside, as it is on one or two columns,
  // a level in the middle of that gap leaves many inner rows outside, so the lowest is taken.
  const strays = total(
    upper.map((weight, row) => (beta[row] === 0 && sums[row] + biases[0] < 0 ? weight : 0)),
  );
  const bias = biases[0] + (fit.converged && strays > MOST_STRAYS * total(upper) ? fit.gap : 0);
  // The solver leaves out an offset kernel's constant, and the model does not.
  const shift = (forSolver.kernel.constant ?? 0) * sum;
  const whole = { ...fit, objective: (fit.objective + (shift * sum) / 2) * unit * unit };
  const coefficients = beta.map((value, row) => (value === upper[row] ? weights[row] : value * unit));
  return solvedModel(kept, coefficients, (bias - shift) * unit, whole, { machine: 'one-class' });
}
