import { cholesky, solveCholesky } from '../algebra/cholesky.js';
import { eigensystem } from '../algebra/eigen.js';
import { submatrix, type Symmetric } from '../algebra/symmetric.js';
import { addScaled, allFinite, dot, maxAbs } from '../algebra/vector.js';
import type { Point, Problem } from '../objective/problem.js';
import type { Directions } from './directions.js';

/** Newton's method, with the Hessian made positive definite wherever it is not. */
export class Newton implements Directions {
  readonly flatness = 0.9;

  constructor(private readonly problem: Problem) {}

  propose(point: Point, free: number[]): Float64Array | undefined {
    const hessian = submatrix(this.problem.hessian(point), point.x.length, free);
    if (!allFinite(hessian)) return undefined;
    const downhill = free.map((i) => -point.gradient[i]);
    const factor = cholesky(hessian, free.length);
    const reduced = factor ? solveCholesky(factor, downhill) : solveWithPositiveCurvature(hessian, downhill);
    const step = new Float64Array(point.x.length);
    free.forEach((i, k) => (step[i] = reduced[k]));
    return step;
  }

  learn(): void {}

  forget(): void {}
}

/** Replaces each eigenvalue by its magnitude (Greenstadt, 1967), so that saddles repel instead of attracting. */
function solveWithPositiveCurvature(hessian: Symmetric, downhill: number[]): Float64Array {
  const { values, vectors } = eigensystem(hessian, downhill.length);
  const least = 1e-12 * maxAbs(values);
  const step = new Float64Array(downhill.length);
  vectors.forEach((vector, i) =>
    addScaled(step, dot(vector, downhill) / Math.max(Math.abs(values[i]), least), vector),
  );
  return step;
}
