import type { Problem, Settings, Solution } from './problem.js';
import { runTask, settingsOf, type SolverOptions } from './run-task.js';

export { SOLVER_OPTIONS, type SolverOptions } from './run-task.js';

export async function solve(
  given: Omit<Problem, keyof Settings | 'cacheBytes'>,
  options: SolverOptions,
): Promise<Solution> {
  const { threads, ...settings } = settingsOf(options, given);
  const { count } = given.table;
  const size = { largest: count, squares: count * count };
  const solution = await runTask<Solution>({ ...given, ...settings }, size, { ...options, threads });
  const { iterations, gap } = solution.fit;
  options.onProgress?.({ iterations, gap, tolerance: settings.tolerance, fraction: 1 });
  return solution;
}
