import type { Vector } from '../core/algebra/vector.js';
import { readBox, type Bounds, type Box } from '../core/input/box.js';
import { readRows } from '../core/input/matrix.js';
import { readFinite } from '../core/input/numbers.js';
import { checkFields, checkLimit, lengthOf } from '../core/input/structure.js';
import type { Hessian } from './hessian.js';

/** One constraint for each row, on `rows[i] · x` against `values[i]`. */
export interface LinearConstraints {
  rows: readonly Vector[];
  values: Vector;
}

export interface QpOptions extends Bounds {
  /** `rows[i] · x = values[i]`. They may repeat each other. */
  equalities?: LinearConstraints;
  /** `rows[i] · x <= values[i]`. Negate a row and its value for `>=`. A value of 1e20 or more is no limit. */
  inequalities?: LinearConstraints;
}

/**
 * @internal
 * Minimize `½ xᵀ hessian x + gradient · x` over the x in the box with `rows[i] · x <= values[i]`, where the first
 * `equalityCount` rows hold with equality. Only a bound or an inequality's value may be infinite.
 */
export interface Program<H extends Hessian = Hessian> extends LinearConstraints {
  hessian: H;
  gradient: Float64Array;
  box: Box;
  equalityCount: number;
}

/** Callers write this and beyond for no limit, as other solvers ask them to. */
const NO_LIMIT = 1e20;

/** @internal Checks the constraints of a program on `n` variables. */
export function readConstraints(
  solver: string,
  options: QpOptions,
  n: number,
): Omit<Program, 'hessian' | 'gradient'> {
  const [equalities, inequalities] = (['equalities', 'inequalities'] as const).map((name) => {
    const given = options[name];
    if (given === undefined) return { rows: [], values: [] };
    checkFields(name, given, ['rows', 'values']);
    const count = lengthOf(`${name}.rows`, given.rows);
    checkLimit(solver, count, 5000, name);
    return {
      rows: count === 0 ? [] : readRows(`${name}.rows`, given.rows, { columns: n }, readFinite),
      values: [...readFinite(`${name}.values`, given.values, count)],
    };
  });
  const { lower, upper } = readBox(options, n);
  // A variable that is confined to such numbers keeps both its bounds.
  const box = {
    lower: lower.map((bound, j) => (bound <= -NO_LIMIT && upper[j] > -NO_LIMIT ? -Infinity : bound)),
    upper: upper.map((bound, j) => (bound >= NO_LIMIT && lower[j] < NO_LIMIT ? Infinity : bound)),
  };
  return {
    box,
    rows: [...equalities.rows, ...inequalities.rows],
    values: [
      ...equalities.values,
      ...inequalities.values.map((value) => (value < NO_LIMIT ? value : Infinity)),
    ],
    equalityCount: equalities.rows.length,
  };
}

/** @internal The constraints that `n` variables are at least 0 and, if `total` is finite, add up to it. */
export function nonnegative(n: number, total = Infinity): Omit<Program, 'hessian' | 'gradient'> {
  const rows = total < Infinity ? [new Float64Array(n).fill(1)] : [];
  return { box: readBox({ lower: 0 }, n), rows, values: rows.map(() => total), equalityCount: rows.length };
}
