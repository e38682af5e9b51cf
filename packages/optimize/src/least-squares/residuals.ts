import type { Vector } from '../core/algebra/vector.js';
import type { Box } from '../core/input/box.js';
import { readRows } from '../core/input/matrix.js';
import { checkPositive, readFinite, readNumbers } from '../core/input/numbers.js';
import { synchronous, type Calls } from '../core/objective/calls.js';
import { Differences } from '../core/objective/differences.js';

export interface Residuals {
  at(x: Float64Array): Float64Array;
  /** The columns of the Jacobian: for each variable, the derivatives of all residuals. */
  columnsAt(x: Float64Array, residuals: Float64Array): Float64Array[];
  /** The relative error to expect in a column. */
  error: number;
  /** The same columns from shorter steps, whose errors differ. Missing if the user gave the Jacobian. */
  otherColumnsAt?(x: Float64Array, residuals: Float64Array): Float64Array[];
  /** Mends the steps of the latest columns, and tells whether any changed. Missing if the user gave the Jacobian. */
  straighten?(x: Float64Array, residuals: Float64Array): boolean;
}

/** The user's residuals, counted, and their Jacobian. */
export function checkedResiduals(
  residuals: (x: number[]) => Vector,
  {
    jacobian,
    differenceStep = 1e-6,
  }: { jacobian?: (x: number[]) => readonly Vector[]; differenceStep?: number },
  { start, box, calls }: { start: Float64Array; box: Box; calls: Calls },
): Residuals {
  checkPositive('differenceStep', differenceStep);
  const call = synchronous('residuals', residuals);
  let count: number | undefined;
  const at = (x: Float64Array): Float64Array => {
    if (!calls.grant()) return new Float64Array(count ?? 0).fill(NaN);
    const values = (count === undefined ? readFinite : readNumbers)('residuals(x)', call(x), count);
    count = values.length;
    return values;
  };
  if (jacobian === undefined) {
    const differences = new Differences(start, box, differenceStep);
    return {
      at,
      error: 3e-9,
      columnsAt: (x, values) => differences.columns(at, x, values),
      otherColumnsAt: (x, values) => differences.columns(at, x, values, 0.7),
      straighten: (x, values) => differences.straighten(at, x, values),
    };
  }
  const callJacobian = synchronous('jacobian', jacobian);
  return {
    at,
    error: 1e-13,
    columnsAt(x, values) {
      const rows = readRows('jacobian(x)', callJacobian(x), { rows: values.length, columns: x.length });
      return Array.from(x, (_, i) => values.map((_, k) => rows[k][i]));
    },
  };
}
