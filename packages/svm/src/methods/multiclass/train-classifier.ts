import { checkBoolean, checkOptions } from '../../input/checks.js';
import { toLabels, type ClassOf, type Label, type Labels } from '../../input/labels.js';
import { toWeights, type WeightOptions } from '../../input/sample-weights.js';
import type { AnyRows } from '../../input/sparse-rows.js';
import type { Kernel } from '../../kernels/kernels.js';
import type { TrainingRows } from '../../kernels/training-rows.js';
import { advised } from '../../models/advice.js';
import { runInSlices, type Steps } from '../../runtime/steps.js';
import type { PairSolution, PairsProblem } from '../../solver/pairs/pairs-problem.js';
import { reportDone, solvePairs } from '../../solver/pairs/solve-pairs.js';
import { machineRows, SOLVER_OPTIONS, type SolverOptions } from '../../solver/solve.js';
import { costsByRow, type CostOptions } from '../classification/class-costs.js';
import { nuCosts } from '../classification/train-nu-svc.js';
import { CalibrationFolds } from '../probability/calibration-folds.js';
import { classPairs } from '../probability/couple.js';
import type { Calibration } from '../probability/platt.js';
import { lowestTerms } from '../probability/weighted-copies.js';
import { classifier, type Classifier } from './classifier.js';
import { shareVectors } from './machines.js';

export interface ClassifierOptions extends SolverOptions, CostOptions, WeightOptions {
  /** A trainer may be called without one, and then uses RBF with scikit-learn's `scale` gamma. */
  readonly kernel: Kernel;
  /** Trains each pair as `trainNuSvc` does. It replaces `c` and `classWeights`. */
  readonly nu?: number;
  /** Also learns probabilities, from five-fold cross-validation of each pair. That is about five times the work. */
  readonly probabilities?: boolean;
  /** Decides the folds behind the probabilities. Default 0. */
  readonly seed?: number;
}

const OPTIONS = [
  'kernel',
  'c',
  'classWeights',
  'nu',
  'probabilities',
  'seed',
  'sampleWeights',
  ...SOLVER_OPTIONS,
];

/**
 * Fits a support vector classifier of two or more classes, with a machine for each pair of them (one versus one).
 * `predict` gives a label, whatever the labels are. `tolerance` and `maxIterations` apply to each machine.
 *
 * Requires labels that are whole numbers or strings, of 2 to 256 classes. Rows are copied at once, and not rescaled.
 */
export async function trainClassifier<Given extends Label = number>(
  rows: AnyRows,
  labels: ArrayLike<Given>,
  options: Partial<ClassifierOptions> = {},
): Promise<Classifier<ClassOf<Given>>> {
  const settings = { ...checkOptions('trainClassifier', options, OPTIONS) };
  const { nu, probabilities = false, seed = 0, signal } = settings;
  checkBoolean('probabilities', probabilities);
  const { forSolver, kept, count } = machineRows(rows, settings);
  const checked = toLabels(labels, count);
  const { weights, ...costs } = costsOf(settings, forSolver, checked);
  const folds = probabilities ? new CalibrationFolds(checked, weights, seed) : undefined;
  const problem = {
    ...forSolver,
    classes: checked.members.map((members) => new Int32Array(members)),
    pairs: classPairs(checked.classes.length),
    ...costs,
    folds: folds?.heldOut,
  };
  const solutions = await solvePairs(problem, settings);
  // Advice is about the whole model, and is stored once, with the first pair.
  const errors = solutions.map(({ error }) => error);
  const fit = advised(solutions[0].fit, {
    task: 'classes',
    kind: forSolver.kernel.name,
    table: kept.table,
    errors,
  });
  solutions[0] = { ...solutions[0], fit };
  const finished = folds
    ? await runInSlices(calibrate(solutions, problem.pairs, checked, folds), signal)
    : solutions;
  const result = classifier(checked.names as ClassOf<Given>[], {
    kernel: kept.kernel,
    form: kept.form,
    machine: nu === undefined ? 'c-svc' : 'nu-svc',
    ...shareVectors(kept.table, finished),
  });
  reportDone(solutions, settings);
  return result;
}

function costsOf(
  options: Partial<ClassifierOptions>,
  forSolver: TrainingRows['forSolver'],
  labels: Labels,
): Pick<PairsProblem, 'costs' | 'nu'> & { weights: Float64Array } {
  const { c, classWeights, nu } = options;
  const weights = toWeights(options, labels.values.length, labels);
  if (nu === undefined) return { costs: costsByRow(options, labels), weights };
  if (c !== undefined || classWeights !== undefined)
    throw new TypeError(`nu replaces ${c === undefined ? 'classWeights' : 'c'}: give only one of them.`);
  return { ...nuCosts(nu, forSolver, labels, weights), weights: lowestTerms(weights) };
}

function* calibrate(
  solutions: PairSolution[],
  pairs: [number, number][],
  { members, values, classes }: Labels,
  folds: CalibrationFolds,
): Steps<(PairSolution & { calibration: Calibration })[]> {
  const calibrated = [];
  for (const solution of solutions) {
    const [first, second] = pairs[solution.pair];
    const calibration = folds.calibrate(
      solution.decisions as Float64Array,
      members[first].concat(members[second]),
      (row) => values[row] === classes[second],
    );
    calibrated.push({ ...solution, calibration });
    yield;
  }
  return calibrated;
}
