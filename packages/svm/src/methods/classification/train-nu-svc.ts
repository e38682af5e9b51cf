import { checkOptions, checkPositive } from '../../input/checks.js';
import { toSigns, type Labels } from '../../input/labels.js';
import { keepRows } from '../../input/any-table.js';
import { meanWeight, toWeights, type WeightOptions } from '../../input/sample-weights.js';
import type { AnyRows } from '../../input/sparse-rows.js';
import type { Kernel } from '../../kernels/kernels.js';
import type { TrainingRows } from '../../kernels/training-rows.js';
import { advised } from '../../models/advice.js';
import { SolvedModel, type SvmModel } from '../../models/solved-model.js';
import { nuUnit } from '../../solver/nu-scale.js';
import { reportDone, solvePairs } from '../../solver/pairs/solve-pairs.js';
import { machineRows, SOLVER_OPTIONS, type SolverOptions } from '../../solver/solve.js';
import type { Nu } from '../../solver/stopping/nu-margin.js';

export interface NuSvcOptions extends SolverOptions, WeightOptions {
  /** A trainer may be called without one, and then uses RBF with scikit-learn's `scale` gamma. */
  readonly kernel: Kernel;
  /** At most this share of the rows fall short of the margin, and at least this share are support vectors. Default 0.5. */
  readonly nu?: number;
}

/**
 * Fits a classifier like `trainSvc`, but by `nu` instead of `c` (Schölkopf, Smola, Williamson and Bartlett, 2000).
 * The decision value is scaled so that the margin lies at ±1, as in LIBSVM.
 *
 * Requires labels of +1 and -1, and `nu` no greater than twice the smaller class's share of the rows.
 */
export async function trainNuSvc(
  rows: AnyRows,
  labels: ArrayLike<number>,
  options: Partial<NuSvcOptions> = {},
): Promise<SvmModel> {
  checkOptions('trainNuSvc', options, ['kernel', 'nu', 'sampleWeights', ...SOLVER_OPTIONS]);
  const { nu = 0.5 } = options;
  const { forSolver, kept, count } = machineRows(rows, options);
  const signs = toSigns('trainNuSvc', labels, count);
  const problem = {
    ...forSolver,
    classes: signs.members.map((members) => new Int32Array(members)),
    pairs: [[0, 1] as const],
    ...nuCosts(nu, forSolver, signs, toWeights(options, count, signs)),
  };
  const solutions = await solvePairs(problem, options);
  reportDone(solutions, options);
  const [{ support, weights, bias, fit, error }] = solutions;
  const told = advised(fit, {
    task: 'classes',
    kind: forSolver.kernel.name,
    table: kept.table,
    errors: [error],
  });
  return new SolvedModel(
    {
      kernel: kept.kernel,
      vectors: keepRows(kept.table, support),
      form: kept.form,
      weights: new Float64Array(weights),
      bias,
    },
    support,
    told,
    { machine: 'nu-svc' },
  );
}

/** The bound on each row's coefficient. Their common scale cancels from the model. */
export function nuCosts(
  nu: number,
  forSolver: TrainingRows['forSolver'],
  labels: Labels,
  weights: Float64Array,
): { costs: Float64Array; nu: Nu } {
  checkNu(nu, labels, weights);
  const unit = nuUnit(forSolver, weights, nu);
  return { costs: weights.map((weight) => weight / unit), nu: { nu, meanWeight: meanWeight(weights) } };
}

/** Refuses a `nu` that some pair of classes cannot meet. The smallest and the largest class decide, by weight. */
function checkNu(nu: number, { names: classes, members }: Labels, weights: Float64Array): void {
  checkPositive('nu', nu);
  const sizes = members.map((rows) => rows.reduce((sum, row) => sum + weights[row], 0));
  const [small, large] = [Math.min(...sizes), Math.max(...sizes)];
  const limit = (2 * small) / (small + large);
  // Sums of fractional weights are rounded.
  if (nu <= limit * (1 + 1e-9)) return;
  const [few, many] = [classes[sizes.indexOf(small)], classes[sizes.lastIndexOf(large)]];
  throw new RangeError(
    `nu ${nu} is infeasible: classes ${few} and ${many} have ${small} and ${large} rows, so it must be at most ${Math.floor(limit * 1e6) / 1e6}.`,
  );
}
