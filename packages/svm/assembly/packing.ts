// Turns f64 rows into points. A point is `(row - centre) · scale` and then its share of the pairing's constant (see
// pairings.ts), which is `offset + normWeight · |point|²`: `width` values in all. `encoding` holds scale, offset,
// normWeight and the centre.
//
// Kernel loops read points in two layouts. *Vectors* follow one another. A *panel* is a run of blocks, each with
// one line per value, and each line holds that value of 16 (f32) or 8 (f64) points.

/** Bytes in a line: four SIMD registers, and one cache line. */
export const LINE: usize = 64;

/**
 * A *sparse vector* is entries of this many bytes: an f64, and then a u32. The first holds the share and the number of
 * nonzeros. Each of the next holds a nonzero, and the offset of its line in a block.
 */
export const ENTRY: usize = 16;

/** Two values as the precision `T` holds them. */
function rounded<T>(pair: v128): v128 {
  return sizeof<T>() === 4 ? f64x2.promote_low_f32x4(f32x4.demote_f64x2_zero(pair)) : pair;
}

/** Turns a row into a point's values where it lies, still in f64, and returns their squared length. */
function encode<T>(row: usize, width: usize, encoding: usize): f64 {
  const bytes = (width - 1) * 8;
  const scale = v128.load_splat<f64>(encoding);
  let even = f64x2.splat(0);
  let odd = even;
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16) {
    const pair = rounded<T>(f64x2.mul(f64x2.sub(v128.load(row + at), v128.load(encoding + at, 24)), scale));
    v128.store(row + at, pair);
    // Two sums take turns, so that neither waits for the other.
    const sum = f64x2.add(even, f64x2.mul(pair, pair));
    even = odd;
    odd = sum;
  }
  const sums = f64x2.add(even, odd);
  const norm = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  if (at === bytes) return norm;
  const last = <f64>(<T>((load<f64>(row + at) - load<f64>(encoding + at, 24)) * load<f64>(encoding)));
  store<f64>(row + at, last);
  return norm + last * last;
}

function shareOf<T>(norm: f64, encoding: usize): T {
  const normWeight = load<f64>(encoding, 16);
  return <T>(normWeight === 0 ? load<f64>(encoding, 8) : normWeight * norm);
}

function storePair<T>(to: usize, pair: v128): void {
  if (sizeof<T>() === 4) v128.store64_lane(to, f32x4.demote_f64x2_zero(pair), 0);
  else v128.store(to, pair);
}

/** The last block is filled up with copies of the last point, so that it holds nothing but finite numbers. */
function packPanel<T>(panel: usize, rows: usize, width: usize, encoding: usize, count: usize): f64 {
  const lanes = LINE / sizeof<T>();
  const bytes = (width - 1) * 8;
  let largest: f64 = 0;
  let norm: f64 = 0;
  for (let first: usize = 0; first < count || first % lanes; first += 4) {
    let to = panel + (first / lanes) * width * LINE + (first % lanes) * sizeof<T>();
    for (let lane: usize = 0; lane < 4; lane++) {
      if (first + lane < count) norm = encode<T>(rows + (first + lane) * bytes, width, encoding);
      largest = max(largest, norm);
      store<T>(to + (width - 1) * LINE + lane * sizeof<T>(), shareOf<T>(norm, encoding));
    }
    const a = rows + min(first, count - 1) * bytes;
    const b = rows + min(first + 1, count - 1) * bytes;
    const c = rows + min(first + 2, count - 1) * bytes;
    const d = rows + min(first + 3, count - 1) * bytes;
    for (let at: usize = 0; at < bytes; at += 8, to += LINE) {
      storePair<T>(to, v128.load64_lane(b + at, v128.load64_zero(a + at), 1));
      storePair<T>(to + 2 * sizeof<T>(), v128.load64_lane(d + at, v128.load64_zero(c + at), 1));
    }
  }
  return largest;
}

function packVectors<T>(to: usize, row: usize, width: usize, encoding: usize, count: usize): f64 {
  const bytes = (width - 1) * 8;
  let largest: f64 = 0;
  for (; count > 0; count--, row += bytes, to += width * sizeof<T>()) {
    const norm = encode<T>(row, width, encoding);
    largest = max(largest, norm);
    // An odd last value takes a neighbour with it, which the share then overwrites.
    for (let at: usize = 0; at < bytes; at += 16)
      storePair<T>(to + (at / 8) * sizeof<T>(), v128.load(row + at));
    store<T>(to + (width - 1) * sizeof<T>(), shareOf<T>(norm, encoding));
  }
  return largest;
}

// Each packs `count` rows that follow one another, and spoils them. It returns the largest squared length of a point.

export function packPanelSingle(to: usize, rows: usize, width: usize, encoding: usize, count: usize): f64 {
  return packPanel<f32>(to, rows, width, encoding, count);
}

export function packPanelDouble(to: usize, rows: usize, width: usize, encoding: usize, count: usize): f64 {
  return packPanel<f64>(to, rows, width, encoding, count);
}

export function packVectorsSingle(to: usize, rows: usize, width: usize, encoding: usize, count: usize): f64 {
  return packVectors<f32>(to, rows, width, encoding, count);
}

export function packVectorsDouble(to: usize, rows: usize, width: usize, encoding: usize, count: usize): f64 {
  return packVectors<f64>(to, rows, width, encoding, count);
}
