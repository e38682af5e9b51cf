import { checkNotNegative, checkPositive } from '../../input/checks.js';
import { ownOptions } from '../../input/run-options.js';
import { rowCosts, toWeights } from '../../input/sample-weights.js';
import type { AnyRows } from '../../input/sparse-rows.js';
import { toColumn } from '../../input/table.js';
import { linearModel, type LinearModel } from './linear-model.js';
import { checkLoss, LINEAR_OPTIONS, LinearTask, type LinearOptions } from './linear-task.js';

export interface LinearSvrOptions extends LinearOptions {
  /** Errors up to this size are free. Default 0.1. */
  readonly epsilon?: number;
  /** By default the error beyond `epsilon`, as in `trainSvr`; or the square of that. */
  readonly loss?: 'absolute' | 'squared';
}

/**
 * Fits linear support vector regression, in time that follows the rows' nonzeros. It minimizes
 * `½‖w‖² + c · Σ loss`, as LIBLINEAR does. Rows may be dense or sparse, and are copied at once.
 */
export async function trainLinearSvr(
  rows: AnyRows,
  targets: ArrayLike<number>,
  options: LinearSvrOptions = {},
): Promise<LinearModel> {
  const {
    c = 1,
    epsilon = 0.1,
    loss,
  } = ownOptions('trainLinearSvr', options, [...LINEAR_OPTIONS, 'epsilon']);
  const isSquared = checkLoss(loss, ['absolute', 'squared']) === 'squared';
  const task = new LinearTask(rows, options);
  const column = toColumn('targets', targets, task.count);
  const { planes, fit } = await task.train({
    task: 'numbers',
    count: 1,
    costs: rowCosts(checkPositive('c', c), toWeights(options, task.count)),
    epsilon: checkNotNegative('epsilon', epsilon),
    isSquared,
    writeDual: (_, sizes, into) => {
      into.targets.set(column);
      into.upper.set(sizes);
      for (let row = 0; row < sizes.length; row++) into.lower[row] = -sizes[row];
    },
  });
  return linearModel(planes, planes.weights.some(Boolean) ? fit : { ...fit, constant: true });
}
