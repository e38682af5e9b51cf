// Carries the β on in the direction that the last pass moved them. The column of shifts holds where they were before.
import { betas, columnBytes, epsilon, isSquared, lower, shifts, sizes, targets, upper } from './layout';
import { add } from './rows';
import { addProduct, total } from './vectors';

/** The dual, but for its ½‖Σ βx‖². */
export function dualSum(): f64 {
  let sum = f64x2.splat(0);
  for (let cell: usize = 0; cell < columnBytes; cell += 16) {
    const beta = v128.load(betas + cell);
    let target = v128.load(targets + cell);
    if (isSquared) {
      const ridged = f64x2.div(beta, f64x2.pmax(v128.load(sizes + cell), f64x2.splat(1e-300)));
      target = addProduct(target, f64x2.splat(-0.5), ridged);
    }
    sum = addProduct(addProduct(sum, beta, target), f64x2.splat(-epsilon), f64x2.abs(beta));
  }
  return total(sum);
}

/** vector += share · (vector - last), and `last` becomes what the vector was. */
export function carryVector(vector: usize, last: usize, share: f64, bytes: usize): void {
  for (let k: usize = 0; k < bytes; k += 16) {
    const now = v128.load(vector + k);
    v128.store(vector + k, addProduct(now, f64x2.splat(share), f64x2.sub(now, v128.load(last + k))));
    v128.store(last + k, now);
  }
}

/**
 * The same for the β of the pairs of rows from `first`, but each stops at its bounds and at 0. Corrects Σ βx, which
 * has been carried at `sum`, for those that stop, and returns their number.
 */
export function carryBetas(first: u32, end: u32, share: f64, sum: usize): u32 {
  const zero = f64x2.splat(0);
  let stopped: u32 = 0;
  for (let row = 2 * first; row < 2 * end; row += 2) {
    const cell = 8 * row;
    const now = v128.load(betas + cell);
    const free = addProduct(now, f64x2.splat(share), f64x2.sub(now, v128.load(shifts + cell)));
    const least = v128.and(v128.load(lower + cell), f64x2.lt(now, zero));
    const most = v128.and(v128.load(upper + cell), f64x2.gt(now, zero));
    const next = f64x2.pmin(most, f64x2.pmax(least, free));
    v128.store(shifts + cell, now);
    v128.store(betas + cell, next);
    const lanes = i64x2.bitmask(f64x2.ne(next, free));
    if (!lanes) continue;
    const cut = f64x2.sub(next, free);
    if (lanes & 1) add(row, f64x2.extract_lane(cut, 0), sum);
    if (lanes & 2) add(row + 1, f64x2.extract_lane(cut, 1), sum);
    stopped += popcnt(lanes);
  }
  return stopped;
}
