import type { SparseTable } from '../../input/sparse-table.js';
import { allIndices, type Table } from '../../input/table.js';
import type { SimdKernel } from '../../kernels/resolve-kernel.js';
import { withPoolSync } from '../../runtime/with-pool.js';
import { coreCount } from '../../runtime/platform.js';
import { WorkerLostError } from '../../runtime/scheduler.js';
import { runAtOnce } from '../../runtime/steps.js';
import type { WorkerPool } from '../../runtime/worker-pool.js';
import { roundUp } from '../../runtime/workspace.js';
import { kernelSums, type Evaluator } from '../evaluator.js';
import { SimdEvaluator } from '../simd-evaluator.js';
import { SparseEvaluator } from '../sparse/sparse-evaluator.js';
import type { BatchOptions, Term } from './sums.js';

/** Multiplications that one thread does in about the 30 ms it takes to start another. */
const WORK_PER_THREAD = 3e8;
/** The same for the half millisecond it takes to wake one that is already running. */
const WORK_PER_WAKING = 5e6;

/** Queries, and vectors, whose kernel values are made at a time when several terms share them. */
const SIDE = 128;

/** Each term's value at each query, one query after another. */
export function simdSums(
  kernel: SimdKernel,
  vectors: Table,
  terms: readonly Term[],
  queries: Table,
  options?: BatchOptions,
): Float64Array {
  return onThreads(queries.count * vectors.count * (vectors.features + 12), options, (pool) => {
    if (terms.length > 1 || terms[0].slots.length > vectors.count)
      return sharedSums(kernel, vectors, terms, queries, pool);
    const evaluator = new SimdEvaluator(kernel, vectors, pool.workspace, pool.scheduler, { queries });
    return termByTerm(evaluator, terms, queries.count, pool);
  });
}

/** The same for sparse rows, as `SparseEvaluator` takes them. */
export function sparseSimdSums(
  kernel: SimdKernel,
  vectors: SparseTable,
  terms: readonly Term[],
  queries: SparseTable,
  options?: BatchOptions,
): Float64Array {
  const uses = terms.reduce((sum, { slots }) => sum + slots.length, 0);
  const entries = queries.starts[queries.count] - queries.starts[0];
  return onThreads(uses * (4 * entries + 12 * queries.count), options, (pool) => {
    const evaluator = new SparseEvaluator(kernel, vectors, pool.workspace, pool.scheduler, { queries });
    return termByTerm(evaluator, terms, queries.count, pool);
  });
}

/** Shares `work` multiplications among as many threads as pay. If one is lost, the calling thread starts again alone. */
function onThreads(
  work: number,
  { threads = coreCount(), backend }: BatchOptions = {},
  sums: (pool: WorkerPool) => Float64Array,
): Float64Array {
  const sumsOn = (most: number): Float64Array =>
    withPoolSync(backend, (pool) => {
      const toWake = Math.min(pool.size, Math.floor(work / WORK_PER_WAKING));
      pool.shareSweeps(Math.min(most - 1, Math.max(toWake, Math.floor(work / WORK_PER_THREAD))));
      return sums(pool);
    });
  try {
    return sumsOn(threads);
  } catch (error) {
    if (error instanceof WorkerLostError) return sumsOn(1);
    throw error;
  }
}

function termByTerm(
  evaluator: Evaluator,
  terms: readonly Term[],
  queries: number,
  { workspace }: WorkerPool,
): Float64Array {
  const targets = allIndices(queries);
  const sum = kernelSums(evaluator, workspace, queries);
  const out = new Float64Array(queries * terms.length);
  terms.forEach(({ slots, weights }, term) => {
    const sums = runAtOnce(sum(targets, slots, weights));
    for (let row = 0; row < queries; row++) out[row * terms.length + term] = sums[row];
  });
  return out;
}

function sharedSums(
  kernel: SimdKernel,
  vectors: Table,
  terms: readonly Term[],
  queries: Table,
  { workspace, scheduler }: WorkerPool,
): Float64Array {
  const evaluator = new SimdEvaluator(kernel, vectors, workspace, scheduler, { queries });
  const indices = allIndices(Math.max(vectors.count, queries.count));
  const rowBytes = roundUp(Math.min(SIDE, queries.count), 8) * 8;
  const matrix = workspace.allocate(vectors.count * rowBytes);
  const totals = workspace.allocate(rowBytes);
  const places = terms.map(({ slots, weights }) => {
    const place = {
      list: workspace.allocate(slots.length * 4),
      weights: workspace.allocate(slots.length * 8),
    };
    workspace.integers(place.list, slots.length).set(slots.map((slot) => matrix + slot * rowBytes));
    workspace.doubles(place.weights, slots.length).set(weights);
    return place;
  });

  const out = new Float64Array(queries.count * terms.length);
  for (let done = 0; done < queries.count; done += SIDE) {
    const columns = indices.subarray(done, Math.min(done + SIDE, queries.count));
    for (let top = 0; top < vectors.count; top += 4 * SIDE) {
      const rows = indices.subarray(top, Math.min(top + 4 * SIDE, vectors.count));
      runAtOnce(evaluator.matrix(rows, columns, { address: matrix + top * rowBytes, rowBytes }, 'Double'));
    }
    const sums = workspace.doubles(totals, columns.length);
    places.forEach(({ list, weights }, term) => {
      sums.fill(0);
      workspace.loops.addListed(totals, columns.length * 8, list, weights, terms[term].slots.length);
      for (let row = 0; row < sums.length; row++) out[(done + row) * terms.length + term] = sums[row];
    });
  }
  return out;
}
