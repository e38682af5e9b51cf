import { recycle } from './fresh-memory.js';
import {
  isSparseRow,
  spreadRows,
  statedWidth,
  toSparseTable,
  type AnyRow,
  type AnyRows,
} from './sparse-rows.js';
import {
  addSparseRow,
  pickSparseRows,
  sparseToDense,
  spreadSparseRows,
  type SparseTable,
} from './sparse-table.js';
import {
  copyRows,
  isList,
  listed,
  MAX_VALUES,
  pickRows,
  rowOf,
  toTable,
  type Rows,
  type Table,
} from './table.js';

export type AnyTable = Table | SparseTable;

/** How rows were given. `open` ones are sparse and state no width, so later rows may have columns that they lack. */
export type RowForm = 'dense' | 'sparse' | 'open';

/** Rows with a smaller share of nonzeros than this are quicker to work on as a sparse table. */
const SPARSE_SHARE = 0.1;

/** A half, less room for what else a fit holds. */
const KEPT_IN_PLACE = 0.45;

/** Dense rows are judged by this many of them. */
const SAMPLED_ROWS = 64;

export function isSparse(table: AnyTable): table is SparseTable {
  return 'starts' in table;
}

/** Checks and copies rows of either kind, into the kind of table that suits their share of zeros. */
export function toAnyTable(given: AnyRows, features?: number, name: string = 'rows'): AnyTable {
  const rows = listed(given);
  if (!Array.isArray(rows) || !(rows.some(isSparseRow) || areMostlyZeros(rows as Rows)))
    return toTable(rows as Rows, features, name);
  const width = rows.some(isSparseRow) ? widthIfDense(rows, features) : undefined;
  return suitedTable((width && spreadRows(rows, width)) || toSparseTable(rows, features, name));
}

/** The width of rows that list too many values to be worth holding sparsely. They have yet to be checked. */
function widthIfDense(rows: readonly AnyRow[], features: number | undefined): number | undefined {
  let [entries, needed] = [0, 1];
  for (const row of rows) {
    const list = isSparseRow(row) ? row.indices : row;
    if (!isList(list)) return undefined;
    features ??= statedWidth(row);
    entries += list.length;
    if (list.length > 0) needed = Math.max(needed, list[list.length - 1] + 1);
  }
  const values = rows.length * (features ?? needed);
  const isDense =
    entries > SPARSE_SHARE * values && values <= MAX_VALUES && Number.isInteger(features ?? needed);
  return isDense ? (features ?? needed) : undefined;
}

/** The same rows, in the kind of table that suits their share of zeros. */
export function suitedTable(table: AnyTable): AnyTable {
  const { values, count, features } = table;
  const most = SPARSE_SHARE * count * features;
  if (isSparse(table)) return values.length <= most ? table : sparseToDense(table);
  let nonzeros = 0;
  for (let at = 0; at < values.length && nonzeros <= most; at++) if (values[at] !== 0) nonzeros++;
  return nonzeros <= most ? asSparse(table) : table;
}

/** Requires rows that have been checked. */
export function formOf(rows: AnyRows): RowForm {
  if (!Array.isArray(rows) || !rows.some(isSparseRow)) return 'dense';
  return rows.some((row) => statedWidth(row) !== undefined) ? 'sparse' : 'open';
}

export function asSparse(table: AnyTable): SparseTable {
  if (isSparse(table)) return table;
  return toSparseTable(
    Array.from({ length: table.count }, (_, row) => rowOf(table, row)),
    table.features,
  );
}

function areMostlyZeros(rows: Rows): boolean {
  let [nonzeros, values] = [0, 0];
  for (let index = 0; index < rows.length; index += Math.ceil(rows.length / SAMPLED_ROWS)) {
    const row = rows[index];
    if (!isList(row)) return false;
    for (let column = 0; column < row.length; column++) if (row[column] !== 0) nonzeros++;
    values += row.length;
  }
  return nonzeros < SPARSE_SHARE * values;
}

export function pickAnyRows(table: AnyTable, rows: ArrayLike<number>): AnyTable {
  return isSparse(table) ? pickSparseRows(table, rows) : pickRows(table, rows);
}

/**
 * The rows that a model keeps, which must rise. It uses up the table: if they are half of it, they move up within it,
 * so that a fit never holds its rows one and a half times.
 */
export function keepRows(table: AnyTable, rows: ArrayLike<number>): AnyTable {
  const { values, features } = table;
  if (isSparse(table) || rows.length * features * 8 < KEPT_IN_PLACE * values.buffer.byteLength) {
    const picked = pickAnyRows(table, rows);
    recycle(table);
    return picked;
  }
  copyRows(values, values, features, rows);
  return { values: values.subarray(0, rows.length * features), count: rows.length, features };
}

/** Writes these rows densely, one after another, to the start of `into`. */
export function stageRows(into: Float64Array, table: AnyTable, rows: Int32Array): void {
  if (isSparse(table)) spreadSparseRows(into, table, rows);
  else copyRows(into, table.values, table.features, rows);
}

export function asDense(table: AnyTable): Table {
  return isSparse(table) ? sparseToDense(table) : table;
}

/** Σ weights[row] · row */
export function weightedSum(table: AnyTable, weights: Float64Array): Float64Array {
  const sparse = asSparse(table);
  const sum = new Float64Array(table.features);
  weights.forEach((weight, row) => addSparseRow(sum, sparse, row, weight));
  return sum;
}
