import { planFor, type Source } from '../evaluation/plan.js';
import { isSparse, type AnyTable } from '../input/any-table.js';
import { checkInteger, checkPositive } from '../input/checks.js';
import { freshValues } from '../input/fresh-memory.js';
import type { Backend } from '../runtime/backend.js';
import { withPool } from '../runtime/with-pool.js';
import { coreCount, nodeThreads } from '../runtime/platform.js';
import { WorkerLostError } from '../runtime/scheduler.js';
import { runInSlices } from '../runtime/steps.js';
import { withConcurrencyLimit, isRunningAlone } from '../runtime/concurrency-limit.js';
import type { Settings, SolverProgress } from './problem.js';
import { stepsOf, type Task } from './tasks.js';

/** The options of every trainer that runs on the solver. */
export interface SolverOptions {
  /** The gap at which to stop, in the targets' units. Default 0.001, as in LIBSVM. */
  readonly tolerance?: number;
  /** The most threads to use. Default: one per core. The result does not depend on it. */
  readonly threads?: number;
  /** Forces WebAssembly or the native sweeps. Default: the native ones where they load. */
  readonly backend?: Backend;
  /** The most steps to take. Reaching it gives a usable model with `fit.converged` false. Default 100 million. */
  readonly maxIterations?: number;
  /** The most memory for kept kernel values and packed rows. Default 128 MiB, or 512 for a built-in kernel on dense rows. */
  readonly cacheBytes?: number;
  /** Aborting rejects the fit with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called at the start, at most twenty times a second, and at the end. */
  readonly onProgress?: (progress: SolverProgress) => void;
}

export const SOLVER_OPTIONS = [
  'tolerance',
  'threads',
  'backend',
  'maxIterations',
  'cacheBytes',
  'signal',
  'onProgress',
];

/** Up to this many multiplications for the whole kernel matrix, a fit takes less time than starting a worker. */
const SMALL_PROBLEM = 1.5e7;

/** Up to this many kernel values, a fit may take only a second, of which waiting for two workers would be a tenth. */
const MEDIUM_PROBLEM = 4.3e9;

/** A worker would need a copy of the table, and one of more values than this is worth sparing. */
const LARGE_TABLE = 2 ** 24;

/** A thread with fewer samples than this would spend its time waiting. */
const SAMPLES_PER_THREAD = 500;

/** The samples in a task's largest problem, and the sum over its problems of their squares. */
export interface Size {
  readonly largest: number;
  readonly squares: number;
}

/** Checks the options, and fills in their defaults. */
export function settingsOf(
  options: SolverOptions,
  { kernel, table }: Omit<Source, 'cacheBytes'>,
): Settings & { cacheBytes: number; threads: number } {
  const { tolerance = 0.001, maxIterations = 1e8, threads = coreCount() } = options;
  const { cacheBytes = kernel.name === 'custom' || isSparse(table) ? 2 ** 27 : 2 ** 29 } = options;
  return {
    tolerance: checkPositive('tolerance', tolerance),
    maxIterations: maxIterations === Infinity ? Infinity : checkInteger('maxIterations', maxIterations, 0),
    cacheBytes: checkPositive('cacheBytes', cacheBytes),
    threads: checkInteger('threads', threads, 1),
  };
}

/**
 * Runs the task on the calling thread or on a worker, with others to share its sweeps. If it loses a worker, it starts
 * again on the calling thread: once with new workers, and then alone. The result is the same.
 */
export function runTask<Result>(
  task: Task,
  { largest, squares }: Size,
  { threads: most, backend, signal, onProgress }: SolverOptions & { threads: number },
): Promise<Result> {
  const { kernel, table } = task;
  const work = squares * (table.values.length / table.count + 8);
  // A custom kernel is a function, which cannot be sent to a worker.
  const usesWorkers = kernel.name !== 'custom' && work > SMALL_PROBLEM;
  const sizes = 'classes' in task ? task.classes.map(({ length }) => length) : [largest];
  const isShared = usesWorkers && most > 1 && planFor(task, sizes).hasSharedSweeps;
  const threads = isShared ? Math.min(most, Math.ceil(largest / SAMPLES_PER_THREAD)) : 1;
  let fraction = 0;
  const report = (progress: SolverProgress): void => {
    fraction = Math.max(fraction, progress.fraction);
    onProgress?.({ ...progress, fraction });
  };
  const runHere = (workers: number): Promise<Result> =>
    withPool(
      (pool) => {
        pool.shareSweeps(workers);
        return runInSlices(stepsOf(task, pool.workspace, pool.scheduler), signal, report) as Promise<Result>;
      },
      { backend, signal },
    );
  const runOnWorker = (): Promise<Result> =>
    withPool((pool) => pool.runOnWorker(messageOf(task), threads, signal, report), { backend, signal });
  const retryWith = (workers: number) => (error: unknown) => {
    if (error instanceof WorkerLostError) return runHere(workers);
    throw error;
  };
  return withConcurrencyLimit(signal, () =>
    (!usesWorkers || callerCoordinates(squares, table) ? runHere(threads - 1) : runOnWorker())
      .catch(retryWith(threads - 1))
      .catch(retryWith(0)),
  );
}

/** A message copies its contents three times, and a buffer that is transferred not at all. */
function messageOf(task: Task): { task: Task; transfer: ArrayBuffer[] } {
  const values = freshValues(task.table.values.length);
  values.set(task.table.values);
  return { task: { ...task, table: { ...task.table, values } }, transfer: [values.buffer as ArrayBuffer] };
}

/** Whether the calling thread should begin at once, with workers joining in as they start. Never a browser's. */
function callerCoordinates(squares: number, { values }: AnyTable): boolean {
  return (
    isRunningAlone() &&
    (squares <= MEDIUM_PROBLEM || values.length > LARGE_TABLE) &&
    nodeThreads() !== undefined
  );
}
