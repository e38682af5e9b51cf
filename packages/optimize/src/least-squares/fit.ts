import { allFinite, dot, norm } from '../core/algebra/vector.js';
import { History } from '../core/convergence/history.js';
import type { Ending, Method } from '../core/convergence/restarts.js';
import { checkFiniteAtStart } from '../core/objective/calls.js';
import { freeVariables, type Objective, type Round, type Sample } from '../core/objective/problem.js';
import { Schedule, Stopping, type StoppingOptions } from '../core/objective/stopping.js';
import { iterateTrustRegion } from '../core/trust-region/iterate.js';
import { Orthogonalization } from './orthogonalization.js';
import type { Residuals } from './residuals.js';
import { SquaresProblem, type Linearization } from './squares-problem.js';

/** A least-squares method, in the form that `minimizeWithRestarts` runs. */
export class Fit implements Method {
  readonly isStrict: boolean;
  readonly objective: Objective;
  readonly history: History;
  readonly start: Sample;
  private readonly schedule: Schedule;
  private latest?: { x: Float64Array; residuals: Float64Array };
  /** The latest Jacobian that was given, or whose steps were found straight at its own point. */
  private trusted?: Linearization;

  constructor(
    private readonly residuals: Residuals,
    { box, calls }: Pick<Objective, 'box' | 'calls'>,
    private readonly options: StoppingOptions & { method?: string },
    x: Float64Array,
  ) {
    this.isStrict = Boolean(options.gradientTolerance) && !options.objectiveTolerance;
    this.history = new History(x, { gain: options.objectiveTolerance });
    this.schedule = new Schedule(options, 1000);
    const value = (at: Float64Array): number => sumOfSquares(this.residualsAt(at));
    const gradient = residuals.straighten
      ? undefined
      : (at: Float64Array) => this.linearizationAt(at).gradient;
    this.objective = { box, calls, value, gradient };
    this.start = { x, y: value(x) };
    checkFiniteAtStart(this.start.y);
  }

  descend(from: Sample): Round {
    const { box, calls } = this.objective;
    const { x, y } = from;
    const at = (point: Float64Array): Float64Array => this.residualsAt(point);
    const { straighten } = this.residuals;
    const initial = this.linearizationAt(x);
    const columnsAt: Residuals['columnsAt'] = (point, residuals) =>
      point === x ? initial.columns : this.residuals.columnsAt(point, residuals);
    const problem = new SquaresProblem({ at, columnsAt }, box, calls, this.options.method === 'quasi-newton');
    problem.value(x);
    const first = { x, y, gradient: problem.gradient(x, y) };
    if (!allFinite(first.gradient))
      return { point: from, reason: calls.exhausted ? 'max-calls' : 'not-finite' };
    const scales = (): Float64Array => problem.scales();
    // A variable far from zero may still have a short way to go, but none has more than the residuals call for.
    const radius =
      Math.min(norm(scales().map((scale, i) => scale * x[i])), 1e3 * Math.sqrt(y)) || Math.sqrt(y);
    return this.schedule.round((limits) => {
      // The gradient is a product of residuals and their derivatives, so a close fit makes it tiny long before x is right.
      const stopping = new Stopping(problem, first, limits, 1e-13);
      const outcome = iterateTrustRegion(problem, first, stopping, { radius, scales });
      const { current } = problem;
      this.trusted = current && straighten?.(current.x, current.residuals) ? undefined : current;
      return { ...outcome, iterations: stopping.iterations };
    });
  }

  /** Whether the Gauss-Newton step has nothing to gain. That says nothing of a direction that the Jacobian lacks. */
  proves({ point, reason }: Ending): boolean {
    if (point.y === 0 || (reason === 'gradient-norm' && this.options.gradientTolerance !== undefined))
      return true;
    const { history } = this;
    // A start where the gradient is zero may be a peak.
    if (history.descent(point.y) === 0) return false;
    if (point.y <= history.rounding(point.y)) return true;
    const { box } = this.objective;
    const linearization = this.linearizationAt(point.x);
    if (!allFinite(linearization.gradient)) return false;
    const free = freeVariables(linearization, box);
    const factors = new Orthogonalization(
      free.map((i) => linearization.columns[i]),
      this.residuals.error,
    );
    const { solution, explained } = factors.solve(linearization.residuals);
    const step = new Float64Array(point.x.length);
    free.forEach((i, k) => (step[i] = -solution[k]));
    const isLowest = factors.rank === free.length && explained <= history.rounding(point.y);
    return isLowest || history.isNegligible(point, step, point.y);
  }

  linearizationAt(x: Float64Array): Linearization {
    if (this.trusted?.x.every((value, i) => value === x[i])) return this.trusted;
    const residuals = this.residualsAt(x);
    let columns = this.residuals.columnsAt(x, residuals);
    if (this.residuals.straighten?.(x, residuals)) columns = this.residuals.columnsAt(x, residuals);
    const gradient = Float64Array.from(columns, (column) => 2 * dot(column, residuals));
    return (this.trusted = { x, y: sumOfSquares(residuals), gradient, residuals, columns });
  }

  /** Calls the user's function, unless the last call was at this very array. */
  private residualsAt(x: Float64Array): Float64Array {
    if (this.latest?.x !== x) {
      this.latest = { x, residuals: this.residuals.at(x) };
      this.history.record(x, sumOfSquares(this.latest.residuals));
    }
    return this.latest.residuals;
  }
}

function sumOfSquares(residuals: Float64Array): number {
  return dot(residuals, residuals);
}
