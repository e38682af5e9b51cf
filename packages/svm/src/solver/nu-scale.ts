// The duals of the one-class machine and of nu-SVC have no targets, so nothing in them gives the tolerance a unit: every
// gradient is in proportion to the weights, and to the kernel's values. They are solved with weights of a standard size.
import { asDense, pickAnyRows, type AnyTable } from '../input/any-table.js';
import { meanWeight } from '../input/sample-weights.js';
import { withoutEmptyColumns } from '../input/sparse-table.js';
import { rowOf } from '../input/table.js';
import { kernelFunction } from '../kernels/kernel-function.js';
import type { ResolvedKernel } from '../kernels/resolve-kernel.js';

/** The kernel's spread is judged by this many rows. */
const SAMPLED_ROWS = 16;

/** The least that the coefficients' sum times the kernel's spread may be, which bounds the differences of gradients. */
const LEAST_SCALE = 10;

/** What to divide the weights by: their mean, or less if a small `nu` or a flat kernel would leave the gradients tiny. */
export function nuUnit(
  { kernel, table }: { kernel: ResolvedKernel; table: AnyTable },
  weights: Float64Array,
  nu: number,
): number {
  const rows = Array.from(weights.keys()).filter((row) => weights[row] > 0);
  const step = Math.ceil(rows.length / SAMPLED_ROWS);
  const sample = pickAnyRows(
    table,
    rows.filter((_, at) => at % step === 0),
  );
  return meanWeight(weights) * Math.min(1, (nu * rows.length * spreadOf(kernel, sample)) / LEAST_SCALE);
}

/** Half the largest squared distance from the first row to another, in the kernel's space; or 1 if there is none. */
function spreadOf(kernel: ResolvedKernel, sample: AnyTable): number {
  const table = asDense(kernel.name === 'custom' ? sample : withoutEmptyColumns(sample).table);
  const compute = kernelFunction({ ...kernel, constant: 0 });
  const at = (i: number, j: number): number => compute(rowOf(table, i), rowOf(table, j));
  let spread = 0;
  for (let row = 1; row < table.count; row++)
    spread = Math.max(spread, Math.abs((at(0, 0) + at(row, row)) / 2 - at(0, row)));
  return spread || 1;
}
