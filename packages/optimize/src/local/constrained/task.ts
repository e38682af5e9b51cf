import { allFinite, dot, norm } from '../../core/algebra/vector.js';
import { measureAxes } from '../../core/convergence/axes.js';
import { History } from '../../core/convergence/history.js';
import { Neighborhood } from '../../core/convergence/neighborhood.js';
import { STEPS_PER_SCALE } from '../../core/convergence/parabola.js';
import type { Point } from '../../core/objective/problem.js';
import type { SmoothProblem } from '../../core/objective/smooth-problem.js';
import type { Constraints } from './constraints.js';

/** The objective and the constraints at a point. */
export interface Reading {
  x: Float64Array;
  y: number;
  values: Float64Array;
}

export interface Iterate extends Reading, Point {
  rows: Float64Array[];
}

/** A constrained problem, with the scales that have been measured on it. */
export class Task {
  /** A distance that matters, in each variable. */
  units: Float64Array;
  /** The second derivative of the objective per unit, or a guess at it. */
  curvature = 1;
  /** How far each variable has been from the start. */
  readonly travel: Float64Array;

  constructor(
    readonly problem: SmoothProblem,
    readonly constraints: Constraints,
    readonly start: Float64Array,
    private readonly tolerance?: number,
  ) {
    this.units = start.map(() => 1);
    this.travel = start.map(() => 0);
  }

  read(x: Float64Array): Reading {
    const values = this.constraints.at(x);
    return { x, values, y: this.problem.value(x) };
  }

  /** Adds the derivatives to the latest reading. Undefined if any is not finite. */
  linearize(reading: Reading): Iterate | undefined {
    const { x, y, values } = reading;
    const gradient = this.problem.gradient(x, y);
    const rows = this.constraints.rowsAt(x, values);
    x.forEach((value, i) => (this.travel[i] = Math.max(this.travel[i], Math.abs(value - this.start[i]))));
    const isFinite = [[y], values, gradient, ...rows].every(allFinite);
    return isFinite ? { ...reading, gradient, rows } : undefined;
  }

  /** Measures the units at `x`: from the objective, or from the constraints for variables that it lacks. */
  measure(x: Float64Array): Iterate | undefined {
    const { box, calls, value, differences } = this.problem;
    const history = new History(this.start);
    history.record(this.start, value(this.start));
    const axes = measureAxes(new Neighborhood({ box, calls, value }, history, { x, y: value(x) }));
    differences.fit(x, axes.lengths);
    this.constraints.fitSteps(x);
    const iterate = this.linearize(this.read(x));
    if (!iterate) return undefined;

    const lengths = spreadThrough(iterate.rows, axes.lengths, axes.isIdle);
    const isPlain = hasPlainUnits(lengths, x);
    this.units = lengths.map((length) => (isPlain ? 1 : length * STEPS_PER_SCALE));
    const slope = norm(iterate.gradient) / Math.max(norm(x), 1);
    this.curvature = isPlain ? slope || 1 : axes.height * STEPS_PER_SCALE ** 2;
    // The first fit saw only the constraints with the largest numbers.
    this.constraints.fitSteps(x, this.rowSizes(iterate));
    return { ...iterate, rows: this.constraints.rowsAt(x, iterate.values) };
  }

  /** How much each constraint changes over one unit. */
  rowSizes({ rows }: Iterate): Float64Array {
    return Float64Array.from(rows, (row) => norm(row.map((slope, i) => slope * this.units[i])));
  }

  /** How much of each constraint's value may be due to rounding x. */
  roundings({ x, rows }: Iterate): Float64Array {
    const sizes = x.map((value) => Number.EPSILON * Math.abs(value));
    return Float64Array.from(rows, (row) => dot(row.map(Math.abs), sizes));
  }

  /**
   * By default a constraint may be missed by what a move of a billionth of the variables' scales would mend. The
   * scale of a timestamp may be its whole size, so a miss that would show in the user's units must be near rounding.
   */
  allowances(iterate: Iterate): Float64Array {
    const { x, rows } = iterate;
    const spans = this.units.map((unit, i) =>
      Math.min(unit, Math.max(Math.abs(x[i]), this.travel[i]) || unit),
    );
    return this.roundings(iterate).map((rounding, j) => {
      const size = dot(rows[j].map(Math.abs), spans);
      return this.tolerance ?? 2 * rounding + Math.min(1e-9 * size, Math.max(1e-6, 1e-13 * size));
    });
  }

  isFeasible(iterate: Iterate, leeway = 1): boolean {
    const allowances = this.allowances(iterate);
    return this.constraints.misses(iterate.values).every((miss, j) => miss <= leeway * allowances[j]);
  }
}

/** Whether the user's own units will do: the variables' scales are alike, and near their magnitudes. */
function hasPlainUnits(lengths: Float64Array, x: Float64Array): boolean {
  const usual = x.map((value) => Math.max(Math.abs(value), 0.1) / STEPS_PER_SCALE);
  const shortest = Math.min(...lengths);
  return lengths.every(
    (length, i) => length <= 100 * shortest && length <= 1e3 * usual[i] && length >= usual[i] / 100,
  );
}

/** Gives each variable of unknown length the one at which it moves a constraint as much as the known ones do. */
function spreadThrough(rows: Float64Array[], guesses: Float64Array, isUnknown: boolean[]): Float64Array {
  const lengths = guesses.map((length, i) => (isUnknown[i] ? 0 : length));
  for (let next = lengths.indexOf(0); next >= 0; next = lengths.indexOf(0)) {
    const sizes = rows.map((row) => norm(row.map((slope, i) => slope * lengths[i])));
    const implied = lengths.map(
      (length, i) =>
        length ||
        rows.reduce((least, row, j) => Math.min(least, sizes[j] / Math.abs(row[i]) || Infinity), Infinity),
    );
    if (implied.every((length, i) => lengths[i] > 0 || length === Infinity)) lengths[next] = guesses[next];
    else lengths.set(implied.map((length) => (length < Infinity ? length : 0)));
  }
  return lengths;
}
