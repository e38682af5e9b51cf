import { Matrix } from '../../../algebra/matrix.js';
import { centre, inner } from '../../../algebra/vectors.js';
import { KernelMatrix, runInWorkspace } from '../../../evaluation/kernel-matrix.js';
import { checkInteger, checkPositive } from '../../../input/checks.js';
import { toSigns } from '../../../input/labels.js';
import { ownOptions, type RunOptions } from '../../../input/run-options.js';
import { allIndices, toColumn, toTable, type DenseRows, type Table } from '../../../input/table.js';
import { withKernel } from '../../../kernels/default-kernel.js';
import type { Kernel } from '../../../kernels/kernels.js';
import { checkMaxVectors, checkNoOverflow } from '../../../kernels/requirements.js';
import { resolveKernel, type ResolvedKernel } from '../../../kernels/resolve-kernel.js';
import { solvedModel, type SvmModel } from '../../../models/solved-model.js';
import type { Backend } from '../../../runtime/backend.js';
import type { Steps } from '../../../runtime/steps.js';
import type { WorkerPool } from '../../../runtime/worker-pool.js';
import { maximizeEvidence, type EvidenceMaximum } from './maximize-evidence.js';
import type { Design } from './design.js';
import { Evidence } from './evidence.js';
import { GaussianDesign } from './gaussian-design.js';
import { LogisticDesign } from './logistic-design.js';

export interface RvmOptions extends RunOptions {
  /** Any kernel: it need not be positive definite. */
  readonly kernel: Kernel;
  /** Stop when no single change raises the log evidence by more than this. Default 0.001. */
  readonly tolerance?: number;
  /** The most vectors, up to 2,000. Default 500. */
  readonly maxVectors?: number;
  /** The most changes to make. Reaching it gives a usable model with `fit.converged` false. Default 100,000. */
  readonly maxIterations?: number;
  /** Forces WebAssembly or the native sweeps. Default: the native ones where they load. */
  readonly backend?: Backend;
}

/** The whole kernel matrix is kept: 800 MB at this size. */
const MOST_ROWS = 10_000;

/**
 * Fits a relevance vector machine: Bayesian regression that finds the noise level and keeps few rows, with no `c`
 * or `epsilon` to tune. Requires at most 10,000 rows.
 *
 * In the model's `fit`, `objective` is minus the log evidence, and `gap` the most that one more change would gain.
 */
export async function trainRvm(
  rows: DenseRows,
  targets: ArrayLike<number>,
  options: Partial<RvmOptions> = {},
): Promise<SvmModel> {
  const settings = withKernel(rows, options);
  const task = readTask('trainRvm', rows, settings);
  const centred = toColumn('targets', targets, task.table.count);
  const mean = centre(centred);
  if (checkNoOverflow(Math.sqrt(inner(centred, centred))) === 0) {
    const fit = { converged: true, gap: 0, objective: 0, iterations: 0 };
    return solvedModel({ kernel: settings.kernel, table: task.table }, centred.fill(0), mean, fit);
  }
  return train(task, settings, mean, (basis) => new GaussianDesign(basis, centred));
}

/**
 * As `trainRvm`, for labels of +1 and -1. `predict` gives the log odds of +1, so its probability is
 * `1 / (1 + Math.exp(-model.predict(row)))`.
 */
export async function trainRvmClassifier(
  rows: DenseRows,
  labels: ArrayLike<number>,
  options: Partial<RvmOptions> = {},
): Promise<SvmModel> {
  const settings = withKernel(rows, options);
  const task = readTask('trainRvmClassifier', rows, settings);
  const signs = toSigns('trainRvmClassifier', labels, task.table.count).values;
  return train(
    task,
    settings,
    0,
    (basis, pool) => new LogisticDesign(pool.workspace, basis, signs, task.capacity),
  );
}

interface Task {
  readonly kernel: ResolvedKernel;
  readonly table: Table;
  readonly capacity: number;
  readonly tolerance: number;
  readonly maxIterations: number;
}

type MakeDesign = (basis: Matrix, pool: WorkerPool) => Design;

function readTask(owner: string, rows: DenseRows, options: RvmOptions): Task {
  ownOptions(owner, options, ['kernel', 'tolerance', 'maxVectors', 'maxIterations', 'backend']);
  const { kernel, tolerance = 0.001, maxVectors = 500, maxIterations = 100_000 } = options;
  const table = toTable(rows);
  if (table.count > MOST_ROWS) {
    throw new RangeError(`${owner} takes at most ${MOST_ROWS} rows, but was given ${table.count}.`);
  }
  return {
    kernel: resolveKernel(kernel),
    table,
    capacity: Math.min(checkMaxVectors(maxVectors), table.count + 1),
    tolerance: checkPositive('tolerance', tolerance),
    maxIterations: maxIterations === Infinity ? Infinity : checkInteger('maxIterations', maxIterations, 0),
  };
}

async function train(
  task: Task,
  { kernel, signal, backend }: RvmOptions,
  shift: number,
  makeDesign: MakeDesign,
): Promise<SvmModel> {
  const { weights, fit } = await runInWorkspace({ signal, backend }, (pool) =>
    search(task, pool, makeDesign),
  );
  const { table } = task;
  return solvedModel({ kernel, table }, weights.subarray(0, table.count), shift + weights[table.count], fit);
}

/** The candidates are the kernel at each row, and last a constant. */
function* search(task: Task, pool: WorkerPool, makeDesign: MakeDesign): Steps<EvidenceMaximum> {
  const { count } = task.table;
  const basis = new Matrix(pool.workspace, count + 1, count);
  yield* new KernelMatrix(task.kernel, task.table, pool).block(allIndices(count), allIndices(count), basis);
  basis.row(count).fill(1);
  const floors = new Float64Array(count);
  for (let c = 0; c < count; c++, yield) floors[c] = shiftToZero(basis.row(c));

  const design = makeDesign(basis, pool);
  const evidence = new Evidence(pool.workspace, design, task.capacity);
  const maximum = yield* maximizeEvidence(design, evidence, task.tolerance, task.maxIterations);
  maximum.weights[count] -= inner(floors, maximum.weights);
  return maximum;
}

/**
 * Shifts values that all have one sign until they touch 0, and returns what was taken off. A wide kernel is nearly
 * constant, and as it stands would raise the evidence only if the bias joined in the same step.
 */
function shiftToZero(values: Float64Array): number {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  const floor = Math.max(least, 0) + Math.min(most, 0);
  for (let i = 0; i < values.length; i++) values[i] -= floor;
  return floor;
}
