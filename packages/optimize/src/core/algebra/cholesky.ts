import type { Symmetric } from './symmetric.js';
import { maxAbs, type Vector } from './vector.js';

/**
 * The lower triangle L with `L Lᵀ = matrix + shift * I`, or undefined if that sum is not positive definite.
 * The optimizers call this in their inner loops as a test of definiteness, so unlike ml-matrix it takes a
 * shift, works on flat storage and stops at the first bad pivot.
 */
export function cholesky(matrix: Symmetric, n: number, shift = 0): Float64Array | undefined {
  const factor = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = matrix[i * n + j];
      for (let k = 0; k < j; k++) sum -= factor[i * n + k] * factor[j * n + k];
      if (j < i) factor[i * n + j] = sum / factor[j * n + j];
      // A pivot below the rounding error of its own subtraction says nothing about the sign.
      else if (sum + shift > 4 * Number.EPSILON * Math.abs(matrix[i * n + i]))
        factor[i * n + i] = Math.sqrt(sum + shift);
      else return undefined;
    }
  }
  return factor;
}

/**
 * The factor of `matrix` plus a diagonal just large enough to make it positive definite and keep the factor's
 * entries small (Gill and Murray, 1974).
 */
export function modifiedCholesky(matrix: Symmetric, n: number): Float64Array {
  const largest = maxAbs(matrix);
  let limit = largest / n;
  for (let i = 0; i < n; i++) limit = Math.max(limit, Math.abs(matrix[i * n + i]));
  const factor = new Float64Array(n * n);
  for (let j = 0; j < n; j++) {
    let pivot = 1e-12 * largest;
    for (let i = j; i < n; i++) {
      let sum = matrix[i * n + j];
      for (let k = 0; k < j; k++) sum -= factor[i * n + k] * factor[j * n + k];
      factor[i * n + j] = sum;
      pivot = Math.max(pivot, i === j ? Math.abs(sum) : (sum / limit) * sum);
    }
    factor[j * n + j] = Math.sqrt(pivot);
    for (let i = j + 1; i < n; i++) factor[i * n + j] /= factor[j * n + j];
  }
  return factor;
}

/** Solves `L x = b`. */
export function solveLower(factor: Float64Array, b: Vector): Float64Array {
  const n = b.length;
  const x = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let sum = b[i];
    for (let k = 0; k < i; k++) sum -= factor[i * n + k] * x[k];
    x[i] = sum / factor[i * n + i];
  }
  return x;
}

/** Solves `L Lᵀ x = b`. */
export function solveCholesky(factor: Float64Array, b: Vector): Float64Array {
  const n = b.length;
  const x = solveLower(factor, b);
  for (let i = n - 1; i >= 0; i--) {
    x[i] /= factor[i * n + i];
    for (let k = 0; k < i; k++) x[k] -= factor[i * n + k] * x[i];
  }
  return x;
}
