import { isConvex } from '../core/algebra/convexity.js';
import { Iterate } from './active-set/iterate.js';
import type { RowHessian } from './hessian.js';
import type { Program } from './program.js';
import type { Scaling } from './scaling.js';

/** Whether the Hessian has no negative curvature in the directions that the equalities leave. */
export function isConvexProgram(program: Program<RowHessian>, scaling: Scaling): boolean {
  const { hessian, box } = program;
  const movable = [...box.lower.keys()].filter((j) => box.lower[j] < box.upper[j]);
  if (isConvex(hessian.rows, movable)) return true;
  const iterate = new Iterate(program, scaling, program.gradient, { cancellation: 1e-11, floor: 1 });
  const free = movable.filter((j) => iterate.tableau.columnOf[j] >= 0);
  const reduced = free.map((j, at) => {
    const edge = iterate.tableau.expand([j], [1]);
    const row = iterate.tableau.contract(free, iterate.curve(edge));
    // Terms that cancel leave rounding error of either sign.
    row[at] += 1e-12 * iterate.curvatureSize(edge);
    return row;
  });
  return isConvex(reduced, [...free.keys()]);
}
