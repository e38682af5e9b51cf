import type { Vector } from '../algebra/vector.js';
import { readRows } from '../input/matrix.js';
import { synchronous } from './calls.js';
import { Differences } from './differences.js';
import type { Setting } from './setting.js';

/** Residuals or constraints, with their Jacobian. */
export interface VectorFunction {
  at(x: Float64Array): Float64Array;
  /** For each variable, the derivatives of all values. */
  columnsAt(x: Float64Array, values: Float64Array): Float64Array[];
  /** Missing if the user gave the Jacobian. */
  differences?: Differences;
}

/** Adds the user's `jacobian`, which errors call by `name`, or else differences. */
export function withJacobian(
  at: VectorFunction['at'],
  [name, jacobian]: [string, ((x: number[]) => readonly Vector[])?],
  { start, box }: Setting,
  differenceStep?: number,
): VectorFunction {
  const differences = new Differences(start, box, differenceStep);
  if (jacobian === undefined)
    return { at, differences, columnsAt: (x, values) => differences.columns(at, x, values) };
  const call = synchronous(name, jacobian);
  const rowsAt = (x: Float64Array, rows: number): Float64Array[] =>
    readRows(`${name}(x)`, call(x), { rows, columns: x.length });
  return { at, columnsAt: (x, values) => transpose(rowsAt(x, values.length)) };
}

export function transpose(rows: Float64Array[]): Float64Array[] {
  const blank = new Float64Array(rows.length);
  return Array.from(rows[0], (_, i) => blank.map((_, k) => rows[k][i]));
}
