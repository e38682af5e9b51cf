// Loops over kernel rows in f64 that lie anywhere in memory. A `list` holds the address of each as a u32.
import { mulAdd } from './arithmetic';
import { ENTRY, LINE } from './packing';

function rowAt(list: usize, index: usize): usize {
  return <usize>load<u32>(list + index * 4);
}

function laneAt(panel: usize, width: usize, listed: usize): usize {
  const position = <usize>load<u32>(listed);
  return panel + (position / 8) * width * LINE + (position % 8) * 8;
}

/** Copies the points of an f64 panel at these u32 positions, as vectors. */
export function unpackVectors(
  vectors: usize,
  panel: usize,
  width: usize,
  positions: usize,
  count: usize,
): void {
  for (let index: usize = 0; index < count; index++) {
    let lane = laneAt(panel, width, positions + index * 4);
    for (const end = vectors + width * 8; vectors < end; vectors += 8, lane += LINE)
      store<f64>(vectors, load<f64>(lane));
  }
}

/** Writes as a sparse vector the point of an f64 panel whose first value is at `point`. */
export function listVector(sparse: usize, point: usize, width: usize): void {
  let last = sparse;
  for (let line: usize = 0; line < (width - 1) * LINE; line += LINE, point += LINE) {
    const value = load<f64>(point);
    store<f64>(last, value, ENTRY);
    store<u32>(last, <u32>line, ENTRY + 8);
    last += <usize>(value !== 0) * ENTRY;
  }
  store<f64>(sparse, load<f64>(point));
  store<u32>(sparse, <u32>((last - sparse) / ENTRY), 8);
}

/** As `unpackVectors`, but it writes sparse ones. */
export function unpackSparse(
  sparse: usize,
  panel: usize,
  width: usize,
  positions: usize,
  count: usize,
): void {
  for (let index: usize = 0; index < count; index++)
    listVector(sparse + index * width * ENTRY, laneAt(panel, width, positions + index * 4), width);
}

/** Copies whole pairs of values. On shared memory, `memory.copy` would go a word at a time. */
export function copyRow(to: usize, from: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(to + at, v128.load(from + at));
}

/** Copies the rows of `bytes` bytes at these u32 positions, one after another. An odd row takes one more value along. */
export function gatherRows(to: usize, rows: usize, bytes: usize, positions: usize, count: usize): void {
  for (let index: usize = 0; index < count; index++, to += bytes)
    inline.always(copyRow(to, rows + <usize>load<u32>(positions + index * 4) * bytes, bytes));
}

/** out[r][c] = row r's value in the u32 `columns[c]` */
export function gatherMatrix(
  out: usize,
  rowBytes: usize,
  list: usize,
  count: usize,
  columns: usize,
  width: usize,
): void {
  for (let index: usize = 0; index < count; index++, out += rowBytes) {
    const row = rowAt(list, index);
    for (let column: usize = 0; column < width; column++)
      store<f64>(out + column * 8, load<f64>(row + <usize>load<u32>(columns + column * 4) * 8));
  }
}

/** out += Σ weights[r] · row r, added in order, so that it does not matter how a list is cut into calls. */
export function addListed(out: usize, bytes: usize, list: usize, weights: usize, count: usize): void {
  for (; count >= 4; count -= 4, list += 16, weights += 32) {
    const w0 = v128.load_splat<f64>(weights);
    const w1 = v128.load_splat<f64>(weights, 8);
    const w2 = v128.load_splat<f64>(weights, 16);
    const w3 = v128.load_splat<f64>(weights, 24);
    const row0 = rowAt(list, 0);
    const row1 = rowAt(list, 1);
    const row2 = rowAt(list, 2);
    const row3 = rowAt(list, 3);
    for (let at: usize = 0; at < bytes; at += 16) {
      let sum = mulAdd<f64>(w0, v128.load(row0 + at), v128.load(out + at));
      sum = mulAdd<f64>(w1, v128.load(row1 + at), sum);
      sum = mulAdd<f64>(w2, v128.load(row2 + at), sum);
      v128.store(out + at, mulAdd<f64>(w3, v128.load(row3 + at), sum));
    }
  }
  for (; count > 0; count--, list += 4, weights += 8) {
    const weight = v128.load_splat<f64>(weights);
    const row = rowAt(list, 0);
    for (let at: usize = 0; at < bytes; at += 16)
      v128.store(out + at, mulAdd<f64>(weight, v128.load(row + at), v128.load(out + at)));
  }
}
