import { renumbered, withoutEmptyColumns, type SparseTable } from '../../input/sparse-table.js';
import type { SimdKernel } from '../../kernels/resolve-kernel.js';
import { ColumnIndex } from '../sparse/column-index.js';
import { InvertedTable } from '../sparse/inverted-table.js';
import { farRows } from '../sparse/sparse-evaluator.js';
import { sparseSimdSums } from './simd-sums.js';
import { rowByRow, weigh, withBatches, type Sums, type Term } from './sums.js';

/** The most roundings that an RBF kernel's exponent may lose. */
const ALLOWED_LOSS = 32;

/** Sweeps beat the index by column up to this width, and this many terms that use a vector: each computes it anew. */
const WIDEST_SWEPT = 512;
const MOST_USES = 6;

/** Queries may be wider than the vectors. */
export function sparseSums(
  kernel: SimdKernel,
  vectors: SparseTable,
  terms: readonly Term[],
): Sums<SparseTable> {
  if (kernel.name === 'linear' && terms.length === 1) return foldedSums(vectors, terms[0]);
  const inverted = new InvertedTable(vectors);
  const kernels = new Float64Array(vectors.count);
  const byRow = rowByRow<SparseTable>(terms.length, (queries, row, out, offset) => {
    inverted.pair(kernel, queries, row, ALLOWED_LOSS, kernels);
    transform(kernel, kernels);
    weigh(terms, kernels, out, offset);
  });
  const { table, columns } = withoutEmptyColumns(vectors, WIDEST_SWEPT);
  const uses = terms.reduce((sum, { slots }) => sum + slots.length, 0);
  const isSwept =
    kernel.name !== 'linear' && table.features <= WIDEST_SWEPT && uses <= MOST_USES * table.count;
  if (!isSwept || farRows(kernel, table, ALLOWED_LOSS) > 0) return byRow;
  return withBatches(byRow.at, (queries, options) =>
    sparseSimdSums(kernel, table, terms, columns ? renumbered(queries, columns) : queries, options),
  );
}

function transform(kernel: SimdKernel, values: Float64Array): void {
  if (kernel.name === 'linear') return;
  for (let at = 0; at < values.length; at++) {
    if (kernel.name === 'rbf') values[at] = Math.exp(values[at] * Math.LN2);
    else values[at] = kernel.name === 'sigmoid' ? Math.tanh(values[at]) : values[at] ** kernel.degree;
  }
}

function foldedSums(vectors: SparseTable, { slots, weights }: Term): Sums<SparseTable> {
  const index = new ColumnIndex(vectors);
  const folded = new Float64Array(index.size);
  slots.forEach((slot, at) => {
    for (let entry = vectors.starts[slot]; entry < vectors.starts[slot + 1]; entry++)
      folded[index.numberOf(vectors.indices[entry])] += weights[at] * vectors.values[entry];
  });
  return rowByRow(1, ({ starts, indices, values }, row, out, offset) => {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++)
      out[offset] += folded[index.numberOf(indices[entry])] * values[entry];
  });
}
