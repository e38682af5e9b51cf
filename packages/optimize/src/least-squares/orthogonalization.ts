import { addScaled, dot, norm, scaled } from '../core/algebra/vector.js';
import type { VectorFunction } from '../core/objective/vector-function.js';

/** The relative error to expect in a column of a Jacobian that was given, or is as good. */
export const EXACT = 1e-13;

export function columnError({ differences }: Pick<VectorFunction, 'differences'>): number {
  return differences ? 3e-9 : EXACT;
}

/**
 * The QR factors of a matrix given by columns, by Gram-Schmidt done twice. Unlike the normal equations, it does not
 * square the condition, and unlike ml-matrix it sets dependent columns aside, whatever their units.
 */
export class Orthogonalization {
  /** Orthonormal. */
  private readonly basis: Float64Array[] = [];
  /** For each basis vector, the combination of the columns that makes it: a column of R⁻¹. */
  readonly recipes: Float64Array[] = [];
  /** Whether each column takes part in a combination that vanishes. */
  readonly isDependent: boolean[];

  /** A column is dependent if the earlier ones match it to within `error` times its length. */
  constructor(columns: Float64Array[], error: number) {
    const lengths = columns.map((column) => norm(column));
    this.isDependent = columns.map(() => false);
    columns.forEach((column, i) => {
      const rest = column.slice();
      const recipe = new Float64Array(columns.length);
      recipe[i] = 1;
      for (let pass = 0, before = lengths[i]; pass < 2; pass++) {
        this.basis.forEach((vector, k) => {
          const overlap = dot(vector, rest);
          addScaled(rest, -overlap, vector);
          addScaled(recipe, -overlap, this.recipes[k]);
        });
        if (norm(rest) > before / 10) break;
      }
      const length = norm(rest);
      if (length > error * lengths[i]) {
        this.basis.push(scaled(rest, 1 / length));
        this.recipes.push(scaled(recipe, 1 / length));
      } else
        recipe.forEach(
          (weight, k) =>
            (this.isDependent[k] ||= k === i || Math.abs(weight) * lengths[k] > 1e-6 * lengths[i]),
        );
    });
  }

  get rank(): number {
    return this.basis.length;
  }

  /** The combination of the columns that comes nearest to `target`, and the sum of squares that it explains. */
  solve(target: Float64Array): { solution: Float64Array; explained: number } {
    const parts = this.basis.map((vector) => dot(vector, target));
    const solution = new Float64Array(this.isDependent.length);
    parts.forEach((part, k) => addScaled(solution, part, this.recipes[k]));
    return { solution, explained: dot(parts, parts) };
  }
}
