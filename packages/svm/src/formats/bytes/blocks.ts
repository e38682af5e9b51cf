// How a list or a table is cut into runs, and put together again. Neither way makes a second copy of it.
import type { SparseTable } from '../../input/sparse-table.js';
import type { Table } from '../../input/table.js';
import { damaged, type Cursor } from './frame.js';
import { readRun, RUN_LENGTH } from './runs.js';

/** What stands in the JSON for a block: its layout, and then its sizes. */
export type Shape =
  | [layout: 'list', length: number]
  | [layout: 'rows' | 'columns', count: number, features: number]
  | [layout: 'sparse', count: number, features: number, nonzeros: number];

/** Columns are gathered this many at a time, so that each visit to a row uses whole cache lines. */
const STRIP_COLUMNS = 32;

export function* listRuns(list: Float64Array): Generator<Float64Array> {
  for (let start = 0; start < list.length; start += RUN_LENGTH)
    yield list.subarray(start, start + RUN_LENGTH);
}

export function readList(cursor: Cursor, length: number): Float64Array {
  const list = new Float64Array(length);
  for (const run of listRuns(list)) readRun(cursor, run);
  return list;
}

/** Some columns of some rows, which `scratch` has room for, one column after another. */
interface Strip {
  /** The place of its first number in the table. */
  readonly start: number;
  readonly rows: number;
  readonly columns: number;
  readonly scratch: Float64Array;
}

function* stripsOf({ count, features }: Table): Generator<Strip> {
  const scratch = new Float64Array(Math.min(count, RUN_LENGTH) * Math.min(features, STRIP_COLUMNS));
  for (let row = 0; row < count; row += RUN_LENGTH) {
    const rows = Math.min(RUN_LENGTH, count - row);
    for (let column = 0; column < features; column += STRIP_COLUMNS)
      yield {
        start: row * features + column,
        rows,
        columns: Math.min(STRIP_COLUMNS, features - column),
        scratch,
      };
  }
}

function runsOf({ rows, columns, scratch }: Strip): Float64Array[] {
  return Array.from({ length: columns }, (_, column) => scratch.subarray(column * rows, (column + 1) * rows));
}

function gather({ values, features }: Table, { start, rows, columns, scratch }: Strip): void {
  for (let row = 0, at = start; row < rows; row++, at += features)
    for (let column = 0; column < columns; column++) scratch[column * rows + row] = values[at + column];
}

function scatter({ values, features }: Table, { start, rows, columns, scratch }: Strip): void {
  for (let row = 0, at = start; row < rows; row++, at += features)
    for (let column = 0; column < columns; column++) values[at + column] = scratch[column * rows + row];
}

/** A run for each column, which suits columns of unlike kinds. Each is good until the next is asked for. */
export function* columnRuns(table: Table): Generator<Float64Array> {
  for (const strip of stripsOf(table)) {
    gather(table, strip);
    yield* runsOf(strip);
  }
}

export function readColumns(cursor: Cursor, count: number, features: number): Table {
  const table = { values: new Float64Array(count * features), count, features };
  for (const strip of stripsOf(table)) {
    for (const run of runsOf(strip)) readRun(cursor, run);
    scatter(table, strip);
  }
  return table;
}

/** Three lists: where each row ends, the columns of the nonzeros, and their values. */
export function* sparseRuns({ starts, indices, values }: SparseTable): Generator<Float64Array> {
  const scratch = new Float64Array(RUN_LENGTH);
  for (const list of [starts.subarray(1), indices]) {
    for (let start = 0; start < list.length; start += RUN_LENGTH) {
      const part = list.subarray(start, start + RUN_LENGTH);
      scratch.set(part);
      yield scratch.subarray(0, part.length);
    }
  }
  yield* listRuns(values);
}

export function readSparse(cursor: Cursor, count: number, features: number, nonzeros: number): SparseTable {
  const [starts, indices] = [new Int32Array(count + 1), new Int32Array(nonzeros)];
  readWhole(cursor, starts.subarray(1));
  if (starts[count] !== nonzeros || starts.some((start, row) => start > starts[row + 1]))
    throw damaged(`the sparse rows do not add up to ${nonzeros} nonzeros`);
  readWhole(cursor, indices);
  return { starts, indices, values: readList(cursor, nonzeros), count, features };
}

function readWhole(cursor: Cursor, list: Int32Array): void {
  const scratch = new Float64Array(Math.min(list.length, RUN_LENGTH));
  for (let start = 0; start < list.length; start += RUN_LENGTH) {
    const run = scratch.subarray(0, list.length - start);
    readRun(cursor, run);
    list.set(run, start);
    for (let index = 0; index < run.length; index++)
      if (list[start + index] !== run[index]) throw damaged(`a sparse row has the index ${run[index]}`);
  }
}
