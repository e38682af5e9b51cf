import { allFinite, dot, maxAbs } from '../../core/algebra/vector.js';
import { DENSE, measureAxes } from '../../core/convergence/axes.js';
import { History } from '../../core/convergence/history.js';
import { Neighborhood } from '../../core/convergence/neighborhood.js';
import { minimizeWithRestarts, type Method } from '../../core/convergence/restarts.js';
import { firstSteps, needsScaling, runInUnits } from '../../core/convergence/units.js';
import { checkFiniteAtStart } from '../../core/objective/calls.js';
import {
  freeVariables,
  type Ending,
  type Outcome,
  type Point,
  type Problem,
} from '../../core/objective/problem.js';
import type { Setting } from '../../core/objective/setting.js';
import { smoothProblem, type Derivatives } from '../../core/objective/smooth-problem.js';
import { Stopping, type StoppingOptions } from '../../core/objective/stopping.js';
import { newtonStep } from './newton.js';
import { runMethod, type Settings } from './run-method.js';

/** Minimizes `f`, which is counted and already has the user's `sign`, in units that are measured from it. */
export function minimize(
  f: (x: Float64Array) => number,
  options: Derivatives & StoppingOptions,
  settings: Settings,
  setting: Setting & { sign: number },
): Ending {
  const { sign, start: x, box, calls } = setting;
  const history = new History(x, { gain: options.objectiveTolerance });
  const problem = smoothProblem((at) => history.record(at, f(at)), options, setting);
  const { value, given } = problem;
  const gradient = given.gradient ? (at: Float64Array) => problem.gradient(at, NaN) : undefined;
  const objective = { box, calls, value, gradient };

  const y = value(x);
  if (calls.exhausted) return { point: { x, y }, reason: 'max-calls' };
  checkFiniteAtStart(sign * y);
  const start = { x, y, gradient: problem.gradient(x, y) };
  if (given.gradient && !allFinite(start.gradient)) return { point: start, reason: 'not-finite' };
  const steepest = given.gradient ? maxAbs(start.gradient) : problem.differences.steepest;
  const first = needsScaling(start, steepest)
    ? measureAxes(new Neighborhood(objective, history, start))
    : undefined;
  const hasHessian = given.hessian && (settings.method === 'newton' || settings.method === 'trust-region');
  const stopping = new Stopping(options, x.length > DENSE ? 100 : 200 + 20 * x.length);
  const run = (seen: Problem, from: Point): Outcome => runMethod(seen, from, stopping, settings);

  const method: Method = {
    stopping,
    descend(from, axes) {
      if (axes) problem.differences.fit(from.x, axes.lengths);
      // The user's gradient may rely on the call of the objective just before it.
      if (given.gradient && !from.gradient) value(from.x);
      const known = given.gradient || !axes ? from.gradient : undefined;
      const point = { ...from, gradient: known ?? problem.gradient(from.x, from.y) };
      if (!allFinite(point.gradient))
        return { point: from, reason: calls.exhausted ? 'max-calls' : 'not-finite' };
      if (!axes) return run(problem, point);
      return runInUnits(problem, point, firstSteps({ ...axes, gradient: point.gradient }, from.x, box), run);
    },
    isFinal: ({ point, reason }) =>
      reason === 'not-finite' && hasHessian && !allFinite(problem.hessian(point as Point)),
    proves: (point) =>
      hasHessian && given.gradient && isNewtonStepNegligible(problem, point as Point, history),
  };
  return minimizeWithRestarts(objective, method, { start, axes: first, history });
}

/** The user's Hessian tells how much is left to gain, at no cost in calls. */
function isNewtonStepNegligible(problem: Problem, point: Point, history: History): boolean {
  const step = newtonStep(problem, point, freeVariables(point, problem.box), false);
  if (!step) return false;
  const gain = -dot(point.gradient, step) / 2;
  return gain <= history.rounding(point.y) || history.isNegligible(point, step, gain);
}
