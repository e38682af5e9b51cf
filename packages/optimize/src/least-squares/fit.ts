import { allFinite, dot, maxAbs, norm } from '../core/algebra/vector.js';
import { History } from '../core/convergence/history.js';
import type { Method } from '../core/convergence/restarts.js';
import { takeStep } from '../core/input/box.js';
import { checkFiniteAtStart } from '../core/objective/calls.js';
import { type Objective, type Problem, type Round, type Sample } from '../core/objective/problem.js';
import type { Setting } from '../core/objective/setting.js';
import { Stopping, type StoppingOptions } from '../core/objective/stopping.js';
import type { VectorFunction } from '../core/objective/vector-function.js';
import { isConverged } from '../core/result.js';
import { iterateTrustRegion } from '../core/trust-region/iterate.js';
import { cancellation, gaussNewton, isLinear, withLongSteps } from './gauss-newton.js';
import { columnError, EXACT } from './orthogonalization.js';
import { SquaresModel, type Linearization } from './squares-model.js';

/** A least-squares method, in the form that `minimizeWithRestarts` runs. */
export class Fit implements Method {
  readonly objective: Objective;
  readonly history: History;
  readonly stopping: Stopping;
  readonly start: Sample;
  private latest?: { x: Float64Array; y: number; residuals: Float64Array };
  /** The latest Jacobian that was given, or whose steps were found straight at its own point. */
  private trusted?: Linearization;
  private initial?: Linearization;

  constructor(
    private readonly residuals: VectorFunction,
    { start: x, box, calls }: Setting,
    private readonly options: StoppingOptions & { method?: string },
  ) {
    this.history = new History(x, { gain: options.objectiveTolerance });
    // The gradient is a product of residuals and their derivatives, so a close fit makes it tiny long before x is right.
    this.stopping = new Stopping(options, 1000, 1e-13);
    const value = (at: Float64Array): number => this.read(at).y;
    const gradient = residuals.differences
      ? undefined
      : (at: Float64Array) => this.linearizationAt(at).gradient;
    this.objective = { box, calls, value, gradient };
    this.start = { x, y: value(x) };
    checkFiniteAtStart(this.start.y);
  }

  descend(from: Sample): Round {
    const first = this.linearizationAt(from.x);
    const { x, y } = from;
    if (!allFinite(first.gradient))
      return { point: from, reason: this.objective.calls.exhausted ? 'max-calls' : 'not-finite' };
    this.initial ??= first;
    const model = new SquaresModel(first, this.options.method === 'quasi-newton');
    const problem: Problem = {
      ...this.objective,
      given: { gradient: true, hessian: false },
      hessian: () => model.hessian(),
      gradient: (at) => {
        const next = this.linearize(at);
        // A point with a finite gradient is always accepted.
        if (allFinite(next.gradient)) model.moveTo(next);
        return next.gradient;
      },
    };
    const scales = (): Float64Array => model.scales();
    // A variable far from zero may still have a short way to go, but none has more than the residuals call for.
    const radius =
      Math.min(norm(scales().map((scale, i) => scale * x[i])), 1e3 * Math.sqrt(y)) || Math.sqrt(y);
    this.stopping.beginRound(problem, first);
    const outcome = iterateTrustRegion(problem, first, this.stopping, { radius, scales });
    this.trusted = this.straighten(model.current) ? undefined : model.current;
    const isOpen = ['paused', 'stalled'].includes(outcome.reason) || isConverged(outcome.reason);
    if (!isOpen || this.options.gradientTolerance !== undefined || !isLinear(this.initial, model.current))
      return outcome;
    const point = this.solveLinear(outcome.point);
    return point === outcome.point ? outcome : { point, reason: 'stalled' };
  }

  /**
   * The trust region works on JᵀJ, and so misses what nearly dependent columns could gain, such as powers of years or
   * timestamps. Where the model is linear, the Gauss-Newton step from the QR factors can be trusted at any length.
   */
  private solveLinear(point: Sample): Sample {
    const { box, value } = this.objective;
    const fit = this.proves(point) ? undefined : withLongSteps(this.linearizationAt(point.x), this.residuals);
    if (!fit) return point;
    const { step, gain } = gaussNewton(fit, box, EXACT);
    // Along a true dependence, the columns' own errors, of up to a hundred roundings, promise a gain.
    const spurious = (100 * Number.EPSILON * maxAbs(step.map((part, i) => part * norm(fit.columns[i])))) ** 2;
    if (!(gain > Math.max(spurious, cancellation(fit), this.history.rounding(fit.y)))) return point;
    const x = takeStep(fit.x, step, box);
    const y = value(x);
    return y < point.y - gain / 2 ? this.solveLinear({ x, y }) : point;
  }

  /** Whether the Gauss-Newton step has nothing to gain. That says nothing of a direction that the Jacobian lacks. */
  proves(point: Sample): boolean {
    if (point.y === 0) return true;
    const { history } = this;
    // A start where the gradient is zero may be a peak.
    if (history.descent(point.y) === 0) return false;
    if (point.y <= history.rounding(point.y)) return true;
    const linearization = this.linearizationAt(point.x);
    if (!allFinite(linearization.gradient)) return false;
    const { step, gain, isFullRank } = gaussNewton(
      linearization,
      this.objective.box,
      columnError(this.residuals),
    );
    // As in the check of a minimum, noise may excuse up to a millionth.
    const hidden = Math.max(history.rounding(point.y), Math.min(cancellation(linearization), 1e-6 * point.y));
    return (isFullRank && gain <= hidden) || history.isNegligible(point, step, point.y);
  }

  linearizationAt(x: Float64Array): Linearization {
    if (this.trusted?.x.every((value, i) => value === x[i])) return this.trusted;
    const found = this.linearize(x);
    return (this.trusted = this.straighten(found) ? this.linearize(x) : found);
  }

  private straighten({ x, residuals }: Linearization): boolean | undefined {
    return this.residuals.differences?.straighten(this.residuals.at, x, residuals);
  }

  private linearize(x: Float64Array): Linearization {
    const { y, residuals } = this.read(x);
    const columns = this.residuals.columnsAt(x, residuals);
    return {
      x,
      y,
      residuals,
      columns,
      gradient: Float64Array.from(columns, (column) => 2 * dot(column, residuals)),
    };
  }

  /** Calls the user's function, unless the last call was at this very array. */
  private read(x: Float64Array): { y: number; residuals: Float64Array } {
    if (this.latest?.x !== x) {
      const residuals = this.residuals.at(x);
      this.latest = { x, residuals, y: this.history.record(x, dot(residuals, residuals)) };
    }
    return this.latest;
  }
}
