// Checks the caller's rows and writes them as assembly/linear/layout.ts describes, so that they are copied only once.
import { MAX_COLUMNS, type Entries } from '../../../input/entries.js';
import { isSparseRow, statedWidth, type AnyRow } from '../../../input/sparse-rows.js';
import { isList, MAX_VALUES } from '../../../input/table.js';
import { roundUp } from '../../../runtime/workspace.js';
import { integersOf, RowReader, sampledDensity } from '../row-reader.js';

/** Rows with a smaller share of nonzeros than this are quicker to train on as sparse ones. */
const SPARSE_SHARE = 1 / 3;

/** A sparse row's constant, padding and length of its own cost about as much as so many nonzeros. */
const SPARSE_ROW_COST = 6;

/** Room is made at first for the entries that a sample leads to expect, but a few long rows can mislead it. */
const MOST_EXPECTED = 5e7;

/** A quad's length in float64s, the first four of which are its values. */
export const QUAD = 6;

/** Float64s that `touch` in assembly/linear/rows.ts may read past the last row. */
const READ_AHEAD = 48;

/** Gives room for at least `length` float64s, which begins with what was written before. */
export type Room = (length: number) => Float64Array;

export interface PackedRows {
  readonly count: number;
  /** The caller's number of columns. */
  readonly features: number;
  /** The caller's column for each of a vector's first places, if some are left out. */
  readonly columns?: Int32Array;
  /** The constant that follows the columns, and its place. */
  readonly constant: number;
  readonly biasPlace: number;
  /** The length of a vector, with any padding. */
  readonly width: number;
  /** The first quad of each row, and the end of the last, if they are sparse. */
  readonly starts?: Int32Array;
  /** The number of float64s that they fill, with those that may be read past them. */
  readonly length: number;
}

/** The number of columns that rows state, or else that they need. Requires at least one row. */
export function widthOf(rows: readonly AnyRow[]): { features: number; isOpen: boolean } {
  let needed = 1;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    const stated = statedWidth(row);
    if (stated === 0) throw new RangeError(`In rows, row ${index} has no columns.`);
    if (stated !== undefined) return { features: stated, isOpen: false };
    const last = isSparseRow(row) && isList(row.indices) ? row.indices[row.indices.length - 1] : 0;
    // A bad index is left for the reader to name.
    if (Number.isInteger(last) && last < MAX_COLUMNS) needed = Math.max(needed, last + 1);
  }
  return { features: needed, isOpen: true };
}

export function packRows(
  rows: readonly AnyRow[],
  features: number,
  isOpen: boolean,
  constant: number,
  room: Room,
): PackedRows {
  const reader = new RowReader(rows, features, isOpen);
  const density = sampledDensity(rows, features);
  const isSparse =
    density * features + SPARSE_ROW_COST < SPARSE_SHARE * features ||
    (isSparseRow(rows[0]) && rows.length * features > MAX_VALUES);
  return isSparse ? packSparse(reader, density, constant, room) : packDense(reader, constant, room);
}

/** A value that is not finite shows later, in its row's norm. */
function packDense(reader: RowReader, constant: number, room: Room): PackedRows {
  const { count, features } = reader;
  if (count * features > MAX_VALUES)
    throw new RangeError(`rows has ${count} rows of ${features} columns: the limit is 250 million values.`);
  const width = roundUp(features + 1, 2);
  const length = count * width + READ_AHEAD;
  const into = room(length);
  for (let row = 0, at = 0; row < count; row++, at += width) {
    reader.copyOnTrust(row, into, at);
    into[at + width - 1] = 0;
    into[at + features] = constant;
  }
  return { count, features, constant, biasPlace: features, width, length };
}

function packSparse(reader: RowReader, density: number, constant: number, room: Room): PackedRows {
  const { count, features } = reader;
  const starts = new Int32Array(count + 1);
  let values = room(
    QUAD * Math.ceil(count + Math.min(1.1 * density * features * count, MOST_EXPECTED) / 4) + READ_AHEAD,
  );
  let offsets = integersOf(values);
  let nonzeros = 0;
  for (let row = 0; row < count; row++) {
    const entries = reader.nonzeros(row);
    if ((nonzeros += entries.count) > MAX_VALUES)
      throw new RangeError('The rows hold over 250 million values, the limit.');
    const end = QUAD * (starts[row + 1] = starts[row] + (entries.count >> 2) + 1) + READ_AHEAD;
    if (end > values.length) offsets = integersOf((values = room(Math.ceil(1.25 * end))));
    writeQuads(entries, features, constant, values, offsets, QUAD * starts[row]);
  }
  const length = QUAD * starts[count] + READ_AHEAD;
  const columns = features > nonzeros ? dropEmptyColumns(offsets, starts[count], features) : undefined;
  const biasPlace = columns?.length ?? features;
  return { count, features, columns, constant, biasPlace, width: roundUp(biasPlace + 4, 2), starts, length };
}

/** The entries are followed by the constant, and by zeros in spare columns up to the end of a quad. */
function writeQuads(
  entries: Entries,
  features: number,
  constant: number,
  values: Float64Array,
  offsets: Int32Array,
  first: number,
): void {
  const { count, indices, values: given } = entries;
  let quad = first;
  let entry = 0;
  for (; entry + 4 <= count; entry += 4, quad += QUAD) {
    for (let k = 0; k < 4; k++) {
      values[quad + k] = given[entry + k];
      offsets[2 * quad + 8 + k] = 8 * indices[entry + k];
    }
  }
  for (let k = 0; k < 4; k++, entry++) {
    values[quad + k] = entry < count ? given[entry] : entry === count ? constant : 0;
    offsets[2 * quad + 8 + k] = 8 * (entry < count ? indices[entry] : features + entry - count);
  }
}

/** Hashed features name few of their columns. Without the rest, the work follows the nonzeros. Returns those kept. */
function dropEmptyColumns(offsets: Int32Array, quads: number, features: number): Int32Array {
  const placeOf = (entry: number): number => 2 * QUAD * (entry >> 2) + 8 + (entry & 3);
  const named = new Set([0, 1, 2, 3].map((spare) => features + spare));
  for (let entry = 0; entry < 4 * quads; entry++) named.add(offsets[placeOf(entry)] / 8);
  const columns = Int32Array.from(named).sort();
  const renamed = new Map(Array.from(columns, (column, place) => [8 * column, 8 * place]));
  for (let entry = 0; entry < 4 * quads; entry++)
    offsets[placeOf(entry)] = renamed.get(offsets[placeOf(entry)]) as number;
  return columns.subarray(0, -4);
}
