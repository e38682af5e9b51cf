import { greedyFit } from '../../../algebra/greedy-fit.js';
import { centre, inner } from '../../../algebra/vectors.js';
import { KernelMatrix } from '../../../evaluation/kernel-matrix.js';
import { allIndices, pickRows, type Table } from '../../../input/table.js';
import { checkNoOverflow } from '../../../kernels/requirements.js';
import type { ResolvedKernel } from '../../../kernels/resolve-kernel.js';
import type { OwnedParts } from '../../../models/kernel-model.js';
import type { Steps } from '../../../runtime/steps.js';
import type { WorkerPool } from '../../../runtime/worker-pool.js';
import { drawIndices, type Random } from '../../../sampling/random.js';

/** The centres are chosen from a random sample of rows. The work grows with the square of its size. */
export function candidateCount(rows: number, maxVectors: number): number {
  return Math.min(rows, Math.max(3 * maxVectors, 64));
}

/** Least squares on the kernel values of at most `maxVectors` rows, and a bias. Overwrites `targets`. */
export function* fitNetwork(
  pool: WorkerPool,
  kernel: ResolvedKernel,
  table: Table,
  targets: Float64Array,
  maxVectors: number,
  random: Random,
): Steps<Omit<OwnedParts, 'kernel'>> {
  const candidates = drawIndices(random, table.count, candidateCount(table.count, maxVectors));
  const design = yield* new KernelMatrix(kernel, table, pool).block(candidates, allIndices(table.count));
  // Taking out every mean fits the bias.
  let bias = centre(targets);
  checkNoOverflow(Math.sqrt(inner(targets, targets)));
  const means = new Float64Array(candidates.length);
  for (let c = 0; c < candidates.length; c++, yield) means[c] = centre(design.row(c));

  const gram = yield* design.gram();
  const { picked, weights } = yield* greedyFit(
    pool.workspace,
    gram,
    yield* design.times(targets),
    maxVectors,
  );
  picked.forEach((c, v) => (bias -= weights[v] * means[c]));
  return {
    vectors: pickRows(
      table,
      picked.map((c) => candidates[c]),
    ),
    weights,
    bias,
  };
}
