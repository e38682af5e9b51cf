import { isSparse, toAnyTable, type AnyTable } from '../../input/any-table.js';
import { checkInteger } from '../../input/checks.js';
import { refuseMisspelt } from '../../input/misspelt.js';
import {
  isSparseRow,
  toSparseRow,
  toSparseTable,
  type AnyRow,
  type AnyRows,
} from '../../input/sparse-rows.js';
import { toRow } from '../../input/table.js';

/** One or more functions `weights · row + bias`. Their weights lie one after another. */
export interface Planes {
  readonly weights: Float64Array;
  readonly biases: Float64Array;
  readonly features: number;
  /** The training rows stated no width, so a row may name later columns. Their weights are 0. */
  readonly isOpen: boolean;
}

/** Each plane's value at one row. */
export function valuesAt(planes: Planes, row: AnyRow): Float64Array {
  const { features, isOpen } = planes;
  if (isOpen || isSparseRow(row)) return planeValues(planes, toSparseRow(row, features, isOpen));
  return planeValues(planes, { values: toRow(row, features), count: 1, features });
}

/** The same for each row in turn, in one array. */
export function valuesAtEach(
  planes: Planes,
  rows: AnyRows,
  options: { threads?: number } = {},
): Float64Array {
  const { features, isOpen } = planes;
  refuseMisspelt(options, ['threads']);
  const { threads = 1 } = options;
  checkInteger('threads', threads, 1);
  return planeValues(
    planes,
    isOpen ? toSparseTable(rows, features, 'rows', true) : toAnyTable(rows, features),
  );
}

function planeValues({ weights, biases, features }: Planes, table: AnyTable): Float64Array {
  const { values, count } = table;
  const sparse = isSparse(table) ? table : undefined;
  const out = new Float64Array(count * biases.length);
  for (let row = 0, to = 0; row < count; row++) {
    for (let plane = 0, first = 0; plane < biases.length; plane++, first += features) {
      let sum = 0;
      if (sparse) {
        const { starts, indices } = sparse;
        for (let at = starts[row]; at < starts[row + 1] && indices[at] < features; at++)
          sum += values[at] * weights[first + indices[at]];
      } else for (let k = 0; k < features; k++) sum += values[row * features + k] * weights[first + k];
      out[to++] = sum + biases[plane];
    }
  }
  return out;
}

export function weightRows({ weights, biases, features }: Planes): number[][] {
  return Array.from(biases, (_, plane) =>
    Array.from(weights.subarray(plane * features, (plane + 1) * features)),
  );
}
