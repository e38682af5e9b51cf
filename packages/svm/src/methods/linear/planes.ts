import { checkInteger, show } from '../../input/checks.js';
import type { Entries } from '../../input/entries.js';
import { refuseMisspelt } from '../../input/misspelt.js';
import { isSparseRow, toSparseRow, type AnyRow, type AnyRows } from '../../input/sparse-rows.js';
import { listed, toRow } from '../../input/table.js';
import { withPoolSync } from '../../runtime/with-pool.js';
import type { WorkerPool } from '../../runtime/worker-pool.js';
import { linearLoops } from './linear-loops.js';
import { RowReader, sampledDensity } from './row-reader.js';

/** One or more functions `weights · row + bias`. Their weights lie one after another. */
export interface Planes {
  readonly weights: Float64Array;
  readonly biases: Float64Array;
  readonly features: number;
  /** The training rows stated no width, so a row may name later columns. Their weights are 0. */
  readonly isOpen: boolean;
}

/** Rows are copied and multiplied in blocks of about this many values, which stay in the nearest cache. */
const BLOCK_VALUES = 2048;

/** Each plane's value at one row. */
export function valuesAt(planes: Planes, row: AnyRow): Float64Array {
  const { weights, biases, features, isOpen } = planes;
  const out = new Float64Array(biases.length);
  if (isOpen || isSparseRow(row)) {
    const { indices, values } = toSparseRow(row, features, isOpen);
    writeValues(planes, { indices, values, count: values.length }, out, 0);
    return out;
  }
  const values = toRow(row, features);
  for (let plane = 0, first = 0; plane < biases.length; plane++, first += features) {
    let sum = 0;
    for (let k = 0; k < features; k++) sum += values[k] * weights[first + k];
    out[plane] = sum + biases[plane];
  }
  return out;
}

/** The same for each row in turn, in one array. Every sum runs in the order of the columns, so it is the same to the bit. */
export function valuesAtEach(
  planes: Planes,
  given: AnyRows,
  options: { threads?: number } = {},
): Float64Array {
  refuseMisspelt(options, ['threads']);
  const { threads = 1 } = options;
  checkInteger('threads', threads, 1);
  const rows = listed<readonly AnyRow[]>(given);
  if (!Array.isArray(rows)) throw new TypeError(`rows must be an array of rows, but is ${show(rows)}.`);
  const reader = new RowReader(rows, planes.features, planes.isOpen);
  const out = new Float64Array(rows.length * planes.biases.length);
  if (areBlocksQuicker(planes, rows)) {
    try {
      withPoolSync('wasm', (pool) => writeInBlocks(planes, reader, pool, out));
      return out;
    } catch {
      // A prediction needs neither WebAssembly, which a host may forbid, nor the memory that a fit holds. If a row
      // was at fault, the loop below meets it again.
    }
  }
  for (let row = 0; row < rows.length; row++)
    writeValues(planes, reader.nonzeros(row), out, row * planes.biases.length);
  return out;
}

/** Compares rough nanoseconds: blocks multiply zeros too, but ten times as fast. */
function areBlocksQuicker({ biases: { length: size }, features }: Planes, rows: readonly AnyRow[]): boolean {
  const values = rows.length * features;
  const start = 30_000 + 2 * size * features;
  if (1.2 * values * (size + 1) < start) return false;
  const nonzeros = values * sampledDensity(rows, features);
  // Sparse rows must be spread for the one, and dense rows rid of their zeros for the other.
  const reshaping = isSparseRow(rows[0]) ? 0.3 * values + nonzeros : -2.5 * values;
  return start + 0.25 * Math.ceil(size / 2) * values + reshaping < 1.2 * nonzeros * size;
}

function writeValues(
  { weights, biases, features }: Planes,
  { indices, values, count }: Pick<Entries, 'indices' | 'values' | 'count'>,
  out: Float64Array,
  offset: number,
): void {
  while (count > 0 && indices[count - 1] >= features) count--;
  for (let plane = 0, first = 0; plane < biases.length; plane++, first += features) {
    let sum = 0;
    for (let at = 0; at < count; at++) sum += values[at] * weights[first + indices[at]];
    out[offset + plane] = sum + biases[plane];
  }
}

function writeInBlocks(
  { weights, biases, features }: Planes,
  reader: RowReader,
  pool: WorkerPool,
  out: Float64Array,
): void {
  const { workspace } = pool;
  const loops = linearLoops(pool);
  const [size, pairs, bytes] = [biases.length, Math.ceil(biases.length / 2), 8 * features];
  const height = 4 * Math.ceil(BLOCK_VALUES / (4 * (features + size)));
  const [weightsAt, rowsAt, sumsAt] = [2 * pairs * bytes, height * bytes, 16 * pairs * height].map((length) =>
    workspace.allocate(length),
  );
  const [block, sums] = [
    workspace.doubles(rowsAt, height * features),
    workspace.doubles(sumsAt, 2 * pairs * height),
  ];
  for (let plane = 0; plane < size; plane += 2) {
    block.set(weights.subarray(plane * features, (plane + 2) * features));
    loops.interleave(rowsAt, plane + 1 < size ? rowsAt + bytes : rowsAt, bytes, weightsAt + plane * bytes);
  }
  for (let first = 0; first < reader.count; first += height) {
    const count = Math.min(height, reader.count - first);
    for (let row = 0; row < count; row++) reader.copyOnTrust(first + row, block, row * features);
    loops.multiplyPlanes(rowsAt, count, weightsAt, pairs, bytes, sumsAt);
    for (let row = 0; row < count; row++) {
      // A value that is not finite leaves no sum finite, whatever its weight.
      if (!Number.isFinite(sums[2 * pairs * row])) reader.check(first + row);
      for (let plane = 0; plane < size; plane++)
        out[(first + row) * size + plane] = sums[2 * pairs * row + plane] + biases[plane];
    }
  }
}

export function weightRows({ weights, biases, features }: Planes): number[][] {
  return Array.from(biases, (_, plane) =>
    Array.from(weights.subarray(plane * features, (plane + 1) * features)),
  );
}
