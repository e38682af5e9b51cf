import { planFor } from '../../evaluation/plan.js';
import { isSparse } from '../../input/any-table.js';
import { canShareMemory } from '../../runtime/platform.js';
import { inParallel, type FitControls } from '../../runtime/in-parallel.js';
import { runTask, settingsOf, type SolverOptions } from '../run-task.js';
import type { Settings, SolverProgress } from '../problem.js';
import { sizeOf, type PairSolution, type PairsProblem } from './pairs-problem.js';

/** Pairs of more rows than this keep several threads busy on each sweep, and are fitted one at a time. */
const LARGE_PAIR = 8000;

/** With fewer pairs than this for each thread, one would be left waiting for another's last. */
const PAIRS_PER_TASK = 3;

/** Milliseconds of work left that are worth the start of a worker. */
const WORTH_A_WORKER = 120;

/** Milliseconds between two reports. */
const INTERVAL = 50;

/**
 * Fits every pair. Small ones are shared among several tasks, each a thread that takes the next pair when it is free. The
 * first task starts alone, and starts the others once it sees enough work ahead. Who fits a pair changes no result.
 */
export async function solvePairs(
  given: Omit<PairsProblem, keyof Settings | 'cacheBytes' | 'owners' | 'taskId'>,
  options: SolverOptions,
): Promise<PairSolution[]> {
  const { threads, ...settings } = settingsOf(options, given);
  const bytes = 4 * given.pairs.length;
  const owners = new Int32Array(canShareMemory() ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes));
  const problem = { ...given, ...settings, owners };
  const sizes = problem.pairs.map((pair) => sizeOf(problem, pair));
  const largest = sizes.reduce((most, size) => Math.max(most, size));
  const tasks = Array.from({ length: taskCount(problem, largest, threads) }, () => ({
    iterations: 0,
    fraction: 0,
  }));
  const squares = sizes.reduce((sum, size) => sum + size * size, 0) * (given.folds ? 5 : 1);

  let startOthers: (isNeeded: boolean) => void;
  const areOthersNeeded = new Promise<boolean>((resolve) => (startOthers = resolve));
  let [began, due] = [0, 0];
  const report = (task: number, progress: SolverProgress): void => {
    const now = performance.now();
    began ||= now;
    tasks[task] = progress;
    const fraction = tasks.reduce((sum, task) => sum + task.fraction, 0);
    if ((now - began) * (1 - fraction) > WORTH_A_WORKER * fraction) startOthers(true);
    if (now < due) return;
    due = now + INTERVAL;
    const iterations = tasks.reduce((sum, task) => sum + task.iterations, 0);
    // The whole is done only when its trainer says so.
    options.onProgress?.({ ...progress, iterations, fraction: Math.min(fraction, 0.999) });
  };
  const startTask = async (_: unknown, controls: FitControls, task: number): Promise<PairSolution[]> => {
    if (task > 0 && !(await areOthersNeeded)) return [];
    const onProgress = (progress: SolverProgress): void => report(task, progress);
    const own = { ...controls, backend: options.backend, onProgress };
    return runTask<PairSolution[]>({ ...problem, taskId: task + 1 }, { largest, squares }, own).finally(() =>
      startOthers(false),
    );
  };
  const found = await inParallel(tasks, { threads, signal: options.signal }, startTask);
  return found.flat().sort((a, b) => a.pair - b.pair);
}

/** Tells the listener that every pair is done. */
export function reportDone(
  solutions: readonly PairSolution[],
  { tolerance = 0.001, onProgress }: SolverOptions,
): void {
  onProgress?.({
    iterations: solutions.reduce((sum, { iterations }) => sum + iterations, 0),
    gap: solutions.reduce((most, { fit }) => Math.max(most, fit.gap), 0),
    tolerance,
    fraction: 1,
  });
}

/** Every further task has a copy of the table and rows of its own, and all together should stay within `cacheBytes`. */
function taskCount(problem: Omit<PairsProblem, 'taskId'>, largest: number, threads: number): number {
  const { kernel, table, pairs, classes, cacheBytes } = problem;
  const most = Math.min(threads, pairs.length / PAIRS_PER_TASK);
  if (most < 2 || kernel.name === 'custom' || !canShareMemory() || (largest > LARGE_PAIR && !isSparse(table)))
    return 1;
  const { usedBytes } = planFor(
    problem,
    classes.map(({ length }) => length),
  );
  return Math.floor(Math.min(most, 1 + (cacheBytes - usedBytes) / (usedBytes + table.values.byteLength)));
}
