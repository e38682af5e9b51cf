import { cholesky, solveCholesky, solveLower } from '../../algebra/cholesky.js';
import { dot } from '../../algebra/vector.js';
import type { Quadratic } from '../../trust-region/quadratic.js';
import type { Kernel } from './kernel.js';
import type { Shape } from './shape.js';
import type { Warped } from './warps.js';

/**
 * A Gaussian process for the warped function, less its value at the origin. Its amplitude and its warp are
 * the most likely ones for the given shape.
 */
export class Surrogate {
  /** -Infinity if the shape cannot be fitted, in which case nothing else may be used. */
  readonly logLikelihood: number = -Infinity;
  readonly #kernel: Kernel;
  readonly #origin: Float64Array;
  readonly #points: readonly Float64Array[];
  readonly #variograms: Float64Array;
  readonly #squares: Float64Array;
  readonly #factor: Float64Array;
  readonly #warp: Warped;
  readonly #amplitude: number = 0;
  #solved?: Float64Array;
  readonly #expected: { at: Float64Array; loadings: Float64Array; shared: number[]; deviation: number }[] =
    [];

  /** `points` leaves out the origin, as the warps do. */
  constructor(points: readonly Float64Array[], warps: readonly Warped[], kernel: Kernel, shape: Shape) {
    const n = points.length;
    this.#points = points;
    this.#origin = new Float64Array(points[0].length);
    this.#kernel = kernel;
    this.#variograms = new Float64Array(n);
    this.#squares = new Float64Array(n);
    for (let i = 0; i < n; i++) {
      this.#variograms[i] = this.#kernel.variogram(points[i], this.#origin);
      this.#squares[i] = dot(points[i], points[i]);
    }
    this.#warp = warps[0];
    const factor = cholesky(this.#covariances(shape), n);
    this.#factor = factor ?? new Float64Array(0);
    if (!factor) return;

    let logDeterminant = 0;
    for (let i = 0; i < n; i++) logDeterminant += Math.log(factor[i * n + i]);
    for (const warp of warps) {
      const whitened = solveLower(factor, warp.values);
      const amplitude = Math.sqrt(dot(whitened, whitened) / n);
      const logLikelihood = warp.logJacobian - n * Math.log(amplitude) - logDeterminant;
      if (!(logLikelihood > this.logLikelihood && amplitude > 0)) continue;
      this.logLikelihood = logLikelihood;
      this.#amplitude = amplitude;
      this.#warp = warp;
    }
  }

  /** The change in the function that a unit of this surrogate stands for, near the origin. */
  get unit(): number {
    return this.#warp.unit;
  }

  mean(at: Float64Array): number {
    return dot(this.#covariancesWith(at), this.#weights());
  }

  /** The gradient and Hessian of the mean. */
  expand(at: Float64Array): Quadratic {
    return this.#kernel.expand(at, this.#points, this.#weights());
  }

  /** Takes the value at `at` as known and equal to the mean, which steers later choices away from it. */
  expect(at: Float64Array): void {
    const { loadings, shared, variance } = this.#explain(at, this.#covariancesWith(at));
    const deviation = Math.sqrt(variance + 1e-10 * this.#covariance(at, at));
    if (deviation > 0) this.#expected.push({ at, loadings, shared, deviation });
  }

  /** The expected amount by which the value at `at` lies below the origin's and below all expected ones. */
  expectedImprovement(at: Float64Array): number {
    const covariances = this.#covariancesWith(at);
    let gain = -dot(covariances, this.#weights());
    if (this.#expected.length) gain += Math.min(0, ...this.#expected.map((point) => this.mean(point.at)));
    const deviation = this.#amplitude * Math.sqrt(this.#explain(at, covariances).variance);
    if (!(deviation > 0)) return Math.max(gain, 0);
    // The exact formula for a logistic distribution of that deviation: a softplus, with no error function.
    const spread = 0.55 * deviation;
    return Math.max(gain, 0) + spread * Math.log1p(Math.exp(-Math.abs(gain) / spread));
  }

  #weights(): Float64Array {
    return (this.#solved ??= solveCholesky(this.#factor, this.#warp.values));
  }

  /** The row that `at` would add to the Cholesky factor, and the variance left unexplained. */
  #explain(
    at: Float64Array,
    covariances: Float64Array,
  ): { loadings: Float64Array; shared: number[]; variance: number } {
    const loadings = solveLower(this.#factor, covariances);
    const shared: number[] = [];
    for (const other of this.#expected) {
      const known = dot(loadings, other.loadings) + dot(shared, other.shared);
      shared.push((this.#covariance(at, other.at) - known) / other.deviation);
    }
    const variance = this.#covariance(at, at) - dot(loadings, loadings) - dot(shared, shared);
    return { loadings, shared, variance: Math.max(variance, 0) };
  }

  #covariance(a: Float64Array, b: Float64Array): number {
    const kernel = this.#kernel;
    const toOrigin = kernel.variogram(a, this.#origin) + kernel.variogram(b, this.#origin);
    return toOrigin - kernel.variogram(a, b) + kernel.polynomial(a, b, dot(a, a) * dot(b, b));
  }

  #covariancesWith(at: Float64Array, row = new Float64Array(this.#points.length)): Float64Array {
    const [kernel, points, variograms, squares] = [
      this.#kernel,
      this.#points,
      this.#variograms,
      this.#squares,
    ];
    const own = kernel.variogram(at, this.#origin);
    const square = dot(at, at);
    for (let j = 0; j < row.length; j++)
      row[j] =
        own +
        variograms[j] -
        kernel.variogram(at, points[j]) +
        kernel.polynomial(at, points[j], square * squares[j]);
    return row;
  }

  /** Only the lower triangle. The origin's own noise is shared by every difference. */
  #covariances(shape: Shape): Float64Array {
    const n = this.#points.length;
    const [noise, falloff] = [Math.exp(shape.noise), Math.exp(shape.falloff)];
    const matrix = new Float64Array(n * n);
    for (let i = 0; i < n; i++) {
      const row = this.#covariancesWith(this.#points[i], matrix.subarray(i * n, i * n + i + 1));
      for (let j = 0; j <= i; j++) row[j] += noise;
      row[i] += 1e-13 * row[i] + noise + falloff * this.#squares[i] ** 3;
    }
    return matrix;
  }
}
