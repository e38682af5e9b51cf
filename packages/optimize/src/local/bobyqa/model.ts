import { gradientAt, valueAt, type Quadratic } from '../../core/algebra/quadratic.js';
import { addOuter } from '../../core/algebra/symmetric.js';
import { addScaled, dot, norm } from '../../core/algebra/vector.js';
import { stepsFrom, takeStep, type Box } from '../../core/input/box.js';
import { projectedGradient } from '../../core/objective/problem.js';
import type { Candidate, LagrangeBasis } from './lagrange.js';
import { stencil } from './stencil.js';

/** A quadratic that agrees with the objective at a set of points, and changes as little as it can when one moves. */
export class InterpolationModel {
  basis: LagrangeBasis;
  /** The index of the lowest point. */
  best = 0;
  /** The model as a function of the step from the lowest point. */
  quadratic: Quadratic;
  /** The lowest point itself. Unlike `base + points[best]`, it lies exactly on any bound it has reached. */
  center: Float64Array;
  private values = new Float64Array(0);
  private misleadingFor = 0;
  /** Whether the model knows only the present points. */
  private isFresh = true;

  /** `f` gives a finite number or NaN, and has given `startValue` at zero. The first points lie 1 from there. */
  constructor(
    private readonly f: (x: Float64Array) => number,
    private readonly box: Box,
    startValue: number,
    count: number,
  ) {
    const n = box.lower.length;
    this.center = new Float64Array(n);
    this.quadratic = { gradient: new Float64Array(n), hessian: new Float64Array(n * n) };
    this.basis = stencil(count, 1, this.room);
    this.sampleStencil(startValue);
  }

  /** The box of steps from the lowest point. */
  get room(): Box {
    return stepsFrom(this.center, this.box);
  }

  /** The squared distance of each point from `from`, by default the lowest point. */
  squaredDistances(from = this.basis.points[this.best]): number[] {
    return this.basis.points.map((point) => {
      let sum = 0;
      for (let i = 0; i < point.length; i++) sum += (point[i] - from[i]) ** 2;
      return sum;
    });
  }

  assess(step: Float64Array): Candidate {
    // Rounding errors in H grow with the sixth power of the distance to the base, counted in steps.
    const offset = this.basis.points[this.best];
    if (dot(step, step) <= 1e-3 * dot(offset, offset)) this.basis.moveBase(offset.slice());
    return this.basis.assess(this.best, step);
  }

  /** Calls the objective, and gives its change over `step`. Where it is NaN, a rise stands in, to steer away. */
  measure(step: Float64Array): { value: number; change: number; predicted: number } {
    const predicted = valueAt(this.quadratic, step);
    const y = this.f(takeStep(this.center, step, this.box));
    const value = Number.isNaN(y) ? this.values[this.best] + Math.abs(predicted) : y;
    return { value, change: value - this.values[this.best], predicted };
  }

  /** Moves point t to the end of `step`, where the objective is `value`. */
  replace(t: number, step: Float64Array, candidate: Candidate, value: number): void {
    const change = value - this.values[this.best];
    const errors = new Float64Array(this.values.length);
    errors[t] = change - valueAt(this.quadratic, step);
    const from = this.basis.points[this.best];
    this.basis.replace(t, candidate);
    this.values[t] = value;
    this.isFresh = false;
    this.correct(errors, from);
    if (change < 0) this.moveTo(t, step);
  }

  /**
   * Curvature learnt far away can outlast its use. If the model that knows only the present points has a far
   * smaller gradient three times running, it takes over.
   */
  forgetIfMisleading(): void {
    const fromScratch = this.basis.interpolate(this.rises(), this.basis.points[this.best]);
    const [present, fresh] = [this.quadratic, fromScratch].map(({ gradient }) =>
      projectedGradient({ x: this.center, y: 0, gradient }, this.box),
    );
    this.misleadingFor = dot(present, present) >= 10 * dot(fresh, fresh) ? this.misleadingFor + 1 : 0;
    if (this.misleadingFor >= 3) this.forget();
  }

  /**
   * A huge value leaves huge curvature behind, even after its point has gone, and every step then comes out so
   * short as to look like convergence. Forgets curvature that dwarfs all that the present points show.
   */
  forgetIfInflated(): boolean {
    const rises = this.rises();
    const { weights } = this.basis.interpolate(rises, this.basis.points[this.best]);
    // The squared Frobenius norm of the least-norm Hessian is 2 λ·r.
    const inflated = !this.isFresh && norm(this.quadratic.hessian) > 1e8 * Math.sqrt(2 * dot(weights, rises));
    if (inflated) this.forget();
    return inflated;
  }

  /** Repairs a damaged H, by calling the objective on a new stencil around the lowest point. */
  rescue(radius: number): void {
    this.basis = stencil(this.values.length, radius, this.room);
    this.sampleStencil(this.values[this.best]);
  }

  private rises(): Float64Array {
    return this.values.map((value) => value - this.values[this.best]);
  }

  private forget(): void {
    this.misleadingFor = 0;
    this.quadratic.gradient.fill(0);
    this.quadratic.hessian.fill(0);
    this.correct(this.rises(), this.basis.points[this.best]);
    this.isFresh = true;
  }

  /** Calls the objective at each point of a new stencil but its base, and fits the model to all. */
  private sampleStencil(baseValue: number): void {
    const { points } = this.basis;
    const found = Float64Array.from(points, (point, k) =>
      k === 0 ? baseValue : this.f(takeStep(this.center, point, this.box)),
    );
    const highest = found.reduce((most, value) => (value > most ? value : most));
    this.values = found.map((value) => (Number.isNaN(value) ? highest : value));
    this.correct(
      this.values.map((value, k) => value - found[0] - valueAt(this.quadratic, points[k])),
      points[0],
    );
    const lowest = this.values.reduce((at, value, k) => (value < this.values[at] ? k : at), 0);
    this.moveTo(lowest, points[lowest]);
  }

  /** Adds the least-norm quadratic through `errors` to the model, whose gradient is kept at `at`. */
  private correct(errors: Float64Array, at: Float64Array): void {
    const { weights, gradient } = this.basis.interpolate(errors, at);
    addScaled(this.quadratic.gradient, 1, gradient);
    this.basis.points.forEach((point, k) => addOuter(this.quadratic.hessian, weights[k], point));
  }

  private moveTo(t: number, step: Float64Array): void {
    this.best = t;
    this.center = takeStep(this.center, step, this.box);
    this.quadratic.gradient = gradientAt(this.quadratic, step);
  }
}
