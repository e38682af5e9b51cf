import { allIndices, largestSize } from '../input/table.js';
import type { Scheduler } from '../runtime/scheduler.js';
import type { Steps } from '../runtime/steps.js';
import type { Workspace } from '../runtime/workspace.js';
import { fitPairs } from './pairs/fit-pairs.js';
import type { PairsProblem } from './pairs/pairs-problem.js';
import type { Problem, Solution, SolverProgress } from './problem.js';
import { throttled } from './progress.js';
import { allowedLoss } from './stopping/rounding.js';
import { Solver } from './solver.js';

/** What one thread coordinates, be it the caller's or a worker. */
export type Task = Problem | PairsProblem;

export function stepsOf(
  task: Task,
  workspace: Workspace,
  scheduler: Scheduler,
): Steps<unknown, SolverProgress> {
  return 'pairs' in task ? fitPairs(task, workspace, scheduler) : fitOne(task, workspace, scheduler);
}

function* fitOne(
  problem: Problem,
  workspace: Workspace,
  scheduler: Scheduler,
): Steps<Solution, SolverProgress> {
  const { rows = allIndices(problem.table.count) } = problem;
  const bound = Math.max(largestSize(problem.lower), largestSize(problem.upper));
  const solver = new Solver(
    problem,
    [rows],
    allowedLoss(problem.tolerance, bound, rows.length),
    workspace,
    scheduler,
  );
  solver.choose([0], rows);
  const { beta, biases, sums, fit, shift } = yield* solver.solve(problem, throttled());
  return {
    beta: beta.slice(),
    biases: biases.map((bias) => bias - shift),
    sums: sums.map((sum) => sum + shift),
    fit,
  };
}
