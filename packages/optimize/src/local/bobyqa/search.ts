import { cholesky } from '../../core/algebra/cholesky.js';
import { gradientAt } from '../../core/algebra/quadratic.js';
import { submatrix } from '../../core/algebra/symmetric.js';
import { allFinite, norm } from '../../core/algebra/vector.js';
import { minimizeInBallAndBox } from '../../core/trust-region/ball-and-box.js';
import { geometrySteps } from './geometry.js';
import type { Candidate } from './lagrange.js';
import type { InterpolationModel } from './model.js';

/**
 * BOBYQA's iterations (Powell 2009, section 6). There are two radii. The trust region's grows and shrinks with the
 * model's success. The resolution, its lower limit, only shrinks, and only when nothing more is to be gained at the
 * present one: that keeps the points far enough apart for noise in the objective not to spoil the model.
 */
export class BobyqaSearch {
  private radius = 1;
  /** The model's errors at the latest points, as long as those were within the resolution. */
  private errors: number[] = [];
  private justRescued = false;

  constructor(
    private readonly model: InterpolationModel,
    private readonly mustStop: () => boolean,
  ) {}

  /** Improves on the lowest point until steps of length `resolution` gain no more. False if it had to give up. */
  refine(resolution: number, isLast: boolean): boolean {
    const { model } = this;
    this.errors = [];
    while (!this.mustStop() && allFinite(model.quadratic.gradient) && allFinite(model.quadratic.hessian)) {
      this.radius = Math.max(this.radius, resolution);

      const { step } = minimizeInBallAndBox(model.quadratic, this.radius, model.room);
      const length = Math.min(norm(step), this.radius);
      if (length < resolution / 2) {
        if (model.forgetIfInflated()) continue;
        const { index, distance } = this.farthest();
        if (distance > 10 * resolution && !this.isAccurate(step, resolution)) {
          this.setRadius(Math.min(this.radius / 10, distance / 2), resolution);
          this.improveGeometry(index, distance, resolution);
          continue;
        }
        // A step too short to build on may still be the best point of all.
        if (isLast && length > 0) model.measure(step);
      } else {
        const ratio = this.tryStep(step, length, resolution);
        if (ratio === undefined || ratio >= 0.1) continue;
        const { index, distance } = this.farthest();
        if (distance > Math.max(2 * this.radius, 10 * resolution)) {
          this.improveGeometry(index, distance, resolution);
          continue;
        }
        if (ratio > 0 || Math.max(this.radius, length) > resolution) continue;
      }
      this.radius = resolution / 2;
      return !this.mustStop();
    }
    return false;
  }

  /** Returns the share of the predicted gain that came true, or undefined if H needed repair first. */
  private tryStep(step: Float64Array, length: number, resolution: number): number | undefined {
    const { model } = this;
    const candidate = model.assess(step);
    let t = this.mostExpendable(candidate, model.squaredDistances());
    if (!model.basis.canReplace(t, candidate)) return this.rescue(resolution);

    const { value, change, predicted } = model.measure(step);
    const ratio = predicted < 0 ? change / predicted : -1;
    const half = this.radius / 2;
    this.setRadius(
      ratio <= 0.1 ? Math.min(half, length) : Math.max(half, ratio <= 0.7 ? length : 2 * length),
      resolution,
    );
    if (change < 0) {
      const fromNewPoint = this.mostExpendable(candidate, model.squaredDistances(candidate.point), true);
      if (model.basis.canReplace(fromNewPoint, candidate)) t = fromNewPoint;
    }
    model.replace(t, step, candidate, value);
    model.forgetIfMisleading();
    this.record(change - predicted, length <= resolution);
    return ratio;
  }

  /** The point to drop: one whose loss keeps the set well poised, with a strong preference for distant ones. */
  private mostExpendable(candidate: Candidate, squaredDistances: number[], evenBest = false): number {
    const { basis, best } = this.model;
    let choice = best === 0 ? 1 : 0;
    let largest = 0;
    squaredDistances.forEach((square, k) => {
      const merit = Math.max(1, square / this.radius ** 2) ** 2 * basis.denominator(k, candidate);
      if (merit > largest && (evenBest || k !== best)) [choice, largest] = [k, merit];
    });
    return choice;
  }

  private improveGeometry(index: number, distance: number, resolution: number): void {
    const { model } = this;
    const radius = Math.max(Math.min(distance / 10, this.radius), resolution);
    let [choice, largest]: [Float64Array | undefined, number] = [undefined, 0];
    for (const step of geometrySteps(model, index, radius)) {
      const sigma = model.basis.denominator(index, model.assess(step));
      if (sigma > largest) [choice, largest] = [step, sigma];
    }
    const candidate = choice && model.assess(choice);
    if (!choice || !candidate || !model.basis.canReplace(index, candidate)) return this.rescue(resolution);
    const { value, change, predicted } = model.measure(choice);
    model.replace(index, choice, candidate, value);
    this.record(change - predicted, radius <= resolution);
  }

  /** Whether the latest errors are too small to hide any gain from a step as long as the resolution. */
  private isAccurate(step: Float64Array, resolution: number): boolean {
    if (this.errors.length < 3) return false;
    const error = Math.max(...this.errors);
    const { quadratic, room } = this.model;
    const n = step.length;
    const free = [];
    for (const [i, slope] of gradientAt(quadratic, step).entries()) {
      const inward = step[i] === room.lower[i] ? slope : -slope;
      if (step[i] > room.lower[i] && step[i] < room.upper[i]) free.push(i);
      else if (resolution * (inward + (resolution / 2) * Math.max(quadratic.hessian[i * n + i], 0)) < error)
        return false;
    }
    const curvature = submatrix(quadratic.hessian, n, free);
    return cholesky(curvature, free.length, (-8 * error) / resolution ** 2) !== undefined;
  }

  /** A second repair in a row draws the points closer, so that it does not repeat the first. */
  private rescue(resolution: number): undefined {
    if (this.justRescued) this.setRadius(this.radius / 10, resolution);
    const { lower, upper } = this.model.room;
    const narrowest = Math.min(...upper.map((most, i) => most - lower[i]));
    this.model.rescue(Math.min(this.radius, narrowest / 3));
    this.justRescued = true;
    this.errors = [];
  }

  private farthest(): { index: number; distance: number } {
    const squares = this.model.squaredDistances();
    const index = squares.reduce((at, square, k) => (square > squares[at] ? k : at), 0);
    return { index, distance: Math.sqrt(squares[index]) };
  }

  private setRadius(radius: number, resolution: number): void {
    this.radius = radius <= 1.5 * resolution ? resolution : radius;
  }

  private record(error: number, withinResolution: boolean): void {
    this.errors = withinResolution ? [...this.errors.slice(-2), Math.abs(error)] : [];
    this.justRescued = false;
  }
}
