import { allFinite, dot, norm, spread } from '../core/algebra/vector.js';
import { History } from '../core/convergence/history.js';
import type { Method } from '../core/convergence/restarts.js';
import { checkFiniteAtStart } from '../core/objective/calls.js';
import {
  freeVariables,
  type Objective,
  type Problem,
  type Round,
  type Sample,
} from '../core/objective/problem.js';
import type { Setting } from '../core/objective/setting.js';
import { Stopping, type StoppingOptions } from '../core/objective/stopping.js';
import type { VectorFunction } from '../core/objective/vector-function.js';
import { iterateTrustRegion } from '../core/trust-region/iterate.js';
import { columnError, Orthogonalization } from './orthogonalization.js';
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
    return outcome;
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
    const free = freeVariables(linearization, this.objective.box);
    const columns = free.map((i) => linearization.columns[i]);
    const factors = new Orthogonalization(columns, columnError(this.residuals));
    const { solution, explained } = factors.solve(linearization.residuals);
    const isLowest = factors.rank === free.length && explained <= history.rounding(point.y);
    return isLowest || history.isNegligible(point, spread(solution, free, point.x.length), point.y);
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
