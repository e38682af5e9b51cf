import { greedyFit } from '../../algebra/greedy-fit.js';
import { KernelMatrix, runInWorkspace } from '../../evaluation/kernel-matrix.js';
import { checkInteger } from '../../input/checks.js';
import { toSigns } from '../../input/labels.js';
import { ownOptions, type RunOptions } from '../../input/run-options.js';
import { allIndices, toTable, type DenseRows, type Table } from '../../input/table.js';
import { withKernel } from '../../kernels/default-kernel.js';
import type { Kernel } from '../../kernels/kernels.js';
import { checkDefinite, checkMaxVectors } from '../../kernels/requirements.js';
import { resolveKernel } from '../../kernels/resolve-kernel.js';
import type { Backend } from '../../runtime/backend.js';
import type { Steps } from '../../runtime/steps.js';
import type { WorkerPool } from '../../runtime/worker-pool.js';
import { drawIndices, randomFrom } from '../../sampling/random.js';

export interface RankFeaturesOptions extends RunOptions {
  readonly kernel: Kernel;
  /** How many features to rank. The work grows with this times the number of columns. Default: all. */
  readonly count?: number;
  /** The centroids are projected on the span of this many random rows, up to 2,000. Default 100. */
  readonly maxVectors?: number;
  /** Decides which rows those are. Default 0. */
  readonly seed?: number;
  /** Forces WebAssembly or the native sweeps. Default: the native ones where they load. */
  readonly backend?: Backend;
}

export interface RankedFeature {
  /** The column, counted from 0. */
  readonly feature: number;
  /** The distance between the classes' centroids, with this feature and all before it. */
  readonly separation: number;
}

/**
 * Orders the columns for labels of +1 and -1, best first: each is the one that, with those before it, puts the two
 * classes' centroids furthest apart in the kernel's feature space. A custom kernel sees 0 in the other columns.
 */
export async function rankFeatures(
  rows: DenseRows,
  labels: ArrayLike<number>,
  options: Partial<RankFeaturesOptions> = {},
): Promise<RankedFeature[]> {
  const settings = withKernel(rows, options);
  ownOptions('rankFeatures', settings, ['kernel', 'count', 'maxVectors', 'seed', 'backend']);
  const kernel = checkDefinite('rankFeatures', resolveKernel(settings.kernel));
  const table = toTable(rows);
  const { count = table.features, maxVectors = 100, seed, signal, backend } = settings;
  if (checkInteger('count', count, 1) > table.features) {
    throw new RangeError(`count must be at most the number of columns, ${table.features}, but is ${count}.`);
  }
  const { values, members } = toSigns('rankFeatures', labels, table.count);
  // With these weights the rows add up to one centroid minus the other.
  const weights = values.map((sign) => sign / members[sign > 0 ? 1 : 0].length);
  const landmarks = drawIndices(randomFrom(seed), table.count, checkMaxVectors(maxVectors));
  const everyRow = allIndices(table.count);

  function* separationWith(pool: WorkerPool, columns: number[]): Steps<number> {
    pool.workspace.reset();
    const matrix = new KernelMatrix(kernel, onlyColumns(table, columns, kernel.name === 'custom'), pool);
    const correlations = yield* matrix.sums(landmarks, everyRow, weights);
    const gram = yield* matrix.block(landmarks, landmarks);
    return Math.sqrt((yield* greedyFit(pool.workspace, gram, correlations, landmarks.length)).explained);
  }

  return runInWorkspace({ signal, backend }, function* (pool) {
    const ranking: RankedFeature[] = [];
    while (ranking.length < count) {
      const chosen = ranking.map(({ feature }) => feature);
      let best = { feature: -1, separation: -1 };
      for (let feature = 0; feature < table.features; feature++) {
        if (chosen.includes(feature)) continue;
        const separation = yield* separationWith(pool, [...chosen, feature]);
        if (separation > best.separation) best = { feature, separation };
      }
      ranking.push(best);
    }
    return ranking;
  });
}

/** The other columns are dropped, or with `inPlace` set to 0. To a built-in kernel that is the same. */
function onlyColumns(table: Table, columns: number[], inPlace: boolean): Table {
  const { count } = table;
  const features = inPlace ? table.features : columns.length;
  const values = new Float64Array(count * features);
  columns.forEach((column, position) => {
    const to = inPlace ? column : position;
    for (let row = 0; row < count; row++)
      values[row * features + to] = table.values[row * table.features + column];
  });
  return { values, count, features };
}
