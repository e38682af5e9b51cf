import { maxAbs, type Vector } from './vector.js';

/** Beside a unit diagonal, negative curvature below this is taken for rounding error. */
const SLACK = 1e-7;

/**
 * Whether the rows and columns that `indices` lists, of a finite symmetric matrix, have no negative curvature. With a
 * negative `slack` it asks for that much positive curvature. The proof is a Cholesky factorization. It can be most of a
 * solver's work, so it goes in tiles of 3 × 3 that load each entry once for three products.
 */
export function isConvex(matrix: readonly Vector[], indices: readonly number[], slack = SLACK): boolean {
  const rows = balancedTriangle(matrix, indices);
  for (let top = 0; top < rows.length; top += 3)
    for (let left = 0; left <= top; left += 3) {
      subtractProducts(rows, top, left);
      for (let i = top; i < top + 3; i++)
        for (let j = left, row = rows[i]; j < left + 3 && j <= i; j++) {
          const above = rows[j];
          for (let k = left; k < j; k++) row[j] -= row[k] * above[k];
          if (j < i) row[j] /= above[j];
          else if (row[i] + slack > 0) row[i] = Math.sqrt(row[i] + slack);
          else return false;
        }
    }
  return true;
}

/** The lower triangle with a unit diagonal, so that units do not matter, padded to whole tiles. */
function balancedTriangle(matrix: readonly Vector[], indices: readonly number[]): Float64Array[] {
  let largest = 0;
  if (indices.some((i) => matrix[i][i] === 0))
    largest = maxAbs(indices.map((i) => maxAbs(indices.map((j) => matrix[i][j]))));
  const factors = Float64Array.from(indices, (i) => 1 / Math.sqrt(Math.abs(matrix[i][i]) || largest || 1));
  return Array.from({ length: 3 * Math.ceil(indices.length / 3) }, (_, i) => {
    const row = new Float64Array(i + 3);
    if (i >= indices.length) return row.fill(1, i, i + 1);
    for (let j = 0, given = matrix[indices[i]]; j <= i; j++)
      row[j] = given[indices[j]] * factors[i] * factors[j];
    return row;
  });
}

/** Takes from each entry of a tile the product of its row and its column's row, over all that lies left of the tile. */
function subtractProducts(rows: Float64Array[], top: number, left: number): void {
  const [a, b, c] = [rows[top], rows[top + 1], rows[top + 2]];
  const [p, q, r] = [rows[left], rows[left + 1], rows[left + 2]];
  let ap, aq, ar, bp, bq, br, cp, cq, cr;
  ap = aq = ar = bp = bq = br = cp = cq = cr = 0;
  for (let k = 0; k < left; k++) {
    ap += a[k] * p[k];
    aq += a[k] * q[k];
    ar += a[k] * r[k];
    bp += b[k] * p[k];
    bq += b[k] * q[k];
    br += b[k] * r[k];
    cp += c[k] * p[k];
    cq += c[k] * q[k];
    cr += c[k] * r[k];
  }
  const sums = [ap, aq, ar, bp, bq, br, cp, cq, cr];
  for (let at = 0; at < 9; at++) rows[top + Math.floor(at / 3)][left + (at % 3)] -= sums[at];
}
