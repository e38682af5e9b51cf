import type { AnyRows } from '../input/sparse-rows.js';
import type { Kernel } from '../kernels/kernels.js';
import { trainingRows, type TrainingRows } from '../kernels/training-rows.js';
import { resolveBackend } from '../runtime/backend.js';
import type { Problem, Settings, Solution } from './problem.js';
import { runTask, settingsOf, type SolverOptions } from './run-task.js';

export { SOLVER_OPTIONS, type SolverOptions } from './run-task.js';

/** Checks and copies a machine's rows. The backend comes first, since the native one makes fresh memory cheaper. */
export function machineRows(
  rows: AnyRows,
  { kernel, backend }: SolverOptions & { kernel?: Kernel },
): TrainingRows {
  resolveBackend(backend);
  return trainingRows(rows, kernel);
}

export async function solve(
  given: Omit<Problem, keyof Settings | 'cacheBytes'>,
  options: SolverOptions,
): Promise<Solution> {
  const { threads, ...settings } = settingsOf(options, given);
  const count = given.targets.length;
  const size = { largest: count, squares: count * count };
  const solution = await runTask<Solution>({ ...given, ...settings }, size, { ...options, threads });
  const { iterations, gap } = solution.fit;
  options.onProgress?.({ iterations, gap, tolerance: settings.tolerance, fraction: 1 });
  return solution;
}
