import { PivotedCholesky } from '../../algebra/pivoted-cholesky.js';
import { total } from '../../algebra/vectors.js';
import { KernelMatrix } from '../../evaluation/kernel-matrix.js';
import { kernelRow } from '../../evaluation/kernel-row.js';
import { allIndices, rowOf, type Table } from '../../input/table.js';
import type { ResolvedKernel } from '../../kernels/resolve-kernel.js';
import type { Steps } from '../../runtime/steps.js';
import type { WorkerPool } from '../../runtime/worker-pool.js';
import { drawWeighted, type Random } from '../../sampling/random.js';

/** The rows' images in the kernel's feature space, projected on the span of a few of them. */
export interface Embedding {
  readonly span: PivotedCholesky;
  /** The squared length of each projection. */
  readonly norms: Float64Array;
}

/**
 * Draws each pivot with a chance in proportion to its residual (Chen, Epperly, Tropp and Webber, 2022).
 * Always taking the largest would spend the pivots on outliers, and drawing evenly would miss small clusters.
 */
export function* embed(
  pool: WorkerPool,
  kernel: ResolvedKernel,
  table: Table,
  most: number,
  random: Random,
): Steps<Embedding> {
  const matrix = new KernelMatrix(kernel, table, pool);
  const diagonal = new Float64Array(table.count);
  const [compute, own] = [kernelRow(kernel), new Float64Array(1)];
  for (let index = 0; index < table.count; index++) {
    const row = rowOf(table, index);
    compute(row, 1, row, own);
    diagonal[index] = own[0];
    if (index % 256 === 0) yield;
  }

  const span = new PivotedCholesky(pool.workspace, diagonal, most);
  const everyRow = allIndices(table.count);
  while (span.pivots.length < most && total(span.residuals) > 0) {
    const pivot = drawWeighted(random, span.residuals);
    yield* span.add(pivot, yield* matrix.sums(everyRow, Int32Array.of(pivot), Float64Array.of(1)));
  }
  return { span, norms: diagonal.map((value, index) => value - span.residuals[index]) };
}
