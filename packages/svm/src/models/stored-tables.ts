import { asDense, isSparse, type AnyTable } from '../input/any-table.js';
import { Entries } from '../input/entries.js';
import type { SparseTable } from '../input/sparse-table.js';
import { badValue, checkWidth, rowOf, toArrays, toTable, type Table } from '../input/table.js';
import type { Stored } from './stored-format.js';

/**
 * Passed to a model's `toJSON`, this asks for its large arrays as they are held, and not as copies: a `HeldTable` for
 * a list of rows, a typed array for a list of numbers. `JSON.stringify` passes a string in the same place.
 */
export const UNCOPIED = Symbol('uncopied');

/** Stands for a list of rows in the JSON that goes to or comes from bytes. */
export class HeldTable {
  constructor(readonly table: AnyTable) {}
}

/** The JSON of `model`, which is handed the argument that its wrapper's `toJSON` was given. */
export function jsonOf<Json extends Stored>(model: { toJSON(mode?: unknown): Json }, mode: unknown): Json {
  return mode === UNCOPIED ? model.toJSON(mode) : model.toJSON();
}

export function tableToJSON(table: AnyTable, mode: unknown): number[][] {
  return mode === UNCOPIED ? (new HeldTable(table) as never) : toArrays(asDense(table));
}

export function listToJSON(list: Float64Array, mode: unknown): number[] {
  return mode === UNCOPIED ? (list as never) : Array.from(list);
}

export function tableFromJSON(rows: number[][], features: number | undefined, name: string): Table {
  const isHeld = rows instanceof HeldTable && !isSparse(rows.table);
  return isHeld ? checkHeld(rows, features, name) : toTable(rows, features, name);
}

/** Checks a table as its rows would be checked, but in place. */
export function checkHeld({ table }: HeldTable, features: number | undefined, name: string): AnyTable {
  checkWidth({ length: table.features }, features ?? table.features, () => `In ${name}, each row`);
  if (isSparse(table)) checkSparse(table, name);
  else for (let row = 0; row < table.count; row++) checkRow(rowOf(table, row), name, row);
  return table;
}

function checkRow(values: Float64Array, name: string, row: number): void {
  for (let column = 0; column < values.length; column++)
    if (!Number.isFinite(values[column])) throw badValue(`In ${name}, row ${row}`, column, values[column]);
}

function checkSparse({ starts, indices, values, count, features }: SparseTable, name: string): void {
  const entries = new Entries();
  for (let row = 0; row < count; row++) {
    const [start, end] = [starts[row], starts[row + 1]];
    const rowName = (): string => `In ${name}, row ${row}`;
    entries.count = 0;
    entries.add(
      { indices: indices.subarray(start, end), values: values.subarray(start, end) },
      features,
      false,
      rowName,
    );
    if (entries.count < end - start) throw new RangeError(`${rowName()} has a 0 among its nonzeros.`);
  }
}
