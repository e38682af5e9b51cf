import { Matrix } from '../algebra/matrix.js';
import { total } from '../algebra/vectors.js';
import type { Table } from '../input/table.js';
import { checkNoOverflow } from '../kernels/requirements.js';
import type { ResolvedKernel } from '../kernels/resolve-kernel.js';
import { withPool, type PoolOptions } from '../runtime/with-pool.js';
import { runInSlices, type Steps } from '../runtime/steps.js';
import type { WorkerPool } from '../runtime/worker-pool.js';
import { withConcurrencyLimit } from '../runtime/concurrency-limit.js';
import type { Workspace } from '../runtime/workspace.js';
import { MAX_SIDE, kernelSums, type Evaluator, type KernelSums } from './evaluator.js';
import { GeneralEvaluator } from './general-evaluator.js';
import { SimdEvaluator } from './simd-evaluator.js';

/** Rows filled at a time. A sweep goes down the columns, so it would touch every page of a tall block before it paused. */
const BAND = 128;

/** Runs `work` on the calling thread, in slices, with a workspace of its own. */
export function runInWorkspace<Result>(
  { signal, backend }: PoolOptions,
  work: (pool: WorkerPool) => Steps<Result>,
): Promise<Result> {
  return withConcurrencyLimit(signal, () =>
    withPool((pool) => runInSlices(work(pool), signal), { signal, backend }),
  );
}

/** Any kernel's values between the rows of a table, in float64 and with its constant, computed on demand. */
export class KernelMatrix {
  readonly #evaluator: Evaluator;
  readonly #sum: KernelSums;
  readonly #workspace: Workspace;
  readonly #constant: number;

  constructor(kernel: ResolvedKernel, table: Table, { workspace, scheduler }: WorkerPool) {
    this.#evaluator =
      kernel.name === 'custom'
        ? new GeneralEvaluator(kernel, table, workspace, 0)
        : new SimdEvaluator(kernel, table, workspace, scheduler);
    this.#sum = kernelSums(this.#evaluator, workspace, table.count);
    this.#workspace = workspace;
    this.#constant = kernel.constant ?? 0;
    checkNoOverflow(this.#evaluator.largestValue + this.#constant);
  }

  /** Σ weights[s] · K(target, sources[s]) for each target. Passing the same `targets` array again saves work. */
  *sums(targets: Int32Array, sources: Int32Array, weights: Float64Array): Steps<Float64Array> {
    const values = yield* this.#sum(targets, sources, weights);
    return shift(values.slice(), this.#constant * total(weights));
  }

  /** K(rows[r], columns[c]), in the top left corner of `out`. */
  *block(
    rows: Int32Array,
    columns: Int32Array,
    out: Matrix = new Matrix(this.#workspace, rows.length, columns.length),
  ): Steps<Matrix> {
    const { rowBytes } = out;
    for (let top = 0; top < rows.length; top += BAND) {
      for (let left = 0; left < columns.length; left += MAX_SIDE) {
        const place = { address: out.address + top * rowBytes + left * 8, rowBytes };
        const [down, across] = [rows.subarray(top, top + BAND), columns.subarray(left, left + MAX_SIDE)];
        yield* this.#evaluator.matrix(down, across, place, 'Double');
      }
    }
    checkNoOverflow(this.#evaluator.largestValue);
    out.clearPadding();
    for (let r = 0; r < rows.length && this.#constant !== 0; r++, yield) shift(out.row(r), this.#constant);
    return out;
  }
}

function shift(values: Float64Array, by: number): Float64Array {
  if (by !== 0) for (let k = 0; k < values.length; k++) values[k] += by;
  return values;
}
