import { show } from './checks.js';
import { takeValues } from './fresh-memory.js';
import { badValue, checkWidth, isList, looksSparse, MAX_VALUES, type Row, type RowMatrix } from './table.js';

/** A row that lists only some of its columns. The rest are 0. */
export interface SparseRow {
  /** Columns, counted from 0, in rising order. */
  readonly indices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  /** The length of the whole row, if it is known. A model then refuses rows of any other. */
  readonly columns?: number;
}

export type AnyRow = Row | SparseRow;
export type AnyRows = readonly AnyRow[] | RowMatrix;

/** A linear model's weights take 400 MB at this width. */
export const MAX_COLUMNS = 50e6;

/** The nonzeros of the rows so far. */
export class Entries {
  indices: Int32Array = new Int32Array(0);
  values: Float64Array = new Float64Array(0);
  count = 0;
  /** One past the last column that any row names. */
  width = 0;

  reserve(more: number): void {
    if (this.count + more <= this.values.length) return;
    if (this.count + more > MAX_VALUES)
      throw new RangeError('The rows hold over 250 million values, the limit.');
    const { indices, values } = this;
    const room = Math.min(Math.max(this.count + more, 2 * this.count), MAX_VALUES);
    (this.indices = new Int32Array(room)).set(indices);
    (this.values = takeValues(room)).set(values);
  }

  /** With `isOpen`, a row may be wider than `features`. `name` is called only to word an error. */
  add(row: AnyRow, features: number | undefined, isOpen: boolean, name: () => string): void {
    if (looksSparse(row)) return this.#addSparse(row as SparseRow, isOpen ? undefined : features, name);
    checkWidth(row, Math.max(features ?? 1, isOpen && isList(row) ? row.length : 0), name);
    this.#addDense(row, name);
  }

  #addDense(row: Row, name: () => string): void {
    this.reserve(row.length);
    const { indices, values } = this;
    let { count } = this;
    for (let column = 0, { length } = row; column < length; column++) {
      const value = row[column];
      if (value === 0) continue;
      if (!Number.isFinite(value)) throw badValue(name(), column, value);
      indices[count] = column;
      values[count++] = value;
    }
    this.count = count;
    this.width = Math.max(this.width, row.length);
  }

  #addSparse(row: SparseRow, features: number | undefined, name: () => string): void {
    checkLists(row, features, name);
    const { indices: columns, values: given } = row;
    const { length } = columns;
    this.reserve(length);
    const { indices, values } = this;
    const end = features ?? MAX_COLUMNS;
    let { count } = this;
    let last = -1;
    for (let at = 0; at < length; at++) {
      const column = columns[at];
      const value = given[at];
      if (!Number.isInteger(column) || column <= last || column >= end)
        throw badIndex(name(), column, last, end);
      if (!Number.isFinite(value)) throw badValue(name(), column, value);
      indices[count] = last = column;
      values[count] = value;
      if (value !== 0) count++;
    }
    this.count = count;
    this.width = Math.max(this.width, last + 1);
  }
}

function checkLists(
  { indices, values, columns }: SparseRow,
  features: number | undefined,
  name: () => string,
): void {
  if (!isList(indices) || !isList(values))
    throw new TypeError(
      `${name()} needs arrays of indices and values, but has ${show(indices)} and ${show(values)}.`,
    );
  if (indices.length !== values.length)
    throw new RangeError(`${name()} has ${indices.length} indices and ${values.length} values.`);
  if (columns !== undefined && features !== undefined && columns !== features)
    throw new RangeError(`${name()} has ${show(columns)} columns where ${features} are expected.`);
}

function badIndex(name: string, column: number, last: number, end: number): RangeError {
  const start = `${name} has the index ${show(column)}`;
  if (!Number.isInteger(column) || column < 0)
    return new RangeError(`${start}: indices are whole numbers from 0.`);
  if (column <= last) return new RangeError(`${start} after ${last}: indices must rise.`);
  const limit = end === MAX_COLUMNS ? 'the limit is 50 million' : `there are ${end}`;
  return new RangeError(`${start}, and ${limit} columns, counted from 0.`);
}
