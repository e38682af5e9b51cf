import { norm } from '../../core/algebra/vector.js';
import { checkMinimum } from '../../core/convergence/check-minimum.js';
import { History } from '../../core/convergence/history.js';
import { Neighborhood } from '../../core/convergence/neighborhood.js';
import type { Candidate } from './sqp.js';
import type { Task } from './task.js';

/**
 * The augmented Lagrangian (Rockafellar, 1973): the objective plus λc + ρc² / 2 for each constraint, an inequality's
 * term staying level once it has reached its bottom. It is nowhere above the objective on the feasible set. So a
 * feasible point where the two agree, and which is a free minimum of this one, is a constrained minimum.
 */
export function augmentedLagrangian(
  task: Task,
  { iterate, multipliers }: Candidate,
  stiffness: number,
): (x: Float64Array) => number {
  const { equalityCount } = task.constraints;
  const slope = norm(iterate.gradient.map((part, i) => part * task.units[i]));
  const weights = task
    .rowSizes(iterate)
    .map((size) => (stiffness * Math.max(task.curvature, slope)) / (size || 1) ** 2);
  return (x) => {
    const { y, values } = task.read(x);
    let sum = 0;
    values.forEach((value, j) => {
      const miss = j < equalityCount ? value : Math.max(value, -multipliers[j] / weights[j]);
      sum += miss * (multipliers[j] + (weights[j] * miss) / 2);
    });
    return y + sum;
  };
}

/** Checks a feasible candidate. Too soft a penalty may fail a true minimum, but none passes a false one. */
export function isConstrainedMinimum(task: Task, candidate: Candidate, objectiveTolerance?: number): boolean {
  const { x, y } = candidate.iterate;
  const { box, calls } = task.problem;
  return [10, 1e4].some((stiffness) => {
    const value = augmentedLagrangian(task, candidate, stiffness);
    const history = new History(task.start, { gain: objectiveTolerance });
    history.record(task.start, value(task.start));
    history.travel.set(task.travel);
    const near = new Neighborhood({ box, calls, value, isPenalty: true }, history, { x, y: value(x) });
    const { verdict } = checkMinimum(near);
    const slack = Math.max(near.height, 1e-12 * history.magnitude(y), objectiveTolerance ?? 0);
    return verdict === 'minimum' && !calls.exhausted && y - near.seen.y <= 100 * slack;
  });
}
