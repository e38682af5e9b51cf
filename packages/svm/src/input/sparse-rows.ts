import { checkInteger, show } from './checks.js';
import { Entries, MAX_COLUMNS, type AnyRow, type AnyRows, type SparseRow } from './entries.js';
import { refuseMisspelt } from './misspelt.js';
import { takeValues } from './fresh-memory.js';
import { sparseToDense, type SparseTable } from './sparse-table.js';
import { isList, listed, looksSparse, type Row, type Table } from './table.js';

export { MAX_COLUMNS, type AnyRow, type AnyRows, type SparseRow };

export function isSparseRow(row: AnyRow): row is SparseRow {
  return looksSparse(row);
}

/** The width that a row states, as every dense one does. */
export function statedWidth(row: AnyRow): number | undefined {
  if (!isSparseRow(row)) return isList(row) ? row.length : undefined;
  return row.columns === undefined ? undefined : checkColumns(row.columns);
}

export function checkColumns(columns: number): number {
  if (checkInteger('columns', columns, 1) <= MAX_COLUMNS) return columns;
  throw new RangeError(`columns is ${columns}, and the limit is 50 million.`);
}

/**
 * Checks rows of either kind and copies their nonzeros. Without `features`, the first row that states a width sets it;
 * if none does, the table is as wide as its last index needs. With `isOpen`, a row may be wider than `features`.
 */
export function toSparseTable(
  given: AnyRows,
  features?: number,
  name: string = 'rows',
  isOpen: boolean = false,
): SparseTable {
  const rows = listed<readonly AnyRow[]>(given);
  if (!Array.isArray(rows)) throw new TypeError(`${name} must be an array of rows, but is ${show(rows)}.`);
  if (features === undefined && rows.length === 0)
    throw new RangeError(`${name} is empty: at least one row is needed.`);
  for (let row = 0; row < rows.length; row++) features ??= statedWidth(rows[row]);
  if (features === 0) throw new RangeError(`In ${name}, row 0 has no columns.`);
  return collect(rows, features, isOpen, (index) => `In ${name}, row ${index}`);
}

/** The same for a single row. */
export function toSparseRow(row: AnyRow, features: number, isOpen: boolean = false): SparseTable {
  return collect([row], features, isOpen, () => 'The row');
}

function collect(
  rows: readonly AnyRow[],
  features: number | undefined,
  isOpen: boolean,
  nameOf: (index: number) => string,
): SparseTable {
  const entries = new Entries();
  const starts = new Int32Array(rows.length + 1);
  let index = 0;
  const name = (): string => nameOf(index);
  entries.reserve(rows.reduce((sum, row) => sum + (isSparseRow(row) ? row.indices?.length || 0 : 0), 0));
  for (; index < rows.length; starts[++index] = entries.count)
    entries.add(rows[index], features, isOpen, name);
  return {
    starts,
    indices: entries.indices.subarray(0, entries.count),
    values: entries.values.subarray(0, entries.count),
    count: rows.length,
    features: Math.max(features ?? 1, entries.width),
  };
}

/** Writes sparse rows straight into a dense table. Gives up on any other row, or a bad one, without saying why. */
export function spreadRows(rows: readonly AnyRow[], features: number): Table | undefined {
  const dense = takeValues(rows.length * features).fill(0);
  for (let index = 0; index < rows.length; index++) {
    if (!looksSparse(rows[index])) return undefined;
    const { indices, values, columns = features } = rows[index] as SparseRow;
    const isWhole = columns === features && values?.length === indices.length;
    if (!isWhole || !spread(dense, index * features, features, indices, values)) return undefined;
  }
  return { values: dense, count: rows.length, features };
}

function spread(dense: Float64Array, offset: number, features: number, indices: Row, values: Row): boolean {
  for (let at = 0, last = -1; at < indices.length; at++) {
    const column = indices[at];
    const value = values[at];
    if (!(Number.isInteger(column) && column > last && column < features && Number.isFinite(value)))
      return false;
    dense[offset + column] = value;
    last = column;
  }
  return true;
}

/** Rows of either kind as arrays of `columns` numbers: by default, as many as the rows state or need. */
export function denseRows(rows: AnyRows, { columns }?: { columns?: number }): number[][];
export function denseRows(rows: AnyRows, options: { columns?: number } = {}): number[][] {
  refuseMisspelt(options, ['columns']);
  const { columns } = options;
  const { values, count, features } = sparseToDense(
    toSparseTable(rows, columns === undefined ? undefined : checkColumns(columns)),
  );
  return Array.from({ length: count }, (_, row) =>
    Array.from(values.subarray(row * features, (row + 1) * features)),
  );
}
