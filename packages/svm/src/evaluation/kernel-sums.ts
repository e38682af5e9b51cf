import { allIndices, columnMeans, rowOf, toArrays, type Table } from '../input/table.js';
import { dot } from '../kernels/kernels.js';
import type { ResolvedKernel, SimdKernel } from '../kernels/resolve-kernel.js';
import { coreCount } from '../runtime/platform.js';
import { runAtOnce } from '../runtime/steps.js';
import { Team } from '../runtime/team.js';
import { summer } from './evaluator.js';
import { foldRows } from './linear-evaluator.js';
import { SimdEvaluator } from './simd-evaluator.js';

/** Multiplications that one thread does in about the 30 ms it takes to start another. */
const WORK_PER_THREAD = 3e8;
/** The same for the half millisecond it takes to wake one that is already running. */
const WORK_PER_WAKING = 5e6;

/** Query values handled at a time, which bounds the working memory. */
const SLAB_VALUES = 2 ** 21;

/** The function `x → Σ weights[v] · K(vectors[v], x)`, in float64. */
export interface Expansion {
  at(row: Float64Array): number;
  /** A row's value does not depend on the other rows, nor on `threads`. */
  atEach(queries: Table, threads?: number): Float64Array;
}

export function expansion(kernel: ResolvedKernel, vectors: Table, weights: Float64Array): Expansion {
  if (kernel.constant) {
    const inner = expansion({ ...kernel, constant: 0 }, vectors, weights);
    const shift = kernel.constant * weights.reduce((sum, weight) => sum + weight, 0);
    return {
      at: (row) => inner.at(row) + shift,
      atEach: (queries, threads) => inner.atEach(queries, threads).map((sum) => sum + shift),
    };
  }
  if (kernel.name === 'custom') {
    const rows = toArrays(vectors);
    return rowByRow((row) => {
      const query = [...row];
      return rows.reduce((sum, vector, v) => sum + weights[v] * kernel.compute(vector, query), 0);
    });
  }
  if (kernel.name === 'linear') {
    const centre = columnMeans(vectors);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const folded = foldRows(vectors, allIndices(vectors.count), weights, centre).map(
      (sum, k) => sum + total * centre[k],
    );
    return rowByRow((row) => dot(folded, row));
  }
  return {
    at: (row) => sumInJavaScript(kernel, vectors, weights, row),
    atEach: (queries, threads = coreCount()) => sumsInSimd(kernel, vectors, weights, queries, threads),
  };
}

function rowByRow(at: Expansion['at']): Expansion {
  return {
    at,
    atEach: (queries) => new Float64Array(queries.count).map((_, index) => at(rowOf(queries, index))),
  };
}

/** For one row, copying the vectors into WebAssembly's memory would cost more than SIMD saves. */
function sumInJavaScript(
  kernel: Exclude<SimdKernel, { name: 'linear' }>,
  { values, count, features }: Table,
  weights: Float64Array,
  row: Float64Array,
): number {
  let sum = 0;
  for (let v = 0, at = 0; v < count; v++) {
    let pairing = 0;
    if (kernel.name === 'rbf') {
      for (let k = 0; k < features; k++, at++) pairing += (values[at] - row[k]) * (values[at] - row[k]);
      sum += weights[v] * Math.exp(-kernel.gamma * pairing);
    } else {
      for (let k = 0; k < features; k++, at++) pairing += values[at] * row[k];
      pairing = kernel.gamma * pairing + kernel.offset;
      sum += weights[v] * (kernel.name === 'sigmoid' ? Math.tanh(pairing) : pairing ** kernel.degree);
    }
  }
  return sum;
}

function sumsInSimd(
  kernel: SimdKernel,
  vectors: Table,
  weights: Float64Array,
  queries: Table,
  threads: number,
): Float64Array {
  const { features } = vectors;
  const sums = new Float64Array(queries.count);
  const work = queries.count * vectors.count * (features + 12);
  const slabRows = Math.ceil(SLAB_VALUES / features);
  const team = Team.borrow();
  try {
    const toWake = Math.min(team.size, Math.floor(work / WORK_PER_WAKING));
    team.callHelpers(Math.min(threads - 1, Math.max(toWake, Math.floor(work / WORK_PER_THREAD))));
    for (let done = 0; done < queries.count; done += slabRows) {
      const values = queries.values.subarray(done * features, (done + slabRows) * features);
      const slab = { values, count: values.length / features, features };
      team.workspace.reset();
      const evaluator = new SimdEvaluator(kernel, vectors, team.workspace, team.board, slab);
      const indices = allIndices(vectors.count + slab.count);
      const sum = summer(evaluator, team.workspace, slab.count);
      const steps = sum(indices.subarray(vectors.count), indices.subarray(0, vectors.count), weights);
      sums.set(runAtOnce(steps), done);
    }
  } finally {
    team.release();
  }
  return sums;
}
