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

/** exp(-k / STEPS) for each whole k, made when first needed. Past its end the kernel is below 5e-18. */
let table: Float64Array | undefined;
const STEPS = 32;
const TABLE_LENGTH = 40 * STEPS;

/** exp(-x), from the nearest entry of the table and a series: within two roundings, and far quicker than Math.exp. */
function decay(x: number, entries: Float64Array): number {
  const nearest = x * STEPS + 0.5;
  if (!(nearest < TABLE_LENGTH)) return Math.exp(-x);
  const k = nearest | 0;
  const r = k * (1 / STEPS) - x;
  const r2 = r * r;
  const series = r + r2 * (1 / 2 + r * (1 / 6) + r2 * (1 / 24 + r * (1 / 120) + r2 * (1 / 720)));
  return entries[k] + entries[k] * series;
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
  // Four vectors go at a time, to share the loop's overhead. The last group repeats the last vector.
  for (let first = 0, last = count - 1; first < count; first += 4) {
    const second = Math.min(first + 1, last);
    const third = Math.min(first + 2, last);
    const fourth = Math.min(first + 3, last);
    const atA = first * features;
    const atB = second * features;
    const atC = third * features;
    const atD = fourth * features;
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let k = 0; k < features; k++) {
      const x = row[k];
      const a = vectors[atA + k] - x;
      const b = vectors[atB + k] - x;
      const c = vectors[atC + k] - x;
      const d = vectors[atD + k] - x;
      sumA += a * a;
      sumB += b * b;
      sumC += c * c;
      sumD += d * d;
    }
    out[first] = sumA;
    out[second] = sumB;
    out[third] = sumC;
    out[fourth] = sumD;
  }
  const entries = (table ??= Float64Array.from({ length: TABLE_LENGTH }, (_, k) => Math.exp(-k / STEPS)));
  for (let v = 0; v < count; v++) out[v] = decay(gamma * out[v], entries) + constant;
}
