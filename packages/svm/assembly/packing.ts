// A point is its features and then its share of the pairing's constant (see pairings.ts): `width` values in all.
//
// Kernel loops read points in two layouts. *Vectors* are plain rows. A *panel* is a run of blocks, each with
// one line per value, and each line holds that value of 16 (f32) or 8 (f64) points.

/** Bytes in a line: four SIMD registers, and one cache line. */
export const LINE: usize = 64;

function pointAt(points: usize, width: usize, indices: usize, position: usize): usize {
  return points + <usize>load<u32>(indices + position * 4) * width * 8;
}

function packPanel<T>(panel: usize, points: usize, width: usize, indices: usize, count: usize): void {
  const lanes = LINE / sizeof<T>();
  // The last block is filled up with copies of the last point, so that it holds nothing but finite numbers.
  for (let position: usize = 0; position < count || position % lanes; position++) {
    const point = pointAt(points, width, indices, min(position, count - 1));
    const lane = panel + (position / lanes) * width * LINE + (position % lanes) * sizeof<T>();
    for (let k: usize = 0; k < width; k++) store<T>(lane + k * LINE, <T>load<f64>(point + k * 8));
  }
}

function packVectors<T>(vectors: usize, points: usize, width: usize, indices: usize, count: usize): void {
  for (let position: usize = 0; position < count; position++) {
    const point = pointAt(points, width, indices, position);
    const vector = vectors + position * width * sizeof<T>();
    for (let k: usize = 0; k < width; k++) store<T>(vector + k * sizeof<T>(), <T>load<f64>(point + k * 8));
  }
}

export function packPanelSingle(to: usize, points: usize, width: usize, indices: usize, count: usize): void {
  packPanel<f32>(to, points, width, indices, count);
}

export function packPanelDouble(to: usize, points: usize, width: usize, indices: usize, count: usize): void {
  packPanel<f64>(to, points, width, indices, count);
}

export function packVectorsSingle(
  to: usize,
  points: usize,
  width: usize,
  indices: usize,
  count: usize,
): void {
  packVectors<f32>(to, points, width, indices, count);
}

export function packVectorsDouble(
  to: usize,
  points: usize,
  width: usize,
  indices: usize,
  count: usize,
): void {
  packVectors<f64>(to, points, width, indices, count);
}
