// Kernel values between the blocks `from` to `to` of a panel and a list of vectors, summed or stored.
// Threads share a sweep by taking different blocks, each with a `scratch` area of its own.
import { LINE } from './packing';
import { distances, dotProducts } from './pairings';
import { exp2Double, exp2Single, power, tanh } from './transforms';

/** Vectors taken at a time. Their lines stay in the first-level cache, and an f32 sum of so few stays accurate. */
const GROUP: usize = 32;

// The forms of src/evaluation/points.ts.
const EXP2_OF_DISTANCE = 1;
const POWER = 2;
const TANH = 3;

function evaluate<T>(
  out: usize,
  block: usize,
  vectors: usize,
  count: usize,
  width: usize,
  form: i32,
  parameter: f64,
): void {
  const end = out + count * LINE;
  if (form === EXP2_OF_DISTANCE) distances(out, block, vectors, count, width, parameter);
  else dotProducts<T>(out, block, vectors, count, width);

  if (sizeof<T>() === 4) exp2Single(out, end);
  else if (form === POWER) power(out, end, <i32>parameter);
  else if (form === TANH) tanh(out, end);
  else exp2Double(out, end);
}

/** Replaces the first of `count` lines by the weighted sum of them all. */
function weigh<T>(lines: usize, weights: usize, count: usize): void {
  let sum0 = i32x4.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  for (let line = lines, end = lines + count * LINE; line < end; line += LINE, weights += sizeof<T>()) {
    const weight = v128.load_splat<T>(weights);
    sum0 = v128.add<T>(sum0, v128.mul<T>(weight, v128.load(line)));
    sum1 = v128.add<T>(sum1, v128.mul<T>(weight, v128.load(line, 16)));
    sum2 = v128.add<T>(sum2, v128.mul<T>(weight, v128.load(line, 32)));
    sum3 = v128.add<T>(sum3, v128.mul<T>(weight, v128.load(line, 48)));
  }
  v128.store(lines, sum0);
  v128.store(lines, sum1, 16);
  v128.store(lines, sum2, 32);
  v128.store(lines, sum3, 48);
}

/** sums[p] += Σ weights[v] · K(point p, vector v), all in f64. */
export function sumsDouble(
  from: usize,
  to: usize,
  scratch: usize,
  panel: usize,
  vectors: usize,
  count: usize,
  width: usize,
  form: i32,
  parameter: f64,
  weights: usize,
  sums: usize,
): void {
  for (let block = from; block < to; block++) {
    for (let done: usize = 0; done < count; done += GROUP) {
      const size = min(GROUP, count - done);
      evaluate<f64>(
        scratch,
        panel + block * width * LINE,
        vectors + done * width * 8,
        size,
        width,
        form,
        parameter,
      );
      weigh<f64>(scratch, weights + done * 8, size);
      for (let k: usize = 0; k < LINE; k += 16) {
        const at = sums + block * LINE + k;
        v128.store(at, f64x2.add(v128.load(at), v128.load(scratch + k)));
      }
    }
  }
}

/**
 * The same for the RBF kernel with f32 vectors and weights; `sums` is still f64.
 *
 * It also adds to `errors` (f32) each term's size times (`errorFloor` + the norms in its exponent), which
 * bounds the rounding up to a constant. That costs nothing per term: the first `positives` weights are positive
 * and the rest negative, so the size of a group's sum is the sum of its terms' sizes.
 */
export function sumsSingle(
  from: usize,
  to: usize,
  scratch: usize,
  panel: usize,
  vectors: usize,
  count: usize,
  width: usize,
  positives: usize,
  errorFloor: f32,
  weights: usize,
  sums: usize,
  errors: usize,
): void {
  for (let done: usize = 0, size: usize = 0; done < count; done += size) {
    size = min(GROUP, (done < positives ? positives : count) - done);
    const group = vectors + done * width * 4;
    let lowestShare: f32 = 0;
    for (let v: usize = 1; v <= size; v++)
      lowestShare = min(lowestShare, load<f32>(group + v * width * 4 - 4));
    const groupError = f32x4.splat(errorFloor - lowestShare);

    for (let block = from; block < to; block++) {
      const lines = panel + block * width * LINE;
      evaluate<f32>(scratch, lines, group, size, width, 0, 0);
      weigh<f32>(scratch, weights + done * 4, size);
      for (let k: usize = 0; k < LINE; k += 16) {
        const at = sums + 2 * (block * LINE + k);
        v128.store(at, f64x2.add(v128.load(at), f64x2.promote_low_f32x4(v128.load(scratch + k))));
        v128.store(at, f64x2.add(v128.load(at, 16), f64x2.promote_low_f32x4(v128.load(scratch + k, 8))), 16);
        const relative = f32x4.sub(groupError, v128.load(lines + (width - 1) * LINE + k));
        const error = errors + block * LINE + k;
        v128.store(
          error,
          f32x4.add(v128.load(error), f32x4.mul(f32x4.abs(v128.load(scratch + k)), relative)),
        );
      }
    }
  }
}

/** matrix[v][p] = K(point p, vector v), in rows `rowBytes` apart. */
function matrix<T>(
  from: usize,
  to: usize,
  scratch: usize,
  panel: usize,
  vectors: usize,
  count: usize,
  width: usize,
  form: i32,
  parameter: f64,
  out: usize,
  rowBytes: usize,
): void {
  for (let done: usize = 0; done < count; done += GROUP) {
    const size = min(GROUP, count - done);
    for (let block = from; block < to; block++) {
      evaluate<T>(
        scratch,
        panel + block * width * LINE,
        vectors + done * width * sizeof<T>(),
        size,
        width,
        form,
        parameter,
      );
      let cell = out + done * rowBytes + block * LINE;
      for (let line = scratch; line < scratch + size * LINE; line += LINE, cell += rowBytes) {
        v128.store(cell, v128.load(line));
        v128.store(cell, v128.load(line, 16), 16);
        v128.store(cell, v128.load(line, 32), 32);
        v128.store(cell, v128.load(line, 48), 48);
      }
    }
  }
}

export function matrixSingle(
  from: usize,
  to: usize,
  scratch: usize,
  panel: usize,
  vectors: usize,
  count: usize,
  width: usize,
  form: i32,
  parameter: f64,
  out: usize,
  rowBytes: usize,
): void {
  matrix<f32>(from, to, scratch, panel, vectors, count, width, form, parameter, out, rowBytes);
}

export function matrixDouble(
  from: usize,
  to: usize,
  scratch: usize,
  panel: usize,
  vectors: usize,
  count: usize,
  width: usize,
  form: i32,
  parameter: f64,
  out: usize,
  rowBytes: usize,
): void {
  matrix<f64>(from, to, scratch, panel, vectors, count, width, form, parameter, out, rowBytes);
}
