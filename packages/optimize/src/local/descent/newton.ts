import { cholesky, modifiedCholesky, solveCholesky } from '../../core/algebra/cholesky.js';
import { submatrix } from '../../core/algebra/symmetric.js';
import { allFinite, spread } from '../../core/algebra/vector.js';
import type { Point, Problem } from '../../core/objective/problem.js';

/** Newton's step in the `free` variables. A Hessian that is not positive definite gives none, unless it `mayModify`. */
export function newtonStep(
  problem: Problem,
  point: Point,
  free: number[],
  mayModify: boolean,
): Float64Array | undefined {
  const hessian = submatrix(problem.hessian(point), point.x.length, free);
  if (!allFinite(hessian)) return undefined;
  const factor =
    cholesky(hessian, free.length) ?? (mayModify ? modifiedCholesky(hessian, free.length) : undefined);
  const downhill = free.map((i) => -point.gradient[i]);
  return factor && spread(solveCholesky(factor, downhill), free, point.x.length);
}
