import { dot } from '../../core/algebra/vector.js';
import { Calls } from '../../core/objective/calls.js';
import type { Ending } from '../../core/objective/problem.js';
import type { StoppingOptions } from '../../core/objective/stopping.js';
import { isConverged, type StopReason } from '../../core/result.js';
import { minimize } from '../descent/minimize.js';
import { augmentedLagrangian, isConstrainedMinimum } from './lagrangian.js';
import { iterateSqp } from './sqp.js';
import type { Iterate, Reading, Task } from './task.js';

const MAX_ROUNDS = 12;

/**
 * Runs SQP and checks where it ends. If that is no minimum, a descent on the augmented Lagrangian gives it a new
 * start; if it is not feasible, a descent on the misses alone does, or shows that there is none to be had.
 */
export function solveInRounds(
  task: Task,
  first: Reading,
  { maxIterations = 10_000, objectiveTolerance }: StoppingOptions,
): { reading: Reading; reason: StopReason; multipliers?: Float64Array } {
  const { calls } = task.problem;
  let [from, reading, left] = [first.x, first, maxIterations];
  let lastFeasible: Reading | undefined;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const start = task.measure(from);
    if (!start) return { reading, reason: calls.exhausted ? 'max-calls' : 'not-finite' };
    const candidate = iterateSqp(task, start, Math.min(left, 200 + 10 * from.length));
    const { iterate, multipliers, ranAway } = candidate;
    const isFeasible = task.isFeasible(iterate);
    [reading, left] = [iterate, left - candidate.iterations];
    if (isFeasible && ranAway) return { reading, reason: 'unbounded' };
    if (isFeasible && isConstrainedMinimum(task, candidate, objectiveTolerance))
      return { reading, multipliers, reason: 'objective-change' };
    if (calls.exhausted) return { reading, reason: 'max-calls' };
    if (left <= 0) return { reading, reason: 'max-iterations' };

    if (isFeasible && !(lastFeasible && lastFeasible.y < iterate.y)) lastFeasible = iterate;
    if (task.isFeasible(iterate, 1e3)) {
      const lagrangian = augmentedLagrangian(task, candidate, 10 ** (2 + round / 2));
      const { point, reason } = descend(task, lagrangian, iterate.x, calls);
      from = reason === 'unbounded' ? iterate.x : point.x;
      continue;
    }
    const restored = restore(task, ranAway ? [start] : [iterate, start]);
    if (restored.isHopeless && !lastFeasible && !calls.exhausted)
      return { reading: task.read(restored.x), reason: 'infeasible' };
    from = restored.x;
  }
  return { reading: lastFeasible ?? reading, reason: 'stalled' };
}

/** Minimizes the squared misses from each start in turn. It is hopeless if each ends in a minimum above zero. */
function restore(task: Task, starts: Iterate[]): { x: Float64Array; isHopeless: boolean } {
  const { constraints } = task;
  const sizes = starts
    .map((start) => task.rowSizes(start))
    .reduce((late, early) => early.map((size, j) => size || late[j]));
  const squares = (x: Float64Array): number => {
    task.problem.calls.checkSignal();
    const misses = constraints.misses(constraints.at(x)).map((miss, j) => miss / (sizes[j] || 1));
    return dot(misses, misses);
  };
  const endings: Ending[] = [];
  for (const start of starts) {
    const ending = descend(task, squares, start.x, new Calls({}));
    const { x } = ending.point;
    const values = constraints.at(x);
    constraints.fitSteps(x, sizes);
    const reached = { ...start, x, values, rows: constraints.rowsAt(x, values) };
    if (task.isFeasible(reached, 1e3)) return { x, isHopeless: false };
    endings.push(ending);
  }
  const { point, reason } = endings.reduce((a, b) => (b.point.y < a.point.y * (1 - 1e-6) ? b : a));
  // Misses that all but vanished may be zero to the check's accuracy. The next round measures them afresh.
  const isAboveZero = point.y > 1e-12 * squares(starts[starts.length - 1].x);
  return { x: point.x, isHopeless: isConverged(reason) && isAboveZero };
}

function descend(task: Task, f: (x: Float64Array) => number, start: Float64Array, calls: Calls): Ending {
  const settings = { method: 'bfgs', lineSearch: 'strong-wolfe', memory: 10 } as const;
  if (!Number.isFinite(f(start))) return { point: { x: start, y: Infinity }, reason: 'not-finite' };
  return minimize(f, { maxIterations: 500 }, settings, { sign: 1, start, box: task.problem.box, calls });
}
