import type { Vector } from './vector.js';

/** An n × n symmetric matrix, row after row, with both triangles filled. */
export type Symmetric = Float64Array;

export function multiply(matrix: Symmetric, vector: Vector): Float64Array {
  const n = vector.length;
  const product = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < n; j++) sum += matrix[i * n + j] * vector[j];
    product[i] = sum;
  }
  return product;
}

/** The rows, as views on the same memory. */
export function rowsOf(matrix: Symmetric, n: number): Float64Array[] {
  return Array.from({ length: n }, (_, i) => matrix.subarray(i * n, (i + 1) * n));
}

/** Adds `factor * v vᵀ`, in place. */
export function addOuter(matrix: Symmetric, factor: number, v: Vector): void {
  const n = v.length;
  for (let i = 0; i < n; i++) {
    const weight = factor * v[i];
    for (let j = 0; j < n; j++) matrix[i * n + j] += weight * v[j];
  }
}

/** Adds `factor * (u vᵀ + v uᵀ)`, in place. */
export function addCrossed(matrix: Symmetric, factor: number, u: Vector, v: Vector): void {
  const n = v.length;
  for (let i = 0; i < n; i++) {
    const a = factor * u[i];
    const b = factor * v[i];
    for (let j = 0; j < n; j++) matrix[i * n + j] += a * v[j] + b * u[j];
  }
}

/** The rows and columns that `indices` lists, of an n × n matrix. */
export function submatrix(matrix: Symmetric, n: number, indices: readonly number[]): Symmetric {
  const size = indices.length;
  const part = new Float64Array(size * size);
  for (let i = 0; i < size; i++)
    for (let j = 0; j < size; j++) part[i * size + j] = matrix[indices[i] * n + indices[j]];
  return part;
}
