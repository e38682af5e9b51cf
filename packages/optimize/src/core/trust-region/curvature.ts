import { isConvex } from '../algebra/convexity.js';
import { rowsOf, type Symmetric } from '../algebra/symmetric.js';
import type { Box } from '../input/box.js';
import { freeVariables, type Point } from '../objective/problem.js';
import type { StopReason } from '../result.js';

/** What keeps the Hessian from proving that a stationary point is a minimum, if anything. */
export function curvatureFlaw(hessian: Symmetric, point: Point, box: Box): StopReason | undefined {
  const [rows, free] = [rowsOf(hessian, point.x.length), freeVariables(point, box)];
  if (!free.every((i) => free.every((j) => Number.isFinite(rows[i][j])))) return 'not-finite';
  if (isConvex(rows, free, -4 * free.length * Number.EPSILON)) return undefined;
  return isConvex(rows, free) ? 'singular-hessian' : 'indefinite-hessian';
}
