import { marked } from './indexing.js';
import { allIndices, MAX_VALUES, type Table } from './table.js';

/** Checked rows in compressed sparse row form: row r has the entries `starts[r]` up to `starts[r + 1]`. */
export interface SparseTable {
  readonly starts: Int32Array;
  /** Each entry's column. They rise within a row. */
  readonly indices: Int32Array;
  /** Finite, and never 0. */
  readonly values: Float64Array;
  readonly count: number;
  readonly features: number;
}

/** A few rows of up to this width can be made dense, and still stay in the processor's cache. */
export const WIDEST_PANEL = 4096;

export function pickSparseRows(table: SparseTable, rows: ArrayLike<number>): SparseTable {
  const starts = new Int32Array(rows.length + 1);
  for (let at = 0; at < rows.length; at++)
    starts[at + 1] = starts[at] + table.starts[rows[at] + 1] - table.starts[rows[at]];
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(indices.length);
  for (let at = 0, to = 0; at < rows.length; at++) {
    for (let from = table.starts[rows[at]]; to < starts[at + 1]; from++, to++) {
      indices[to] = table.indices[from];
      values[to] = table.values[from];
    }
  }
  return { starts, indices, values, count: rows.length, features: table.features };
}

export function sparseToDense({ starts, indices, values, count, features }: SparseTable): Table {
  if (count * features > MAX_VALUES) {
    throw new RangeError(
      `${count} rows of ${features} columns are too many to make dense: the limit is 250 million values.`,
    );
  }
  const dense = new Float64Array(count * features);
  for (let row = 0; row < count; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) dense[row * features + indices[at]] = values[at];
  }
  return { values: dense, count, features };
}

export function spreadSparseRows(into: Float64Array, table: SparseTable, rows: Int32Array): void {
  const { starts, indices, values, features } = table;
  into.fill(0, 0, rows.length * features);
  for (let row = 0; row < rows.length; row++) {
    for (let at = starts[rows[row]], end = starts[rows[row] + 1]; at < end; at++)
      into[row * features + indices[at]] = values[at];
  }
}

export function squaredLength({ starts, values }: SparseTable, row: number): number {
  let sum = 0;
  for (let at = starts[row]; at < starts[row + 1]; at++) sum += values[at] * values[at];
  return sum;
}

/** From the differences, since far from the origin the norms would cancel. */
export function squaredDistance(a: SparseTable, rowA: number, b: SparseTable, rowB: number): number {
  const [endA, endB] = [a.starts[rowA + 1], b.starts[rowB + 1]];
  let sum = 0;
  for (let atA = a.starts[rowA], atB = b.starts[rowB]; atA < endA || atB < endB;) {
    const order = atA === endA ? 1 : atB === endB ? -1 : a.indices[atA] - b.indices[atB];
    sum += ((order <= 0 ? a.values[atA++] : 0) - (order >= 0 ? b.values[atB++] : 0)) ** 2;
  }
  return sum;
}

/** Whether every row is a hundred times nearer to the first than that is to the origin. */
export function isFarOut(table: SparseTable): boolean {
  const reach = 1e-4 * squaredLength(table, 0);
  for (let row = 1; row < table.count; row++)
    if (squaredDistance(table, 0, table, row) >= reach) return false;
  return true;
}

/** vector · row */
export function sparseDot(
  vector: Float64Array,
  { starts, indices, values }: SparseTable,
  row: number,
): number {
  let sum = 0;
  for (let at = starts[row], end = starts[row + 1]; at < end; at++) sum += vector[indices[at]] * values[at];
  return sum;
}

/** vector += factor · row */
export function addSparseRow(
  vector: Float64Array,
  { starts, indices, values }: SparseTable,
  row: number,
  factor: number,
): void {
  for (let at = starts[row], end = starts[row + 1]; at < end; at++)
    vector[indices[at]] += factor * values[at];
}

/** Hashed features name few of their columns. Without the rest, the work follows the nonzeros. Past `most`, all stay. */
export function withoutEmptyColumns<Kind extends Table | SparseTable>(
  table: Kind,
  most: number = Infinity,
): { table: Kind; columns?: Int32Array } {
  if (!('starts' in table)) return { table };
  const columns = usedColumns(table);
  if (columns.length === table.features || columns.length === 0 || columns.length > most) return { table };
  return { table: { ...renumbered(table, columns), features: columns.length } as Kind, columns };
}

function usedColumns({ indices, features }: SparseTable): Int32Array {
  if (features > indices.length) return Int32Array.from(new Set(indices)).sort();
  const marks = new Uint8Array(features);
  for (let at = 0; at < indices.length; at++) marks[indices[at]] = 1;
  return marked(allIndices(features), marks, 1);
}

/** Names each column by its place among the rising `columns`. Any other gets the number after the last. */
export function renumbered(table: SparseTable, columns: Int32Array): SparseTable {
  const [first, last] = [table.starts[0], table.starts[table.count]];
  const places = new Map<number, number>();
  columns.forEach((column, place) => places.set(column, place));
  const indices = new Int32Array(last - first);
  for (let at = first; at < last; at++) indices[at - first] = places.get(table.indices[at]) ?? columns.length;
  const starts = table.starts.slice(0, table.count + 1).map((start) => start - first);
  return {
    starts,
    indices,
    values: table.values.subarray(first, last),
    count: table.count,
    features: columns.length + 1,
  };
}
