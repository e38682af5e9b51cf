import { rowOf, toArrays, type Table } from '../../input/table.js';
import { dot } from '../../kernels/kernels.js';
import type { ResolvedKernel } from '../../kernels/resolve-kernel.js';
import { kernelRow } from '../kernel-row.js';
import { foldRows } from '../linear-evaluator.js';
import { roughCentre } from '../points.js';
import { simdSums } from './simd-sums.js';
import { rowByRow, weigh, withBatches, type Sums, type Term } from './sums.js';

/** Requires a kernel with no constant. Each vector's kernel value is computed once, however many terms use it. */
export function denseSums(kernel: ResolvedKernel, vectors: Table, terms: readonly Term[]): Sums<Table> {
  if (kernel.name === 'linear' && terms.length <= vectors.count) return foldedSums(vectors, terms);
  const kernels = new Float64Array(vectors.count);
  if (kernel.name === 'custom') {
    const rows = toArrays(vectors);
    return rowByRow(terms.length, (queries, row, out, offset) => {
      const query = [...rowOf(queries, row)];
      rows.forEach((vector, at) => (kernels[at] = kernel.compute(vector, query)));
      weigh(terms, kernels, out, offset);
    });
  }
  const fill = kernelRow(kernel);
  // For one row, copying the vectors into WebAssembly's memory would cost more than SIMD saves.
  const { at } = rowByRow<Table>(terms.length, (queries, row, out, offset) => {
    fill(vectors.values, vectors.count, rowOf(queries, row), kernels);
    weigh(terms, kernels, out, offset);
  });
  return withBatches(at, (queries, options) => simdSums(kernel, vectors, terms, queries, options));
}

/** With the linear kernel, a term is a single dot product. */
function foldedSums(vectors: Table, terms: readonly Term[]): Sums<Table> {
  const centre = roughCentre(vectors);
  const folded = terms.map(({ slots, weights }) => {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return foldRows(vectors, slots, weights, centre).map((sum, k) => sum + total * centre[k]);
  });
  return rowByRow(terms.length, (queries, row, out, offset) => {
    const query = rowOf(queries, row);
    for (let term = 0; term < folded.length; term++) out[offset + term] = dot(folded[term], query);
  });
}
