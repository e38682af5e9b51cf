import { checkBoolean } from '../../input/checks.js';
import { toLabels, type ClassOf, type Label } from '../../input/labels.js';
import { ownOptions } from '../../input/run-options.js';
import { toWeights } from '../../input/sample-weights.js';
import type { AnyRows } from '../../input/sparse-rows.js';
import { costsByRow, type CostOptions } from '../classification/class-costs.js';
import { CalibrationFolds } from '../probability/calibration-folds.js';
import { linearClassifier, machinesFor, type LinearClassifier } from './linear-classifier.js';
import { checkLoss, LINEAR_OPTIONS, LinearTask } from './linear-task.js';
import type { LinearOptions, Machines } from './linear-task.js';

export interface LinearClassifierOptions extends LinearOptions, CostOptions {
  /** How far a row falls short of the margin, or by default the square of that. */
  readonly loss?: 'squared-hinge' | 'hinge';
  /** Also learns probabilities, from five-fold cross-validation on folds that `seed` decides. Five times the work. */
  readonly probabilities?: boolean;
}

/**
 * Fits a linear classifier of any number of classes, one against the rest, in time that follows the rows' nonzeros.
 * Each machine minimizes `½‖w‖² + c · Σ loss`, as in LIBLINEAR.
 *
 * Requires labels that are whole numbers or strings. Rows may be dense or sparse, and are copied at once.
 */
export async function trainLinearClassifier<Given extends Label>(
  rows: AnyRows,
  labels: ArrayLike<Given>,
  options: LinearClassifierOptions = {},
): Promise<LinearClassifier<ClassOf<Given>>> {
  ownOptions('trainLinearClassifier', options, [...LINEAR_OPTIONS, 'classWeights', 'probabilities']);
  const { probabilities = false, seed = 0 } = options;
  const isSquared = checkLoss(options.loss, ['squared-hinge', 'hinge']) === 'squared-hinge';
  const task = new LinearTask(rows, options);
  const checked = toLabels(labels, task.count, 2, Infinity);
  const costs = costsByRow(options, checked);
  const folds = checkBoolean('probabilities', probabilities)
    ? new CalibrationFolds(checked, toWeights(options, task.count), seed)
    : undefined;
  const sides = checked.members.slice(-machinesFor(checked.names.length));
  const writeDual: Machines['writeDual'] = (index, sizes, { targets, lower, upper }) => {
    targets.fill(-1);
    upper.fill(0);
    for (let row = 0; row < lower.length; row++) lower[row] = -sizes[row];
    for (let at = 0, side = sides[index]; at < side.length; at++) {
      targets[side[at]] = 1;
      lower[side[at]] = 0;
      upper[side[at]] = sizes[side[at]];
    }
  };
  const machines: Machines = {
    task: 'classes',
    count: sides.length,
    costs,
    epsilon: 0,
    isSquared,
    writeDual,
  };
  const { planes, fit, decisions } = await task.train(machines, folds?.heldOut);
  const { values } = checked;
  const calibrations =
    folds &&
    sides.map(([member], index) =>
      folds.calibrate(
        new Float64Array(decisions[index]),
        [...values.keys()],
        (row) => values[row] === values[member],
      ),
    );
  return linearClassifier(checked.names as ClassOf<Given>[], planes, fit, calibrations);
}
