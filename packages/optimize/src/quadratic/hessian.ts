import { addScaled, type Vector } from '../core/algebra/vector.js';

/** A finite symmetric matrix, however it is stored. */
export interface Hessian {
  readonly diagonal: Float64Array;
  /** Sets `product` to the matrix times x or, if `absolute`, to the sizes of the terms of that. */
  multiply(x: Float64Array, product: Float64Array, absolute?: boolean): Float64Array;
}

/** Some sums, and for each the size of its terms, to which its rounding error is proportional. */
export type Sums = Record<'sums' | 'sizes', Float64Array>;

export function slopesAt(
  { hessian, gradient }: { hessian: Hessian; gradient: Float64Array },
  x: Float64Array,
): Sums {
  const sizes = hessian.multiply(x, x.slice(), true);
  for (let j = 0; j < x.length; j++) sizes[j] += Math.abs(gradient[j]);
  return { sums: addScaled(hessian.multiply(x, x.slice()), 1, gradient), sizes };
}

/** A Hessian on its caller's rows, which are not copied. Products skip the zeros of x and of sparse rows. */
export class RowHessian implements Hessian {
  readonly diagonal: Float64Array;
  /** Where each row is not zero, or null if that is in many places. A row is read when first needed. */
  private readonly patterns: (number[] | null | undefined)[];

  constructor(readonly rows: readonly Vector[]) {
    this.diagonal = new Float64Array(rows.length).map((_, j) => rows[j][j]);
    this.patterns = rows.map(() => undefined);
  }

  multiply(x: Float64Array, product: Float64Array, absolute = false): Float64Array {
    product.fill(0);
    for (let j = 0, n = x.length; j < n; j++) {
      const value = x[j];
      if (value === 0) continue;
      const row = this.rows[j];
      const pattern = this.patternOf(j);
      if (pattern)
        for (const i of pattern) product[i] += absolute ? Math.abs(row[i] * value) : row[i] * value;
      else if (absolute) for (let i = 0; i < n; i++) product[i] += Math.abs(row[i] * value);
      else for (let i = 0; i < n; i++) product[i] += row[i] * value;
    }
    return product;
  }

  private patternOf(j: number): number[] | null {
    if (this.patterns[j] !== undefined) return this.patterns[j];
    const [row, pattern] = [this.rows[j], [] as number[]];
    for (let i = 0; i < row.length; i++)
      if (row[i] !== 0 && pattern.push(i) > row.length / 4) return (this.patterns[j] = null);
    return (this.patterns[j] = pattern);
  }
}
