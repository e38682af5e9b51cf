import { show } from './checks.js';
import { freshValues, takeValues } from './fresh-memory.js';

/** One sample's features: an array or a typed array. */
export type Row = ArrayLike<number>;
export type Rows = readonly Row[];

/** A matrix of the ml-matrix package, or anything else that can list its rows. */
export interface RowMatrix {
  to2DArray(): number[][];
}

export type DenseRows = Rows | RowMatrix;

export function listed<Listed>(rows: Listed | RowMatrix): Listed | number[][] {
  const matrix = rows as RowMatrix;
  return typeof matrix?.to2DArray === 'function' ? matrix.to2DArray() : (rows as Listed);
}

/** Checked rows, copied one after another into a single array. */
export interface Table {
  readonly values: Float64Array;
  readonly count: number;
  readonly features: number;
}

/** They take 2 GB, and some methods hold them in the 4 GB that WebAssembly can address. */
export const MAX_VALUES = 250e6;

export function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === 'object' && value !== null && Number.isInteger((value as Row).length);
}

/** Whether `row` is meant as `{ indices, values }`. Every array has a `values` too. */
export function looksSparse(row: unknown): boolean {
  return typeof row === 'object' && row !== null && 'indices' in row;
}

/** Requires a list of `features` items. `name` is called only to word an error. */
export function checkWidth(row: unknown, features: number, name: () => string): asserts row is Row {
  if (looksSparse(row)) {
    throw new TypeError(
      `${name()} is sparse, and this method takes only dense rows: convert them with denseRows(rows).`,
    );
  }
  if (!isList(row)) {
    const remedy =
      show(row) === 'an object' ? ' For records, see fitEncoder, tuneClassifier and tuneSvr.' : '';
    throw new TypeError(`${name()} must be an array of numbers, but is ${show(row)}.${remedy}`);
  }
  if (row.length !== features) {
    const detail = `column ${Math.min(row.length, features)} is ${row.length < features ? 'missing' : 'one too many'}`;
    throw new RangeError(`${name()} has ${row.length} columns where ${features} are expected: ${detail}.`);
  }
}

export function badValue(name: string, column: number, value: unknown): TypeError {
  return new TypeError(`${name}, column ${column} must be a finite number, but is ${show(value)}.`);
}

/** Copies `row` into `into` at `offset`. */
function copyRow(
  row: unknown,
  features: number,
  into: Float64Array,
  offset: number,
  name: () => string,
): void {
  checkWidth(row, features, name);
  for (let column = 0; column < features; column++) {
    const value = row[column];
    // Number.isFinite, or naming `value` in the error, would have V8 box every number that passes.
    if (typeof value !== 'number' || value - value !== 0) throw badValue(name(), column, row[column]);
    into[offset + column] = value;
  }
}

/** Checks and copies a single row. */
export function toRow(row: Row, features: number): Float64Array {
  const values = new Float64Array(features);
  copyRow(row, features, values, 0, () => 'The row');
  return values;
}

/**
 * Checks and copies rows; errors count rows and columns from 0.
 * Without `features` the first row sets the width, and there must be one.
 */
export function toTable(given: DenseRows, features?: number, name: string = 'rows'): Table {
  const rows = listed<Rows>(given);
  if (!Array.isArray(rows)) throw new TypeError(`${name} must be an array of rows, but is ${show(rows)}.`);
  if (features === undefined) {
    if (rows.length === 0) throw new RangeError(`${name} is empty: at least one row is needed.`);
    features = isList(rows[0]) ? rows[0].length : 1;
    if (features === 0) throw new RangeError(`In ${name}, row 0 has no columns.`);
  }
  if (rows.length * features > MAX_VALUES)
    throw new RangeError(
      `${name} has ${rows.length} rows of ${features} columns: the limit is 250 million values.`,
    );
  const values = takeValues(rows.length * features);
  let index = 0;
  const rowName = (): string => `In ${name}, row ${index}`;
  for (; index < rows.length; index++) copyRow(rows[index], features, values, index * features, rowName);
  return { values, count: rows.length, features };
}

/** Checks and copies one finite number per row. */
export function toColumn(name: string, column: ArrayLike<number>, count: number): Float64Array {
  if (!isList(column)) throw new TypeError(`${name} must be an array of numbers, but is ${show(column)}.`);
  if (column.length !== count) throw new RangeError(`${name} has ${column.length} values for ${count} rows.`);
  const values = new Float64Array(count);
  for (let row = 0; row < count; row++) {
    if (!Number.isFinite(column[row])) {
      throw new TypeError(`In ${name}, row ${row} must be a finite number, but is ${show(column[row])}.`);
    }
    values[row] = column[row];
  }
  return values;
}

/** A view of one row, not a copy. */
export function rowOf({ values, features }: Table, index: number): Float64Array {
  return values.subarray(index * features, (index + 1) * features);
}

/** A view costs about as much as copying this many values one by one. */
export const NARROW_RUN = 64;

/** Copies these rows of `values` to the start of `into`. */
export function copyRows(
  into: Float64Array,
  values: Float64Array,
  features: number,
  indices: ArrayLike<number>,
): void {
  for (let row = 0, to = 0; row < indices.length;) {
    let from = indices[row] * features;
    do row++;
    while (row < indices.length && indices[row] === indices[row - 1] + 1);
    const end = row * features;
    if (end - to > NARROW_RUN) into.set(values.subarray(from, from + end - to), to);
    else while (to < end) into[to++] = values[from++];
    to = end;
  }
}

export function pickRows({ values, features }: Table, indices: ArrayLike<number>): Table {
  const picked = freshValues(indices.length * features);
  copyRows(picked, values, features, indices);
  return { values: picked, count: indices.length, features };
}

export function toArrays(table: Table): number[][] {
  return Array.from({ length: table.count }, (_, index) => [...rowOf(table, index)]);
}

export function columnMeans({ values, count, features }: Table): Float64Array {
  // Summing differences from the first row keeps the digits of data far from the origin, and a constant exact.
  const means = new Float64Array(features);
  for (let at = 0; at < values.length; at += features) {
    for (let column = 0; column < features; column++) means[column] += values[at + column] - values[column];
  }
  return count === 0 ? means : means.map((sum, column) => values[column] + sum / count);
}

/** 0, 1, … up to `count - 1`. */
export function allIndices(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let index = 0; index < count; index++) indices[index] = index;
  return indices;
}

export function largestSize(values: Float64Array): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) largest = Math.max(largest, Math.abs(values[index]));
  return largest;
}
