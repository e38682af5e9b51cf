import { kernelFunction } from '../kernels/kernel-function.js';
import type { ResolvedKernel } from '../kernels/resolve-kernel.js';

/** Writes K(vector v, row) to `out[v]`, for the first `count` of `vectors`, which lie one after another. */
export type KernelRow = (vectors: Float64Array, count: number, row: Float64Array, out: Float64Array) => void;

/** For one row and a few vectors that keep changing, where copying them to WebAssembly would cost more than it saves. */
export function kernelRow(kernel: ResolvedKernel): KernelRow {
  if (kernel.name === 'rbf') {
    const { gamma, constant = 0 } = kernel;
    return (vectors, count, row, out) => rbfRow(vectors, count, row, out, gamma, constant);
  }
  const compute = kernelFunction(kernel);
  return (vectors, count, row, out) => {
    for (let v = 0; v < count; v++)
      out[v] = compute(vectors.subarray(v * row.length, (v + 1) * row.length), row);
  };
}

function rbfRow(
  vectors: Float64Array,
  count: number,
  row: Float64Array,
  out: Float64Array,
  gamma: number,
  constant: number,
): void {
  const features = row.length;
  for (let v = 0, at = 0; v < count; v++) {
    let sum = 0;
    for (let k = 0; k < features; k++, at++) sum += (vectors[at] - row[k]) * (vectors[at] - row[k]);
    out[v] = -gamma * sum;
  }
  for (let v = 0; v < count; v++) out[v] = Math.exp(out[v]) + constant;
}
