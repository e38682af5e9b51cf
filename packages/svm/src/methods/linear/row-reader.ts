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
      this.copy(index, entries.values, 0);
      entries.count = dropZeros(entries.values, entries.indices, features);
    }
    return entries;
  }

  /** Writes the row's first `features` values from `offset`. */
  copy(index: number, into: Float64Array, offset: number): void {
    if (this.copyOnTrust(index, into, offset)) return;
    const column = firstNotFinite(into, offset, this.features);
    if (column < this.features) throw badValue(this.#name(), column, into[offset + column]);
  }

  /** The same, but a typed array's numbers may not be finite. Returns whether the row is wholly checked. */
  copyOnTrust(index: number, into: Float64Array, offset: number): boolean {
    const { features } = this;
    const row = this.#rows[(this.#index = index)];
    if (this.#isOpen || isSparseRow(row)) {
      spread(this.nonzeros(index), features, into, offset);
      return true;
    }
    checkWidth(row, features, this.#name);
    // Typed arrays keep out of the loop below, which would be far slower once it had met over four kinds of array.
    if (ArrayBuffer.isView(row) && typeof row[0] === 'number') {
      into.set(row, offset);
      return false;
    }
    const column = copyFinite(row, features, into, offset);
    if (column < features) throw badValue(this.#name(), column, row[column]);
    return true;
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

function firstNotFinite(values: Float64Array, offset: number, features: number): number {
  let column = 0;
  while (column < features && Number.isFinite(values[offset + column])) column++;
  return column;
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

/** Moves the nonzeros to the front, with no branch to mispredict, and returns their number. */
function dropZeros(values: Float64Array, indices: Int32Array, length: number): number {
  let count = 0;
  for (let column = 0; column < length; column++) {
    const value = values[column];
    values[count] = value;
    indices[count] = column;
    count += +(Math.abs(value) > 0);
  }
  return count;
}
