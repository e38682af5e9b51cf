import { cholesky } from '../algebra/cholesky.js';
import { submatrix, type Symmetric } from '../algebra/symmetric.js';
import { allFinite } from '../algebra/vector.js';
import type { Box } from '../input/box.js';
import { freeVariables, type Point } from '../objective/problem.js';

export type CurvatureFlaw = 'singular-hessian' | 'indefinite-hessian' | 'not-finite';

/** What keeps the Hessian from proving that a stationary point is a minimum, if anything. */
export function curvatureFlaw(hessian: Symmetric, point: Point, box: Box): CurvatureFlaw | undefined {
  const free = freeVariables(point, box);
  const n = free.length;
  const reduced = submatrix(hessian, point.x.length, free);
  if (!allFinite(reduced)) return 'not-finite';
  // With a unit diagonal the verdict does not depend on the units of the variables.
  const scales = free.map((_, i) => Math.sqrt(Math.abs(reduced[i * n + i])) || 1);
  const balanced = reduced.map((entry, k) => entry / scales[Math.floor(k / n)] / scales[k % n]);
  if (cholesky(balanced, n, -4 * n * Number.EPSILON)) return undefined;
  return cholesky(balanced, n, 1e-7) ? 'singular-hessian' : 'indefinite-hessian';
}
