import { show } from './checks.js';
import { isList } from './table.js';

/** One sample, as an object of numbers, strings, booleans and missing values. Only its own keys are read. */
export type DataRecord = object;

/** A value that has been checked: text is trimmed, and every kind of missing value is `undefined`. */
export type Cell = number | string | undefined;

/** Records, copied column by column. A column's array has holes where a record lacks the key. */
export interface Columns {
  readonly count: number;
  readonly cells: ReadonlyMap<string, readonly Cell[]>;
}

/** Stricter than `Number`, which also reads "0x1F" and "Infinity". */
const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** What R, pandas, databases, spreadsheets and UCI's files write for a missing number. */
const NO_NUMBER = /^(n\/?a|#n\/a|nan|null|none|\\n|\?|-|\.)$/i;

/** A record may have keys named `length` or `indices`, and still be no row. */
export function isRecord(row: unknown): row is DataRecord {
  if (typeof row !== 'object' || row === null || Symbol.iterator in row) return false;
  return !(isList(row) && 0 in row) && !isList((row as { indices?: unknown }).indices);
}

export function areRecords(rows: unknown): rows is readonly DataRecord[] {
  return Array.isArray(rows) && isRecord(rows[0]);
}

/** Checks and copies the columns that are wanted. Their names are trimmed, which also drops a byte-order mark. */
export function toColumns(records: readonly DataRecord[], isWanted: (name: string) => boolean): Columns {
  if (!Array.isArray(records))
    throw new TypeError(`records must be an array of objects, but is ${show(records)}.`);
  const cells = new Map<string, Cell[]>();
  for (let row = 0; row < records.length; row++) {
    if (!isRecord(records[row]))
      throw new TypeError(`Record ${row} must be an object of named values, but is ${show(records[row])}.`);
    for (const [key, value] of Object.entries(records[row])) {
      const name = key.trim();
      if (!isWanted(name)) continue;
      const column = cells.get(name) ?? [];
      if (row in column) throw new RangeError(`Record ${row} has two keys that read ${show(name)}.`);
      column[row] = toCell(value, name, row);
      cells.set(name, column);
    }
  }
  return { count: records.length, cells };
}

function toCell(value: unknown, name: string, row: number): Cell {
  if (value === undefined || value === null || Number.isNaN(value)) return undefined;
  if (typeof value === 'string') {
    const text = value.trim();
    return /^(true|false)$/i.test(text) ? text.toLowerCase() : text || undefined;
  }
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (Number.isFinite(value)) return value as number;
  const found = value instanceof Date ? 'a Date: give the parts that matter, such as its month' : show(value);
  throw new TypeError(
    `In record ${row}, ${show(name)} must be a finite number, a string, a boolean or missing, but is ${found}.`,
  );
}

export function isMissingNumber(cell: Cell): boolean {
  return cell === undefined || (typeof cell === 'string' && NO_NUMBER.test(cell));
}

/** NaN if the cell holds no number. */
export function numberIn(cell: Cell): number {
  const value = typeof cell === 'number' || (cell !== undefined && DECIMAL.test(cell)) ? Number(cell) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** NaN if the number is missing. Refuses any other text. */
export function toNumber(cell: Cell, name: string, row: number): number {
  const value = numberIn(cell);
  if (!Number.isNaN(value) || isMissingNumber(cell)) return value;
  throw new TypeError(`In record ${row}, ${show(name)} must be a number, but is ${show(cell)}.`);
}
