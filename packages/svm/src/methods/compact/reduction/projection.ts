// A model is a point w = Σ αₛ φ(xₛ) of the kernel's feature space. For other vectors z, the weights β that bring
// Σ βᵥ φ(zᵥ) nearest to it solve K(z, z) β = K(z, x) α, and leave a squared distance of |w|² - βᵀK(z, z)β
// (Burges, 1996). That distance times √K(row, row) bounds how far any prediction moves.
import { greedyFit, type GreedyFit } from '../../../algebra/greedy-fit.js';
import { Matrix } from '../../../algebra/matrix.js';
import { KernelMatrix } from '../../../evaluation/kernel-matrix.js';
import { allIndices, type Table } from '../../../input/table.js';
import type { ResolvedKernel } from '../../../kernels/resolve-kernel.js';
import type { Steps } from '../../../runtime/steps.js';
import type { WorkerPool } from '../../../runtime/worker-pool.js';
import type { Slope } from './minimize-in-steps.js';

export interface Original {
  readonly kernel: ResolvedKernel;
  readonly vectors: Table;
  readonly weights: Float64Array;
}

export interface Projection extends Slope {
  readonly fit: GreedyFit;
}

/** The step of a central difference, as a share of the vectors' spread. */
const DIFFERENCE_STEP = 1e-5;

/**
 * Projects the original on the span of `moved`. The value is the squared distance less |w|², and the gradient is in
 * the coordinates of `moved`. Frees whatever the workspace held.
 */
export function* project(
  pool: WorkerPool,
  original: Original,
  moved: Float64Array,
  spread: number,
): Steps<Projection> {
  pool.workspace.reset();
  const { kernel, vectors, weights } = original;
  const { features } = vectors;
  const size = moved.length / features;
  const both = joined(features, moved, vectors.values);
  const matrix = new KernelMatrix({ ...kernel, constant: 0 }, both, pool);
  const indices = allIndices(both.count);
  const own = indices.subarray(0, size);
  const values = yield* matrix.block(own, indices);

  // With these weights the rows of `both` add up to -w, and once β is in place, to the error.
  const error = new Float64Array(both.count);
  error.set(
    weights.map((weight) => -weight),
    size,
  );
  const correlations = (yield* values.times(error)).map((sum) => -sum);
  const fit = yield* greedyFit(pool.workspace, yield* matrix.block(own, own), correlations, size);
  fit.picked.forEach((v, at) => (error[v] = fit.weights[at]));

  // β is optimal, so its own change does not count: the gradient at zᵥ is 2βᵥ times that of the error as a function.
  const gradient =
    kernel.name === 'rbf'
      ? yield* rbfSlopes(pool, kernel.gamma, both, values, error)
      : yield* numericalSlopes(
          pool,
          { kernel: { ...kernel, constant: 0 }, vectors: both, weights: error },
          moved,
          spread,
        );
  for (let at = 0; at < gradient.length; at++) gradient[at] *= 2 * error[Math.floor(at / features)];
  return { value: -fit.explained, gradient, fit };
}

/** The slope of K(z, x) in z is 2γ · K(z, x) · (x - z). */
function* rbfSlopes(
  pool: WorkerPool,
  gamma: number,
  both: Table,
  values: Matrix,
  error: Float64Array,
): Steps<Float64Array> {
  const { features } = both;
  const moments = new Matrix(pool.workspace, features + 1, both.count);
  for (let k = 0; k < features; k++, yield) fillMoments(moments.row(k), both, k, error);
  moments.row(features).set(error);
  const sums = new Matrix(pool.workspace, features + 1, values.rows);
  yield* values.timesEach(moments, features + 1, sums);

  const slopes = new Float64Array(values.rows * features);
  const masses = sums.row(features);
  for (let k = 0; k < features; k++) {
    const sum = sums.row(k);
    for (let v = 0, at = k; v < values.rows; v++, at += features) {
      slopes[at] = 2 * gamma * (sum[v] - masses[v] * (both.values[at] - both.values[k]));
    }
  }
  return slopes;
}

/** Measured from the first row, which keeps the digits of data far from the origin. */
function fillMoments(out: Float64Array, { values, features }: Table, k: number, weights: Float64Array): void {
  for (let p = 0; p < out.length; p++) out[p] = weights[p] * (values[p * features + k] - values[k]);
}

function* numericalSlopes(
  pool: WorkerPool,
  error: Original,
  moved: Float64Array,
  spread: number,
): Steps<Float64Array> {
  const { count, features } = error.vectors;
  const step = DIFFERENCE_STEP * spread;
  const slopes = new Float64Array(moved.length);
  for (let k = 0; k < features; k++) {
    const nudged = (by: number): Float64Array =>
      moved.map((value, at) => (at % features === k ? value + by : value));
    const table = joined(features, error.vectors.values, nudged(step), nudged(-step));
    const indices = allIndices(table.count);
    pool.workspace.reset();
    const matrix = new KernelMatrix(error.kernel, table, pool);
    const sums = yield* matrix.sums(indices.subarray(count), indices.subarray(0, count), error.weights);
    const size = sums.length / 2;
    for (let v = 0; v < size; v++) slopes[v * features + k] = (sums[v] - sums[size + v]) / (2 * step);
  }
  return slopes;
}

export function joined(features: number, ...parts: Float64Array[]): Table {
  const values = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (values.set(part, at), at + part.length), 0);
  return { values, count: values.length / features, features };
}
