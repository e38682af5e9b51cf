import { cholesky, solveCholesky, solveLower } from '../../core/algebra/cholesky.js';
import type { Quadratic } from '../../core/algebra/quadratic.js';
import { dot } from '../../core/algebra/vector.js';
import type { Kernel, Site } from './kernel.js';
import type { Shape } from './shape.js';
import type { Warped } from './warps.js';

/** The row that a point would add to the Cholesky factor: against the known points, and the expected ones. */
interface FactorRow {
  known: Float64Array;
  expected: Float64Array;
  /** The variance that neither explains, as a multiple of the squared amplitude. */
  variance: number;
}

/**
 * A Gaussian process for the warped function, less its value at the origin. Its amplitude and its warp are
 * the most likely ones for the given shape.
 */
export class Surrogate {
  /** -Infinity if the shape cannot be fitted, in which case nothing else may be used. */
  readonly logLikelihood: number = -Infinity;
  readonly #kernel: Kernel;
  readonly #sites: Site[];
  readonly #factor: Float64Array;
  readonly #warp: Warped;
  readonly #amplitude: number = 0;
  /** The variance of each value's noise, the origin's first, as a multiple of the squared amplitude. */
  readonly #noises: number[];
  readonly #expected: (FactorRow & { site: Site })[] = [];
  #toBeat = 0;
  #solved?: Float64Array;

  /** `points` leaves out the origin, as the warps do. `noises` multiply the noise's variance, the origin's first. */
  constructor(
    points: readonly Float64Array[],
    warps: readonly Warped[],
    kernel: Kernel,
    shape: Shape,
    noises: readonly number[] = [],
  ) {
    const n = points.length;
    this.#kernel = kernel;
    this.#sites = points.map((at) => kernel.site(at));
    this.#warp = warps[0];
    this.#noises = Array.from({ length: n + 1 }, (_, i) => Math.exp(shape.noise) * (noises[i] ?? 1));
    const factor = cholesky(this.#lowerCovariances(Math.exp(shape.falloff)), n);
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

  /** How far below the origin the best expected point lies. */
  get gainInFlight(): number {
    return -this.#toBeat;
  }

  mean(at: Float64Array): number {
    return dot(this.#covariancesWith(this.#kernel.site(at)), this.#weights());
  }

  /** The function's own value at `at`, without noise. The origin's noise is estimated with the rest. */
  estimate(at: Float64Array): { y: number; standardError: number } {
    const site = this.#kernel.site(at);
    const covariances = this.#covariancesWith(site).map((covariance) => covariance + this.#noises[0]);
    const mean = dot(covariances, this.#weights());
    const known = solveLower(this.#factor, covariances);
    const variance = this.#kernel.covariance(site, site) + this.#noises[0] - dot(known, known);
    const error = this.#amplitude * Math.sqrt(Math.max(variance, 0));
    const { invert } = this.#warp;
    return { y: invert(mean), standardError: invert(mean + error) / 2 - invert(mean - error) / 2 };
  }

  /** How far each value lies from the mean, the origin's first, in deviations of its noise. */
  residuals(): number[] {
    const weights = this.#weights();
    const all = [-weights.reduce((sum, weight) => sum + weight), ...weights];
    return all.map((weight, i) => (weight * Math.sqrt(this.#noises[i])) / this.#amplitude);
  }

  /** The gradient and Hessian of the mean. */
  expand(at: Float64Array): Quadratic {
    return this.#kernel.expand(at, this.#sites, this.#weights());
  }

  /** Takes the value at `at` as known and equal to the mean, which steers later choices away from it. */
  expect(at: Float64Array): void {
    const site = this.#kernel.site(at);
    const row = this.#factorRow(site, this.#covariancesWith(site));
    const variance = row.variance + 1e-10 * this.#kernel.covariance(site, site);
    if (variance > 0) this.#expected.push({ ...row, site, variance });
    this.#toBeat = Math.min(this.#toBeat, this.mean(at));
  }

  /** The expected amount by which the value at `at` lies below the origin's and below all expected ones. `daring` scales the uncertainty. */
  expectedImprovement(at: Float64Array, daring = 1): number {
    const site = this.#kernel.site(at);
    const covariances = this.#covariancesWith(site);
    const gain = this.#toBeat - dot(covariances, this.#weights());
    const deviation = daring * this.#amplitude * Math.sqrt(this.#factorRow(site, covariances).variance);
    if (!(deviation > 0)) return Math.max(gain, 0);
    // The exact formula for a logistic distribution of that deviation: a softplus, with no error function.
    const spread = 0.55 * deviation;
    return Math.max(gain, 0) + spread * Math.log1p(Math.exp(-Math.abs(gain) / spread));
  }

  #weights(): Float64Array {
    return (this.#solved ??= solveCholesky(this.#factor, this.#warp.values));
  }

  #factorRow(site: Site, covariances: Float64Array): FactorRow {
    const known = solveLower(this.#factor, covariances);
    const expected = new Float64Array(this.#expected.length);
    this.#expected.forEach((other, i) => {
      const explained = dot(other.known, known) + dot(other.expected, expected);
      expected[i] = (this.#kernel.covariance(site, other.site) - explained) / Math.sqrt(other.variance);
    });
    const variance = this.#kernel.covariance(site, site) - dot(known, known) - dot(expected, expected);
    return { known, expected, variance: Math.max(variance, 0) };
  }

  #covariancesWith(site: Site): Float64Array {
    const row = new Float64Array(this.#sites.length);
    for (let j = 0; j < row.length; j++) row[j] = this.#kernel.covariance(site, this.#sites[j]);
    return row;
  }

  /** The origin's own noise is shared by every difference. */
  #lowerCovariances(falloff: number): Float64Array {
    const sites = this.#sites;
    const n = sites.length;
    const noises = this.#noises;
    const matrix = new Float64Array(n * n);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++)
        matrix[i * n + j] = this.#kernel.covariance(sites[i], sites[j]) + noises[0];
      matrix[i * n + i] += 1e-13 * matrix[i * n + i] + noises[i + 1] + falloff * sites[i].square ** 3;
    }
    return matrix;
  }
}
