// Kernel values between the blocks `from` to `to` of a panel and a list of vectors, summed or stored.
// Threads share a sweep by taking different blocks, each with a `scratch` area of its own.
import { mulAdd, storeLine } from './arithmetic';
import { ENTRY, LINE } from './packing';
import { distances, dotProducts, sparseProducts } from './pairings';
import { EXP2_OF_DISTANCE, exp2Single, transform } from './transforms';

/** Vectors taken at a time. Their lines stay in the first-level cache, and an f32 sum of so few stays accurate. */
const GROUP: usize = 64;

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
  if (sizeof<T>() === 4) {
    dotProducts<f32>(out, block, vectors, count, width);
    exp2Single(out, end);
  } else {
    if (form === EXP2_OF_DISTANCE) distances(out, block, vectors, count, width, parameter);
    else dotProducts<f64>(out, block, vectors, count, width);
    transform(out, end, form, parameter);
  }
}

/** Writes the weighted sum of `count` lines to the line `out`. */
function weigh<T>(out: usize, lines: usize, weights: usize, count: usize): void {
  let sum0 = i32x4.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  for (let line = lines, end = lines + count * LINE; line < end; line += LINE, weights += sizeof<T>()) {
    const weight = v128.load_splat<T>(weights);
    sum0 = mulAdd<T>(weight, v128.load(line), sum0);
    sum1 = mulAdd<T>(weight, v128.load(line, 16), sum1);
    sum2 = mulAdd<T>(weight, v128.load(line, 32), sum2);
    sum3 = mulAdd<T>(weight, v128.load(line, 48), sum3);
  }
  storeLine(out, sum0, sum1, sum2, sum3);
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
      weigh<f64>(scratch, scratch, weights + done * 8, size);
      for (let k: usize = 0; k < LINE; k += 16) {
        const at = sums + block * LINE + k;
        v128.store(at, f64x2.add(v128.load(at), v128.load(scratch + k)));
      }
    }
  }
}

/** Adds four f32 values, times `factor`, to four f64 totals. */
function addWidened(totals: usize, values: v128, factor: f64): void {
  const factors = f64x2.splat(factor);
  const low = f64x2.promote_low_f32x4(values);
  const high = f64x2.promote_low_f32x4(v128.shuffle<f64>(values, values, 1, 1));
  v128.store(totals, f64x2.add(v128.load(totals), f64x2.mul(low, factors)));
  v128.store(totals, f64x2.add(v128.load(totals, 16), f64x2.mul(high, factors)), 16);
}

/**
 * The same for the RBF kernel with f32 vectors, and f32 weights that count in `unit`; `sums` is still f64.
 *
 * It also adds to `errors` each term's size times (`errorFloor` + the norms in its exponent), which
 * bounds the rounding up to a constant. That costs nothing per term: the first `positives` weights are positive
 * and the rest negative, so the two partial sums also give the sum of the terms' sizes.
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
  unit: f64,
  errorUnit: f64,
): void {
  for (let done: usize = 0; done < count; done += GROUP) {
    const size = min(GROUP, count - done);
    const rising = min(size, max(positives, done) - done);
    const spare = scratch + (GROUP + 1) * LINE;
    const group = vectors + done * width * 4;
    let lowestShare: f32 = 0;
    for (let v: usize = 1; v <= size; v++)
      lowestShare = min(lowestShare, load<f32>(group + v * width * 4 - 4));
    const groupError = f32x4.splat(errorFloor - lowestShare);

    for (let block = from; block < to; block++) {
      const lines = panel + block * width * LINE;
      evaluate<f32>(scratch, lines, group, size, width, 0, 0);
      weigh<f32>(spare, scratch, weights + done * 4, rising);
      weigh<f32>(scratch, scratch + rising * LINE, weights + (done + rising) * 4, size - rising);
      for (let k: usize = 0; k < LINE; k += 16) {
        const rise = v128.load(spare + k);
        const fall = v128.load(scratch + k);
        const relative = f32x4.sub(groupError, v128.load(lines + (width - 1) * LINE + k));
        addWidened(sums + 2 * (block * LINE + k), f32x4.add(rise, fall), unit);
        addWidened(errors + 2 * (block * LINE + k), f32x4.mul(f32x4.sub(rise, fall), relative), errorUnit);
      }
    }
  }
}

function rowAt(out: usize, rowBytes: usize, vector: usize): usize {
  return rowBytes ? out + vector * rowBytes : <usize>load<u32>(out + vector * 4);
}

/** matrix[v][p] = K(point p, vector v), in rows `rowBytes` apart. If that is 0, `out` lists up to 64 rows' u32 addresses. */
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
      for (let line = scratch, v = done; v < done + size; line += LINE, v++) {
        const cell = rowAt(out, rowBytes, v) + block * LINE;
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

/** The same bits as `matrixDouble`, for any form but distances, from sparse vectors `width` entries apart. */
export function matrixSparse(
  from: usize,
  to: usize,
  _scratch: usize,
  panel: usize,
  vectors: usize,
  count: usize,
  width: usize,
  form: i32,
  parameter: f64,
  out: usize,
  rowBytes: usize,
): void {
  for (let block = from; block < to; block += 2) {
    const lines = panel + block * width * LINE;
    const second = min(block + 1, to - 1) - block;
    for (let v: usize = 0; v < count; v++) {
      const cell = rowAt(out, rowBytes, v) + block * LINE;
      const list = vectors + v * width * ENTRY;
      sparseProducts(cell, cell + second * LINE, lines, lines + second * width * LINE, list, width);
    }
  }
  for (let v: usize = 0; v < count; v++) {
    const row = rowAt(out, rowBytes, v);
    transform(row + from * LINE, row + to * LINE, form, parameter);
  }
}

/**
 * sums[v] += Σ weights[p] · K(point p, vector v), for any form but distances. Here `from` and `to` count sparse vectors,
 * each at the u32 entry `starts[v]`, and all meet the panel's `blocks` blocks: a multiple of 4, and at most 64.
 */
export function sumsSparse(
  from: usize,
  to: usize,
  scratch: usize,
  panel: usize,
  vectors: usize,
  blocks: usize,
  width: usize,
  form: i32,
  parameter: f64,
  weights: usize,
  sums: usize,
  starts: usize,
): void {
  for (let v = from; v < to; v++) {
    const vector = vectors + <usize>load<u32>(starts + v * 4) * ENTRY;
    for (let at: usize = 0; at < blocks * LINE; at += 2 * LINE)
      sparseProducts(
        scratch + at,
        scratch + at + LINE,
        panel + at * width,
        panel + (at + LINE) * width,
        vector,
        width,
      );
    transform(scratch, scratch + blocks * LINE, form, parameter);
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let at: usize = 0; at < blocks * LINE; at += LINE) {
      sum0 = mulAdd<f64>(v128.load(weights + at), v128.load(scratch + at), sum0);
      sum1 = mulAdd<f64>(v128.load(weights + at, 16), v128.load(scratch + at, 16), sum1);
      sum2 = mulAdd<f64>(v128.load(weights + at, 32), v128.load(scratch + at, 32), sum2);
      sum3 = mulAdd<f64>(v128.load(weights + at, 48), v128.load(scratch + at, 48), sum3);
    }
    const pair = f64x2.add(f64x2.add(sum0, sum2), f64x2.add(sum1, sum3));
    store<f64>(
      sums + v * 8,
      load<f64>(sums + v * 8) + (f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1)),
    );
  }
}
