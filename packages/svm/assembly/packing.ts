// Turns f64 rows into points. A point is `(row - centre) · scale` and then its share of the pairing's constant (see
// pairings.ts), which is `offset + normWeight · |point|²`: `width` values in all. `encoding` holds scale, offset,
// normWeight and the centre.
//
// Kernel loops read points in two layouts. *Vectors* follow one another. A *panel* is a run of blocks, each with
// one line per value, and each line holds that value of 16 (f32) or 8 (f64) points.

/** Bytes in a line: four SIMD registers, and one cache line. */
export const LINE: usize = 64;

/** Writes the values of one point `step` bytes apart. */
function encode<T>(to: usize, step: usize, rows: usize, index: usize, width: usize, encoding: usize): void {
  const row = rows + <usize>load<u32>(index) * (width - 1) * 8;
  const scale = load<f64>(encoding);
  let norm: f64 = 0;
  for (let at: usize = 0; at < (width - 1) * 8; at += 8, to += step) {
    const value = <T>((load<f64>(row + at) - load<f64>(encoding + at, 24)) * scale);
    norm += <f64>value * <f64>value;
    store<T>(to, value);
  }
  const normWeight = load<f64>(encoding, 16);
  store<T>(to, <T>(normWeight === 0 ? load<f64>(encoding, 8) : normWeight * norm));
}

/** The largest `|point|² / 2` of the first `count` rows. */
export function largestShare(rows: usize, width: usize, encoding: usize, count: usize): f64 {
  let largest: f64 = 0;
  for (let row: usize = 0; row < count; row++) {
    let norm: f64 = 0;
    for (let at: usize = 0; at < (width - 1) * 8; at += 8, rows += 8) {
      const value = (load<f64>(rows) - load<f64>(encoding + at, 24)) * load<f64>(encoding);
      norm += value * value;
    }
    largest = max(largest, norm / 2);
  }
  return largest;
}

function packPanel<T>(
  panel: usize,
  rows: usize,
  width: usize,
  encoding: usize,
  indices: usize,
  count: usize,
): void {
  const lanes = LINE / sizeof<T>();
  // The last block is filled up with copies of the last point, so that it holds nothing but finite numbers.
  for (let position: usize = 0; position < count || position % lanes; position++) {
    const lane = panel + (position / lanes) * width * LINE + (position % lanes) * sizeof<T>();
    encode<T>(lane, LINE, rows, indices + min(position, count - 1) * 4, width, encoding);
  }
}

function packVectors<T>(
  vectors: usize,
  rows: usize,
  width: usize,
  encoding: usize,
  indices: usize,
  count: usize,
): void {
  for (let position: usize = 0; position < count; position++)
    encode<T>(
      vectors + position * width * sizeof<T>(),
      sizeof<T>(),
      rows,
      indices + position * 4,
      width,
      encoding,
    );
}

export function packPanelSingle(
  to: usize,
  rows: usize,
  width: usize,
  encoding: usize,
  indices: usize,
  count: usize,
): void {
  packPanel<f32>(to, rows, width, encoding, indices, count);
}

export function packPanelDouble(
  to: usize,
  rows: usize,
  width: usize,
  encoding: usize,
  indices: usize,
  count: usize,
): void {
  packPanel<f64>(to, rows, width, encoding, indices, count);
}

export function packVectorsSingle(
  to: usize,
  rows: usize,
  width: usize,
  encoding: usize,
  indices: usize,
  count: usize,
): void {
  packVectors<f32>(to, rows, width, encoding, indices, count);
}

export function packVectorsDouble(
  to: usize,
  rows: usize,
  width: usize,
  encoding: usize,
  indices: usize,
  count: usize,
): void {
  packVectors<f64>(to, rows, width, encoding, indices, count);
}
