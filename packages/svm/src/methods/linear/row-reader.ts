import { Entries } from '../../input/entries.js';
import { isSparseRow, type AnyRow } from '../../input/sparse-rows.js';
import { badValue, checkWidth, isList, type Row } from '../../input/table.js';

/** Rows are judged by this many of them. */
const SAMPLED_ROWS = 48;

/** Steps of this share of the rows fall into no rhythm with them. */
const GOLDEN_SHARE = 0.6180339887;

/** About what share of the values are not 0. The rows have yet to be checked. */
export function sampledDensity(rows: readonly AnyRow[], features: number): number {
  const sampled = Math.min(SAMPLED_ROWS, rows.length);
  let nonzeros = 0;
  for (let draw = 0; draw < sampled; draw++) {
    const row = rows[Math.floor(((draw * GOLDEN_SHARE) % 1) * rows.length)];
    const values = isSparseRow(row) ? row.values : row;
    if (!isList(values)) continue;
    for (let at = Math.min(values.length, features); at-- > 0;) if (values[at] !== 0) nonzeros++;
  }
  return nonzeros / (sampled * features);
}

/** Checks rows of either kind one at a time, for work that has no use for a table of them. */
export class RowReader {
  readonly count: number;
  readonly features: number;
  readonly #rows: readonly AnyRow[];
  readonly #isOpen: boolean;
  readonly #entries = new Entries();
  #words?: Int32Array;
  #index = 0;
  readonly #name = (): string => `In rows, row ${this.#index}`;

  /** With `isOpen`, a row may be wider than `features`. */
  constructor(rows: readonly AnyRow[], features: number, isOpen: boolean) {
    this.#rows = rows;
    this.count = rows.length;
    this.features = features;
    this.#isOpen = isOpen;
  }

  /** The row's nonzeros. The result is overwritten by the next call. */
  nonzeros(index: number): Entries {
    const { features } = this;
    const entries = this.#entries;
    const row = this.#rows[(this.#index = index)];
    entries.count = 0;
    if (this.#isOpen || isSparseRow(row)) entries.add(row, features, this.#isOpen, this.#name);
    else {
      entries.reserve(features);
      this.copyOnTrust(index, entries.values, 0);
      if (this.#words?.length !== 2 * entries.values.length) this.#words = integersOf(entries.values);
      entries.count = dropZeros(entries.values, this.#words, entries.indices, features);
      if (firstNotFinite(entries.values, entries.count) < entries.count) this.check(index);
    }
    return entries;
  }

  /** Throws if a row that was copied on trust holds a value that is not finite. */
  check(index: number): void {
    const row = this.#rows[index];
    if (!isSparseRow(row)) checkCopy(Float64Array.from(row), index);
  }

  /** Writes the row's first `features` values from `offset`. A typed array's are not checked to be finite. */
  copyOnTrust(index: number, into: Float64Array, offset: number): void {
    const { features } = this;
    const row = this.#rows[(this.#index = index)];
    if (this.#isOpen || isSparseRow(row)) return spread(this.nonzeros(index), features, into, offset);
    checkWidth(row, features, this.#name);
    // Typed arrays keep out of the loop below, which would be far slower once it had met over four kinds of array.
    if (ArrayBuffer.isView(row) && typeof row[0] === 'number') return into.set(row, offset);
    const column = copyFinite(row, features, into, offset);
    if (column < features) throw badValue(this.#name(), column, row[column]);
  }
}

/** Returns the first column that is not a finite number, or else `features`. */
function copyFinite(row: Row, features: number, into: Float64Array, offset: number): number {
  for (let column = 0; column < features; column++) {
    const value = row[column];
    if (!Number.isFinite(value)) return column;
    into[offset + column] = value;
  }
  return features;
}

/** Throws if the copy of this row holds a value that is not finite. */
export function checkCopy(values: Float64Array, index: number): void {
  const column = firstNotFinite(values, values.length);
  if (column < values.length) throw badValue(`In rows, row ${index}`, column, values[column]);
}

function firstNotFinite(values: Float64Array, length: number): number {
  let at = 0;
  while (at < length && Number.isFinite(values[at])) at++;
  return at;
}

function spread(
  { indices, values, count }: Entries,
  features: number,
  into: Float64Array,
  offset: number,
): void {
  into.fill(0, offset, offset + features);
  for (let at = 0; at < count && indices[at] < features; at++) into[offset + indices[at]] = values[at];
}

/** Moves the nonzeros to the front, and returns their number. It tests their bits, since a branch would be mispredicted. */
function dropZeros(values: Float64Array, words: Int32Array, indices: Int32Array, length: number): number {
  let count = 0;
  for (let column = 0; column < length; column++) {
    const bits = words[2 * column] | (words[2 * column + 1] << 1);
    values[count] = values[column];
    indices[count] = column;
    count += (bits | (0 - bits)) >>> 31;
  }
  return count;
}

/** The same memory, in halves of a float64. */
export function integersOf({ buffer, byteOffset, length }: Float64Array): Int32Array {
  return new Int32Array(buffer, byteOffset, 2 * length);
}
