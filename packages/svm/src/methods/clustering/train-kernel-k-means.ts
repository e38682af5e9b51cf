import { inner } from '../../algebra/vectors.js';
import { runInWorkspace } from '../../evaluation/kernel-matrix.js';
import { checkInteger } from '../../input/checks.js';
import { ownOptions, type RunOptions } from '../../input/run-options.js';
import { pickRows, toTable, type DenseRows } from '../../input/table.js';
import { withKernel } from '../../kernels/default-kernel.js';
import type { Kernel } from '../../kernels/kernels.js';
import { checkDefinite, checkMaxVectors, checkRoom } from '../../kernels/requirements.js';
import { resolveKernel } from '../../kernels/resolve-kernel.js';
import type { Backend } from '../../runtime/backend.js';
import { randomFrom } from '../../sampling/random.js';
import { clusterModel, type ClusterModel } from './cluster-model.js';
import { embed } from './embedding.js';
import { seeds, settle, type Partition } from './lloyd.js';

export interface KernelKMeansOptions extends RunOptions {
  readonly kernel: Kernel;
  /** How many. Some stay empty if the rows take fewer different values. */
  readonly clusters: number;
  /** The centres lie in the span of at most this many rows, up to 2,000. Default 100. */
  readonly maxVectors?: number;
  /** How many seedings to try; the tightest clusters win. Default 3. */
  readonly starts?: number;
  /** The most iterations of each start. Default 300. */
  readonly maxIterations?: number;
  /** Default 0. */
  readonly seed?: number;
  /** Forces WebAssembly or the native sweeps. Default: the native ones where they load. */
  readonly backend?: Backend;
}

/** k-means in the kernel's feature space, seeded by k-means++. `predictBatch(rows)` gives each row's cluster. */
export async function trainKernelKMeans(
  rows: DenseRows,
  options: Omit<KernelKMeansOptions, 'kernel'> & Partial<KernelKMeansOptions>,
): Promise<ClusterModel> {
  const settings = withKernel(rows, options);
  ownOptions('trainKernelKMeans', settings, [
    'kernel',
    'clusters',
    'maxVectors',
    'starts',
    'maxIterations',
    'seed',
    'backend',
  ]);
  const {
    kernel,
    clusters,
    maxVectors = 100,
    starts = 3,
    maxIterations = 300,
    seed,
    signal,
    backend,
  } = settings;
  const resolved = checkDefinite('trainKernelKMeans', resolveKernel(kernel));
  const random = randomFrom(seed);
  const table = toTable(rows);
  if (checkInteger('clusters', clusters, 1) > table.count) {
    throw new RangeError(`clusters must be at most the number of rows, ${table.count}, but is ${clusters}.`);
  }
  checkInteger('starts', starts, 1);
  if (maxIterations !== Infinity) checkInteger('maxIterations', maxIterations, 0);
  const most = Math.min(checkMaxVectors(maxVectors), table.count);
  checkRoom('trainKernelKMeans', table.count, most);

  return runInWorkspace({ signal, backend }, function* (pool) {
    const embedding = yield* embed(pool, resolved, table, most, random);
    let best: Partition = { centres: [], cost: Infinity };
    for (let start = 0; start < starts; start++) {
      const partition = yield* settle(embedding, yield* seeds(embedding, clusters, random), maxIterations);
      if (partition.cost < best.cost) best = partition;
    }
    const { span } = embedding;
    const weights: Float64Array[] = [];
    for (let c = 0; c < clusters; c++, yield) weights.push(span.coefficientsOf(best.centres[c]));
    const norms = Float64Array.from(best.centres, (centre) => inner(centre, centre));
    return clusterModel(kernel, pickRows(table, span.pivots), weights, norms);
  });
}
