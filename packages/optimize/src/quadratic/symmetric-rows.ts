import { rowsOf } from '../core/algebra/symmetric.js';
import type { Vector } from '../core/algebra/vector.js';
import { isList } from '../core/input/describe.js';
import { readSymmetric } from '../core/input/matrix.js';
import { readFinite } from '../core/input/numbers.js';

/**
 * The rows of a finite symmetric matrix, as `readSymmetric` checks it. One that is plainly in order is not copied, which
 * would take as long as solving with it.
 */
export function symmetricRows(name: string, matrix: readonly Vector[], n: number): readonly Vector[] {
  const square =
    Array.isArray(matrix) &&
    matrix.length === n &&
    Array.from(matrix).every((row) => isList(row) && row.length === n);
  if (square && isSymmetric(matrix)) return matrix;
  return rowsOf(readSymmetric(name, matrix, n, readFinite), n);
}

/** To rounding error. It is false for NaN and for infinities, whose differences are NaN. */
function isSymmetric(rows: readonly Vector[]): boolean {
  for (let i = 0; i < rows.length; i++)
    for (let j = 0, row = rows[i]; j <= i; j++) {
      const entry = row[j];
      const mirror = rows[j][i];
      if (typeof entry !== 'number' || typeof mirror !== 'number') return false;
      if (!(Math.abs(entry - mirror) - 1e-15 * Math.abs(entry) <= 0)) return false;
    }
  return true;
}
