import { cholesky, solveCholesky } from '../../core/algebra/cholesky.js';
import { submatrix } from '../../core/algebra/symmetric.js';
import { allFinite, dot, maxAbs } from '../../core/algebra/vector.js';
import { DENSE, measureAxes, type Axes } from '../../core/convergence/axes.js';
import { History } from '../../core/convergence/history.js';
import { Neighborhood } from '../../core/convergence/neighborhood.js';
import { minimizeWithRestarts, type Ending, type Method } from '../../core/convergence/restarts.js';
import { firstSteps, inUnits, needsScaling } from '../../core/convergence/units.js';
import { clamp, type Box } from '../../core/input/box.js';
import { checkFiniteAtStart, type Calls } from '../../core/objective/calls.js';
import {
  freeVariables,
  type Objective,
  type Outcome,
  type Point,
  type Problem,
  type Sample,
} from '../../core/objective/problem.js';
import { smoothProblem, type Derivatives } from '../../core/objective/smooth-problem.js';
import { Schedule, Stopping, type StoppingOptions } from '../../core/objective/stopping.js';
import { runMethod, type Settings } from './run-method.js';

/** Minimizes `f`, which is counted and already has the user's `sign`, in units that are measured from it. */
export function minimize(
  f: (x: Float64Array) => number,
  options: Derivatives & StoppingOptions,
  settings: Settings,
  setting: { sign: number; start: Float64Array; box: Box; calls: Calls },
): Ending {
  const { sign, start: x, box, calls } = setting;
  const history = new History(x, { gain: options.objectiveTolerance });
  const problem = smoothProblem((at) => history.record(at, f(at)), options, setting);
  const { value, given } = problem;
  const gradient = given.gradient ? (at: Float64Array) => problem.gradient(at, NaN) : undefined;
  const objective: Objective = { box, calls, value, gradient };

  const y = value(x);
  if (calls.exhausted) return { point: { x, y }, reason: 'max-calls' };
  checkFiniteAtStart(sign * y);
  const start = { x, y, gradient: problem.gradient(x, y) };
  if (given.gradient && !allFinite(start.gradient)) return { point: start, reason: 'not-finite' };
  const steepest = given.gradient ? maxAbs(start.gradient) : problem.differences.steepest;
  const first = needsScaling(start, steepest)
    ? measureAxes(new Neighborhood(objective, history, start))
    : undefined;
  const usesHessian = settings.method === 'newton' || settings.method === 'trust-region';
  const schedule = new Schedule(options, x.length > DENSE ? 100 : 200 + 20 * x.length);

  const method: Method = {
    isStrict: Boolean(options.gradientTolerance) && !options.objectiveTolerance,
    descend(from, axes) {
      if (axes) problem.differences.fit(from.x, axes.lengths);
      const point = axes ? withGradient(problem, from) : start;
      if (!allFinite(point.gradient))
        return { point: from, reason: calls.exhausted ? 'max-calls' : 'not-finite' };
      return schedule.round((limits) => runInUnits(problem, point, limits, settings, axes));
    },
    isFinal: ({ point, reason }) =>
      reason === 'not-finite' && usesHessian && given.hessian && !allFinite(problem.hessian(point as Point)),
    proves: ({ point, reason }) =>
      (reason === 'gradient-norm' && options.gradientTolerance !== undefined) ||
      (usesHessian &&
        given.hessian &&
        given.gradient &&
        isNewtonStepNegligible(problem, point as Point, history)),
  };
  return minimizeWithRestarts(objective, method, { start, axes: first, history });
}

function withGradient(problem: Problem, { x, y, gradient }: Sample): Point {
  if (!problem.given.gradient) return { x, y, gradient: problem.gradient(x, y) };
  // The user's gradient may rely on the call of the objective just before it.
  if (!gradient) problem.value(x);
  return { x, y, gradient: gradient ?? problem.gradient(x, y) };
}

function runInUnits(
  problem: Problem,
  from: Point,
  options: StoppingOptions,
  settings: Settings,
  axes?: Axes,
): Outcome & { iterations: number } {
  const steps = axes && firstSteps({ ...axes, gradient: from.gradient }, from.x, problem.box);
  // Powers of two, so that a change of units rounds nothing, and a bound is still met exactly.
  const units = steps?.map((step) => 2 ** Math.round(Math.log2(step)));
  const convert = ({ x, y, gradient }: Point, power: number): Point => ({
    x: units ? x.map((part, i) => part / units[i] ** power) : x,
    y,
    gradient: units ? gradient.map((slope, i) => slope * units[i] ** power) : gradient,
  });
  const [seen, start] = [units ? inUnits(problem, units) : problem, convert(from, 1)];
  const stopping = new Stopping(seen, start, options);
  const { point, reason } = runMethod(seen, start, stopping, settings);
  const end = convert(point, -1);
  return { point: { ...end, x: clamp(problem.box, end.x) }, reason, iterations: stopping.iterations };
}

/** The user's Hessian tells how much is left to gain, at no cost in calls. */
function isNewtonStepNegligible(problem: Problem, point: Point, history: History): boolean {
  const free = freeVariables(point, problem.box);
  const factor = cholesky(submatrix(problem.hessian(point), point.x.length, free), free.length);
  if (!factor) return false;
  const slopes = free.map((i) => point.gradient[i]);
  const reduced = solveCholesky(factor, slopes);
  const step = new Float64Array(point.x.length);
  free.forEach((i, k) => (step[i] = reduced[k]));
  const gain = dot(slopes, reduced) / 2;
  return gain <= history.rounding(point.y) || history.isNegligible(point, step, gain);
}
