import type { Vector } from '../core/algebra/vector.js';
import { minimizeWithRestarts } from '../core/convergence/restarts.js';
import type { Bounds } from '../core/input/box.js';
import { readFinite, readNumbers } from '../core/input/numbers.js';
import { checkChoice, checkOptionNames, checkSize } from '../core/input/options.js';
import { synchronous, type CallLimits } from '../core/objective/calls.js';
import { readSetting } from '../core/objective/setting.js';
import { checkStoppingOptions, type StoppingOptions } from '../core/objective/stopping.js';
import { withJacobian } from '../core/objective/vector-function.js';
import { localOptimum, type LocalOptimum } from '../core/result.js';
import { Fit } from './fit.js';
import { uncertainty, type Uncertainty } from './uncertainty.js';

export interface LeastSquaresOptions extends Bounds, StoppingOptions, CallLimits {
  /** `quasi-newton` is much faster when the residuals stay large at the minimum. Default: `levenberg-marquardt`. */
  method?: 'levenberg-marquardt' | 'quasi-newton';
  /** One row of derivatives for each residual. Default: central differences, at two calls per variable. */
  jacobian?: (x: number[]) => readonly Vector[];
  /** The step of numerical derivatives, relative to each variable or to its measured scale. Default: 1e-6. */
  differenceStep?: number;
}

export interface LeastSquaresFit extends LocalOptimum, Uncertainty {}

/**
 * Finds a local minimum of the sum of the squared residuals, which it returns as `y`.
 *
 * Requires that `start` lies within the bounds, and that the residuals are finite there and always equally many.
 */
export function solveLeastSquares(
  residuals: (x: number[]) => Vector,
  start: Vector,
  options: LeastSquaresOptions = {},
): LeastSquaresFit {
  const x = readFinite('start', start);
  // prettier-ignore
  checkOptionNames(options, [
    'method', 'jacobian', 'lower', 'upper', 'differenceStep',
    'gradientTolerance', 'objectiveTolerance', 'maxIterations', 'maxCalls', 'signal',
  ]);
  const { method = 'levenberg-marquardt' } = options;
  checkChoice('method', method, ['levenberg-marquardt', 'quasi-newton']);
  checkStoppingOptions(options);
  checkSize('solveLeastSquares', x.length, 2000, 'Use findMin with lbfgs.');
  const setting = readSetting(x, options);
  const { box, calls } = setting;
  const call = synchronous('residuals', residuals);
  let count: number | undefined;
  const counted = (at: Float64Array): Float64Array => {
    if (!calls.grant()) return new Float64Array(count ?? 0).fill(NaN);
    const values = (count === undefined ? readFinite : readNumbers)('residuals(x)', call(at), count);
    count = values.length;
    return values;
  };
  const checked = withJacobian(counted, ['jacobian', options.jacobian], setting, options.differenceStep);
  const fit = new Fit(checked, setting, options);
  const { point, reason } = minimizeWithRestarts(fit.objective, fit, fit);
  const result = localOptimum(point.x, point.y, 0, reason);
  const linearization = result.converged ? fit.linearizationAt(point.x) : undefined;
  const errors = uncertainty(linearization, checked, box);
  return { ...result, calls: calls.count, ...errors };
}
