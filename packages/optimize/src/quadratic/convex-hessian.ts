import { isConvex } from '../core/algebra/convexity.js';
import { maxAbs } from '../core/algebra/vector.js';
import { Iterate } from './active-set/iterate.js';
import { RowHessian } from './hessian.js';
import type { Program } from './program.js';
import type { Scaling } from './scaling.js';

/**
 * The program's Hessian, if it has no negative curvature in the directions that the equalities leave. Failing that, the
 * same without the entries that are the rounding error of a zero, if they alone are to blame.
 */
export function convexHessian(program: Program<RowHessian>, scaling: Scaling): RowHessian | undefined {
  const { hessian, box } = program;
  const movable = [...box.lower.keys()].filter((j) => box.lower[j] < box.upper[j]);
  if (isConvex(hessian.rows, movable)) return hessian;
  return [withoutRoundingError(hessian, scaling), hessian].find((each) => {
    const iterate = new Iterate({ ...program, hessian: each }, scaling, program.gradient, {
      cancellation: 1e-11,
      floor: 1,
    });
    const free = movable.filter((j) => iterate.tableau.columnOf[j] >= 0);
    const reduced = free.map((j, at) => {
      const edge = iterate.tableau.expand([j], [1]);
      const row = iterate.tableau.contract(free, iterate.curve(edge));
      // Terms that cancel leave rounding error of either sign.
      row[at] += 1e-12 * iterate.curvatureSize(edge);
      return row;
    });
    return isConvex(reduced, [...free.keys()]);
  });
}

/** Such an entry is tiny both as it stands and, once scaled, beside the rest of the objective. */
function withoutRoundingError({ rows, diagonal }: RowHessian, { variables, objective }: Scaling): RowHessian {
  const least = 1e-10 * Math.max(objective, maxAbs(diagonal.map((entry, j) => entry * variables[j] ** 2)));
  const isKept = (i: number, j: number): boolean =>
    Math.abs(rows[i][j]) > Math.min(1e-13, least / variables[i] / variables[j]);
  return new RowHessian(rows.map((row, i) => diagonal.map((_, j) => (isKept(i, j) ? row[j] : 0))));
}
