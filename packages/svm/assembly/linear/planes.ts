import { addProduct } from './vectors';

/**
 * The products of dense rows of `bytes` with interleaved pairs of planes. It reads and writes up to a multiple of four
 * rows. Each sum runs in the order of the columns, as that of a lone row does in src/methods/linear/planes.ts.
 */
export function multiplyPlanes(
  rows: usize,
  count: usize,
  weights: usize,
  pairs: usize,
  bytes: usize,
  out: usize,
): void {
  const line = 16 * pairs;
  for (let row: usize = 0; row < count; row += 4, rows += 4 * bytes, out += 4 * line) {
    for (let pair: usize = 0; pair < pairs; pair++) {
      let a = f64x2.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (let at = rows, weight = weights + 2 * pair * bytes; at < rows + bytes; at += 8, weight += 16) {
        const both = v128.load(weight);
        a = addProduct(a, both, v128.load_splat<f64>(at));
        b = addProduct(b, both, v128.load_splat<f64>(at + bytes));
        c = addProduct(c, both, v128.load_splat<f64>(at + 2 * bytes));
        d = addProduct(d, both, v128.load_splat<f64>(at + 3 * bytes));
      }
      v128.store(out + 16 * pair, a);
      v128.store(out + 16 * pair + line, b);
      v128.store(out + 16 * pair + 2 * line, c);
      v128.store(out + 16 * pair + 3 * line, d);
    }
  }
}

/** Writes the values of two planes by turns. */
export function interleave(first: usize, second: usize, bytes: usize, out: usize): void {
  for (let k: usize = 0; k < bytes; k += 8)
    v128.store(out + 2 * k, f64x2(load<f64>(first + k), load<f64>(second + k)));
}
