import { rowsOf, type Symmetric } from '../../core/algebra/symmetric.js';
import { allFinite, maxAbs } from '../../core/algebra/vector.js';
import { stepsFrom } from '../../core/input/box.js';
import { RowHessian } from '../../quadratic/hessian.js';
import { minimize } from '../../quadratic/minimize.js';
import type { Iterate, Task } from './task.js';

interface Proposal {
  step: Float64Array;
  multipliers: Float64Array;
}

/** Multipliers this many times the objective's slope mean that the linearized constraints all but conflict. */
const STEEPEST = 1e6;

/**
 * The step that minimizes the quadratic model subject to the linearized constraints. If they conflict, it misses
 * them by as little as it can. `hessian` is per unit, and relative to the task's curvature.
 */
export function propose(task: Task, iterate: Iterate, hessian: Symmetric): Proposal | undefined {
  const { units, curvature } = task;
  const { equalityCount } = task.constraints;
  const n = units.length;
  const sizes = task.rowSizes(iterate).map((size) => size || 1);
  const rows = iterate.rows.map((row, j) => row.map((slope, i) => (slope * units[i]) / sizes[j]));
  const values = iterate.values.map((value, j) => -value / sizes[j]);
  const gradient = iterate.gradient.map((slope, i) => (slope * units[i]) / curvature);
  const room = stepsFrom(iterate.x, task.problem.box);
  const [lower, upper] = [room.lower, room.upper].map((side) => side.map((part, i) => part / units[i]));
  const pull = Math.max(maxAbs(gradient), maxAbs(hessian));

  // Each slack variable lets one constraint be missed, at the given price.
  const solve = (slacks: number[], price: number): Proposal | undefined => {
    const size = n + slacks.length;
    const padded = (head: Float64Array, tail: (j: number) => number): Float64Array =>
      Float64Array.from([...head, ...slacks.map(tail)]);
    const wide = new Float64Array(size * size);
    for (let i = 0; i < n; i++) wide.set(hessian.subarray(i * n, (i + 1) * n), i * size);
    const all = rows.map((row, j) => padded(row, (k) => (k === j ? Math.sign(values[j]) : 0)));
    const solved = minimize({
      hessian: new RowHessian(rowsOf(wide, size)),
      gradient: padded(gradient, () => price),
      box: { lower: padded(lower, () => 0), upper: padded(upper, () => Infinity) },
      rows: all,
      values,
      equalityCount,
    });
    const { x, reason, multipliers: forces } = solved;
    if (reason !== 'optimal' || !allFinite(x) || !(maxAbs(forces) <= STEEPEST * pull)) return undefined;
    return {
      step: units.map((unit, i) =>
        x[i] <= lower[i] ? room.lower[i] : x[i] >= upper[i] ? room.upper[i] : x[i] * unit,
      ),
      multipliers: forces.map((force, j) => (force * curvature) / sizes[j]),
    };
  };
  const misses = task.constraints.misses(iterate.values);
  const missed = [...misses.keys()].filter((j) => misses[j] > 0);
  return solve([], 0) ?? solve(missed, 100 * pull);
}
