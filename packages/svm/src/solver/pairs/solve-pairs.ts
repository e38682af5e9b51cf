import { isSparse } from '../../input/any-table.js';
import { canShareMemory } from '../../runtime/platform.js';
import { inParallel, type FitControls } from '../../runtime/in-parallel.js';
import { runTask, settingsOf, type SolverOptions } from '../run-task.js';
import type { Settings, SolverProgress } from '../problem.js';
import { sizeOf, type PairSolution, type PairsProblem } from './pairs-problem.js';

/** Pairs of more rows than this keep several threads busy on each sweep, and are fitted one at a time. */
const LARGE_PAIR = 8000;

/** With fewer pairs than this for each thread, one would be left waiting for another's last. */
const PAIRS_PER_LANE = 3;

/** Every lane has its own copy of the table, and all together hold at most this many values. */
const MOST_COPIED = 1e8;

/** Milliseconds of work left that are worth the start of a worker. */
const WORTH_A_WORKER = 120;

/** Milliseconds between two reports. */
const INTERVAL = 50;

/**
 * Fits every pair. Small ones are shared among *lanes*, each a thread that takes the next pair when it is free. The
 * first lane starts alone, and starts the others once it sees enough work ahead. Who fits a pair changes no result.
 */
export async function solvePairs(
  posed: Omit<PairsProblem, keyof Settings | 'cacheBytes' | 'owners' | 'lane'>,
  options: SolverOptions,
): Promise<PairSolution[]> {
  const { threads, ...settings } = settingsOf(options, posed);
  const bytes = 4 * posed.pairs.length;
  const owners = new Int32Array(canShareMemory() ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes));
  const problem = { ...posed, ...settings, owners };
  const sizes = problem.pairs.map((pair) => sizeOf(problem, pair));
  const largest = sizes.reduce((most, size) => Math.max(most, size));
  const lanes = Array.from({ length: lanesFor(problem, largest, threads) }, () => ({
    iterations: 0,
    fraction: 0,
  }));
  const squares = sizes.reduce((sum, size) => sum + size * size, 0) * (posed.folds ? 5 : 1);

  let startOthers: (isNeeded: boolean) => void;
  const areOthersNeeded = new Promise<boolean>((resolve) => (startOthers = resolve));
  let [began, due] = [0, 0];
  const report = (lane: number, progress: SolverProgress): void => {
    const now = performance.now();
    began ||= now;
    lanes[lane] = progress;
    const fraction = lanes.reduce((sum, lane) => sum + lane.fraction, 0);
    if ((now - began) * (1 - fraction) > WORTH_A_WORKER * fraction) startOthers(true);
    if (now < due) return;
    due = now + INTERVAL;
    const iterations = lanes.reduce((sum, lane) => sum + lane.iterations, 0);
    // The whole is done only when its trainer says so.
    options.onProgress?.({ ...progress, iterations, fraction: Math.min(fraction, 0.999) });
  };
  const runLane = async (_: unknown, controls: FitControls, lane: number): Promise<PairSolution[]> => {
    if (lane > 0 && !(await areOthersNeeded)) return [];
    const onProgress = (progress: SolverProgress): void => report(lane, progress);
    const own = { ...controls, backend: options.backend, onProgress };
    return runTask<PairSolution[]>({ ...problem, lane: lane + 1 }, { largest, squares }, own).finally(() =>
      startOthers(false),
    );
  };
  const found = await inParallel(lanes, { threads, signal: options.signal }, runLane);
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

function lanesFor(
  { kernel, table, pairs }: Omit<PairsProblem, 'lane'>,
  largest: number,
  threads: number,
): number {
  if (kernel.name === 'custom' || !canShareMemory() || (largest > LARGE_PAIR && !isSparse(table))) return 1;
  return Math.max(
    1,
    Math.floor(Math.min(threads, pairs.length / PAIRS_PER_LANE, MOST_COPIED / table.values.length)),
  );
}
