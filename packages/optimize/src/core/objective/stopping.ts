import { norm } from '../algebra/vector.js';
import { checkCount, checkNotNegative } from '../input/numbers.js';
import type { StopReason } from '../result.js';
import { projectedGradient, type Outcome, type Point, type Problem } from './problem.js';

export interface StoppingOptions {
  /**
   * Stop once the Euclidean norm of the gradient is at most this, leaving out variables that it presses against
   * a bound. It is in your units and is taken at its word. Default: stop at a minimum that has been checked.
   */
  gradientTolerance?: number;
  /**
   * Stop once an iteration improves the objective by less than this; for `bfgs`, `lbfgs` and `cg`, once three
   * together do. Default: go on down to rounding error.
   */
  objectiveTolerance?: number;
  /** Default: 10,000. */
  maxIterations?: number;
}

/** The relative error that rounding leaves in a typical objective. */
export const ROUNDING = 8 * Number.EPSILON;

/** Beyond this a variable has run off to infinity; its square and cube would soon overflow. */
export const FAR_AWAY = 1e100;

export function checkStoppingOptions(options: StoppingOptions): void {
  const { gradientTolerance = 0, objectiveTolerance = 0, maxIterations = 1 } = options;
  checkNotNegative('gradientTolerance', gradientTolerance);
  checkNotNegative('objectiveTolerance', objectiveTolerance);
  checkCount('maxIterations', maxIterations, 0);
}

/** Follows the iterations of a method that has gradients, and says when and why they end. */
export class Stopping {
  /**
   * Whether only a small gradient will satisfy the user. The gradient can still guide steps that are too short
   * to change the objective, so the methods then accept a step that rounding error makes look no better.
   */
  readonly followsGradient: boolean;
  private iterations = 0;
  private pauseAt = 0;
  private problem!: Problem;
  private firstNorm = 0;
  private lowestNorm = 0;
  private idleSteps = 0;

  /** The first round pauses after `roundLength` iterations, and each pause doubles that. */
  constructor(
    private readonly options: StoppingOptions,
    private roundLength: number,
    private readonly defaultTolerance = 1e-8,
  ) {
    this.followsGradient = Boolean(options.gradientTolerance) && !options.objectiveTolerance;
  }

  beginRound(problem: Problem, start: Point): void {
    if (this.problem && this.iterations >= this.pauseAt) this.roundLength *= 2;
    this.problem = problem;
    this.pauseAt = this.iterations + this.roundLength;
    this.lowestNorm = this.firstNorm = this.gradientNorm(start);
    this.idleSteps = 0;
  }

  /** Whether the user's own tolerance ended a round, which is taken at its word. */
  isUsers(reason: Outcome['reason']): boolean {
    return reason === 'gradient-norm' && this.options.gradientTolerance !== undefined;
  }

  /** The test of convergence that `point` passes, if any. `improvement` is that of the last full step. */
  convergence(point: Point, improvement: number): StopReason | undefined {
    const {
      gradientTolerance = this.defaultTolerance * Math.min(this.firstNorm, 1),
      objectiveTolerance = 0,
    } = this.options;
    if (this.gradientNorm(point) <= gradientTolerance) return 'gradient-norm';
    return Math.abs(improvement) < objectiveTolerance ? 'objective-change' : undefined;
  }

  /** The limit that forbids another iteration from `point`, if any. */
  limit(point: Point): Outcome['reason'] | undefined {
    if (this.problem.calls.exhausted) return 'max-calls';
    const { units } = this.problem;
    if (point.x.some((value, i) => Math.abs(value) * (units?.[i] ?? 1) > FAR_AWAY)) return 'unbounded';
    if (this.iterations >= (this.options.maxIterations ?? 10_000)) return 'max-iterations';
    return this.iterations >= this.pauseAt ? 'paused' : undefined;
  }

  /** Counts an iteration, and tells whether the method is still getting anywhere. */
  advances(from: Point, to: Point): boolean {
    this.iterations++;
    const improved = from.y - to.y > ROUNDING * Math.abs(from.y);
    if (!this.followsGradient) return improved;
    const gradientNorm = this.gradientNorm(to);
    this.idleSteps = improved || gradientNorm < this.lowestNorm ? 0 : this.idleSteps + 1;
    this.lowestNorm = improved ? gradientNorm : Math.min(this.lowestNorm, gradientNorm);
    return this.idleSteps < 50;
  }

  /**
   * Why the method cannot improve its point. That is also how a search ends at a minimum, once rounding hides all
   * gain, which is for `checkMinimum` to tell.
   */
  stuck(metNotFinite: boolean): StopReason {
    if (this.problem.calls.exhausted) return 'max-calls';
    return metNotFinite ? 'not-finite' : 'stalled';
  }

  /** In the user's units if the tolerance is the user's. */
  private gradientNorm(point: Point): number {
    const { box, units } = this.problem;
    const gradient = projectedGradient(point, box);
    const isRaw = !units || this.options.gradientTolerance === undefined;
    return norm(isRaw ? gradient : gradient.map((slope, i) => slope / units[i]));
  }
}
