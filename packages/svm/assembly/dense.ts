// Products of a float64 matrix and a vector. The matrix has `count` rows, `rowBytes` apart, and the first `bytes`
// of each take part: a multiple of 16. Four rows go at a time, which shares the vector's loads and stores among them.
import { mulAdd } from './arithmetic';

function addProduct(sum: v128, factor: v128, at: usize): v128 {
  return mulAdd<f64>(factor, v128.load(at), sum);
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** out += Σ weights[r] · row r */
export function addRows(
  out: usize,
  row: usize,
  count: usize,
  rowBytes: usize,
  bytes: usize,
  weights: usize,
): void {
  for (; count >= 4; count -= 4, row += 4 * rowBytes, weights += 32) {
    const w0 = v128.load_splat<f64>(weights);
    const w1 = v128.load_splat<f64>(weights, 8);
    const w2 = v128.load_splat<f64>(weights, 16);
    const w3 = v128.load_splat<f64>(weights, 24);
    const row1 = row + rowBytes;
    const row2 = row1 + rowBytes;
    const row3 = row2 + rowBytes;
    for (let k: usize = 0; k < bytes; k += 16) {
      const half = addProduct(addProduct(v128.load(out + k), w0, row + k), w1, row1 + k);
      v128.store(out + k, addProduct(addProduct(half, w2, row2 + k), w3, row3 + k));
    }
  }
  for (; count > 0; count--, row += rowBytes, weights += 8) {
    const weight = v128.load_splat<f64>(weights);
    for (let k: usize = 0; k < bytes; k += 16)
      v128.store(out + k, addProduct(v128.load(out + k), weight, row + k));
  }
}

/** out[r] = row r · vector */
export function dotRows(
  out: usize,
  row: usize,
  count: usize,
  rowBytes: usize,
  bytes: usize,
  vector: usize,
): void {
  for (; count >= 4; count -= 4, row += 4 * rowBytes, out += 32) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    const row1 = row + rowBytes;
    const row2 = row1 + rowBytes;
    const row3 = row2 + rowBytes;
    for (let k: usize = 0; k < bytes; k += 16) {
      const x = v128.load(vector + k);
      sum0 = addProduct(sum0, x, row + k);
      sum1 = addProduct(sum1, x, row1 + k);
      sum2 = addProduct(sum2, x, row2 + k);
      sum3 = addProduct(sum3, x, row3 + k);
    }
    store<f64>(out, total(sum0));
    store<f64>(out, total(sum1), 8);
    store<f64>(out, total(sum2), 16);
    store<f64>(out, total(sum3), 24);
  }
  for (; count > 0; count--, row += rowBytes, out += 8) {
    let sum = f64x2.splat(0);
    for (let k: usize = 0; k < bytes; k += 16) sum = addProduct(sum, v128.load(vector + k), row + k);
    store<f64>(out, total(sum));
  }
}
