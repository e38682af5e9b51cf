import { cholesky, solveCholesky, solveLower } from '../algebra/cholesky.js';
import { eigensystem } from '../algebra/eigen.js';
import { valueAt, type Quadratic } from '../algebra/quadratic.js';
import { addScaled, dot, maxAbs, norm, scaled } from '../algebra/vector.js';

// The trust-region subproblem, after Moré and Sorensen (1983). A step p minimizes g·p + ½ pᵀHp over |p| ≤ Δ
// exactly when, for some λ ≥ 0,
//
//   (H + λI) p = -g,    H + λI is positive semidefinite,    λ = 0 or |p| = Δ.
//
// 1/|p(λ)| is concave and nearly linear in λ, so Newton's method on 1/|p(λ)| = 1/Δ, started below the root,
// climbs to it in a few steps and never overshoots.

export interface TrustRegionStep {
  step: Float64Array;
  /** The quadratic at `step`; never above zero. */
  value: number;
  /** The Lagrange multiplier λ of the radius; zero if the radius does not bind. */
  multiplier: number;
}

export type Solution = Omit<TrustRegionStep, 'value'>;

const RADIUS_TOLERANCE = 1e-12;
const MAX_FACTORIZATIONS = 25;
const MAX_NEWTON_STEPS = 60;

/** The global minimum of a quadratic of any curvature over the ball of `radius` around zero. */
export function minimizeInBall(model: Quadratic, radius: number): TrustRegionStep {
  const n = model.gradient.length;
  if (n > 0 && radius > 0) {
    const { step, multiplier } = byFactoring(model, radius) ?? byEigenvectors(model, radius);
    const value = valueAt(model, step);
    if (value <= 0) return { step, value, multiplier };
  }
  return { step: new Float64Array(n), value: 0, multiplier: 0 };
}

/**
 * Newton's method within a shrinking interval around λ. Cholesky factors cost a fraction of what eigenvectors do,
 * and stay accurate under bad scaling, but they fail when `H + λI` is singular at the solution, or nearly so.
 */
function byFactoring({ gradient, hessian }: Quadratic, radius: number): Solution | undefined {
  const downhill = scaled(gradient, -1);
  let [least, most] = [0, norm(hessian) + norm(gradient) / radius];
  let multiplier = 0;
  for (let iteration = 0; iteration < MAX_FACTORIZATIONS; iteration++) {
    const factor = cholesky(hessian, gradient.length, multiplier);
    let next = NaN;
    if (factor) {
      const step = solveCholesky(factor, downhill);
      const length = norm(step);
      if (multiplier === 0 && length <= radius) return { step, multiplier };
      if (length === 0) break;
      const excess = length / radius - 1;
      // Late on, what is left of the excess is rounding error that no further step removes.
      if (Math.abs(excess) <= (iteration < 10 ? RADIUS_TOLERANCE : 1e-9))
        return { step: scaled(step, radius / length), multiplier };
      if (excess < 0) most = multiplier;
      else least = multiplier;
      next = multiplier + excess * (length / norm(solveLower(factor, step))) ** 2;
    } else least = multiplier;
    multiplier =
      next > least && next <= most ? next : Math.max(Math.sqrt(least * most), least + (most - least) / 20);
  }
  return undefined;
}

function byEigenvectors({ gradient, hessian }: Quadratic, radius: number): Solution {
  const n = gradient.length;
  const { values, vectors } = eigensystem(hessian, n);
  const noise = 4 * n * Number.EPSILON;
  const floor = values[0] < -noise * maxAbs(values) ? -values[0] : 0;
  // Counting λ from the floor keeps every digit of its distance to the pole, which may be tiny.
  const gaps = values.map((value) => Math.max(value + floor, 0));
  const negligible = (noise * norm(gradient)) / radius;
  const pulls = Float64Array.from(vectors, (vector) => -dot(vector, gradient) / radius).map((pull, i) =>
    gaps[i] <= noise * maxAbs(values) && Math.abs(pull) <= negligible ? 0 : pull,
  );

  // The step in the eigenvector basis, in units of the radius. No single coordinate can exceed 1.
  let shift = pulls.reduce((most, pull, i) => Math.max(most, Math.abs(pull) - gaps[i]), 0);
  const coordinates = new Float64Array(n);
  let length = 0;
  for (let iteration = 0; iteration < MAX_NEWTON_STEPS; iteration++) {
    let slope = 0;
    for (let i = 0; i < n; i++) {
      if (pulls[i] === 0) continue;
      coordinates[i] = pulls[i] / (gaps[i] + shift);
      slope += coordinates[i] ** 2 / (gaps[i] + shift);
    }
    length = norm(coordinates);
    if (length <= 1 + RADIUS_TOLERANCE) break;
    shift += ((length - 1) * length ** 2) / slope;
  }
  // The hard case: the gradient has no part along the most negative curvature, which takes the rest of the radius.
  if (floor > 0 && shift === 0 && length < 1) coordinates[0] = Math.sqrt(1 - length ** 2);

  const step = new Float64Array(n);
  vectors.forEach((vector, i) => addScaled(step, (radius * coordinates[i]) / Math.max(length, 1), vector));
  return { step, multiplier: floor + shift };
}
