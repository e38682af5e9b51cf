import { rowsOf, type Symmetric } from '../core/algebra/symmetric.js';
import type { Vector } from '../core/algebra/vector.js';
import { isList } from '../core/input/describe.js';
import { readSymmetric } from '../core/input/matrix.js';
import { readFinite } from '../core/input/numbers.js';

/** Rows that stay in the cache together. */
const TILE = 32;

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

/** The rows one after another. */
export function flattened(rows: readonly Vector[]): Symmetric {
  const flat = new Float64Array(rows.length ** 2);
  rows.forEach((row, i) => flat.set(row, i * rows.length));
  return flat;
}

/** To rounding error. It is false for NaN and for infinities, whose differences are NaN. */
function isSymmetric(rows: readonly Vector[]): boolean {
  for (let first = 0; first < rows.length; first += TILE)
    for (let i = first; i < rows.length; i++)
      for (let j = first, row = rows[i], last = Math.min(first + TILE, i + 1); j < last; j++) {
        const entry = row[j];
        const mirror = rows[j][i];
        if (typeof entry !== 'number' || typeof mirror !== 'number') return false;
        if (!(Math.abs(entry - mirror) - 1e-15 * Math.abs(entry) <= 0)) return false;
      }
  return true;
}
