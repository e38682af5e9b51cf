// Sums over every row's loss, two rows at a time. For Newton's method, a row's β is
// `scale · size · softThreshold(residual + shift)` within its bounds, and the row is *curved* where that is not flat.
import {
  betas,
  columnBytes,
  epsilon,
  isSquared,
  lower,
  moves,
  residuals,
  results,
  shifts,
  sizes,
  upper,
} from './layout';
import { add } from './rows';
import { addProduct, total } from './vectors';

function softThreshold(pair: v128): v128 {
  return f64x2.sub(pair, f64x2.pmin(f64x2.splat(epsilon), f64x2.pmax(f64x2.splat(-epsilon), pair)));
}

function withinBounds(pair: v128, cell: usize): v128 {
  return f64x2.pmin(v128.load(upper + cell), f64x2.pmax(v128.load(lower + cell), pair));
}

function areCurved(free: v128, bounded: v128): v128 {
  return v128.and(f64x2.eq(free, bounded), f64x2.ne(free, f64x2.splat(0)));
}

/** Returns the sum of the losses. The results are the sum of the slacks, and of the residuals' sizes. */
export function measure(): f64 {
  const half = f64x2.splat(0.5);
  let losses = f64x2.splat(0);
  let slacks = losses;
  let lengths = losses;
  for (let cell: usize = 0; cell < columnBytes; cell += 16) {
    const residual = v128.load(residuals + cell);
    const beta = v128.load(betas + cell);
    const excess = softThreshold(residual);
    let attained = addProduct(f64x2.mul(beta, residual), f64x2.splat(-epsilon), f64x2.abs(beta));
    let loss = f64x2.pmax(
      f64x2.mul(excess, v128.load(lower + cell)),
      f64x2.mul(excess, v128.load(upper + cell)),
    );
    if (isSquared) {
      const size = v128.load(sizes + cell);
      const bounded = withinBounds(excess, cell);
      loss = f64x2.mul(f64x2.mul(half, size), f64x2.mul(bounded, bounded));
      const ridged = f64x2.div(beta, f64x2.pmax(size, f64x2.splat(1e-300)));
      attained = f64x2.sub(attained, f64x2.mul(f64x2.mul(half, beta), ridged));
    }
    losses = f64x2.add(losses, loss);
    slacks = f64x2.add(slacks, f64x2.sub(loss, attained));
    lengths = f64x2.add(lengths, f64x2.abs(residual));
  }
  store<f64>(results, total(slacks));
  store<f64>(results, total(lengths), 8);
  return total(losses);
}

/**
 * Places each row's smoothing so that a β that is right stays as it is. Where a loss has a free side, its residual is
 * aimed a little way into that, at a total cost of at most `spare`.
 */
export function smooth(scale: f64, spare: f64): void {
  const zero = f64x2.splat(0);
  let lengths = zero;
  for (let cell: usize = 0; cell < columnBytes; cell += 16)
    lengths = f64x2.add(lengths, f64x2.abs(v128.load(betas + cell)));
  const depth = f64x2.splat(spare / (total(lengths) + 1e-300));
  // Under a squared loss, the rest of the ridge is the loss's own.
  const share = f64x2.splat(isSquared ? 1 - scale : 1);
  for (let cell: usize = 0; cell < columnBytes; cell += 16) {
    const beta = v128.load(betas + cell);
    const size = f64x2.pmax(f64x2.mul(f64x2.splat(scale), v128.load(sizes + cell)), f64x2.splat(1e-300));
    const isTube = v128.and(f64x2.lt(v128.load(lower + cell), zero), f64x2.gt(v128.load(upper + cell), zero));
    const room = v128.bitselect(f64x2.pmin(depth, f64x2.splat(epsilon)), depth, isTube);
    const aim = f64x2.sub(v128.and(room, f64x2.gt(beta, zero)), v128.and(room, f64x2.lt(beta, zero)));
    v128.store(shifts + cell, f64x2.add(f64x2.div(f64x2.mul(share, beta), size), aim));
  }
}

/**
 * Sets the β of the pairs of rows from `first` to suit their residuals, and keeps Σ βx at `sum`. Lists the curved
 * rows from `list`, and returns its end.
 */
export function follow(first: u32, end: u32, scale: f64, sum: usize, list: usize): usize {
  for (let row = 2 * first; row < 2 * end; row += 2) {
    const cell = 8 * row;
    const size = f64x2.mul(f64x2.splat(scale), v128.load(sizes + cell));
    const free = f64x2.mul(
      size,
      softThreshold(f64x2.add(v128.load(residuals + cell), v128.load(shifts + cell))),
    );
    const next = withinBounds(free, cell);
    const change = f64x2.sub(next, v128.load(betas + cell));
    v128.store(betas + cell, next);
    const curved = i64x2.bitmask(areCurved(free, next));
    store<u32>(list, row);
    list += 4 * (curved & 1);
    store<u32>(list, row + 1);
    list += 2 * (curved & 2);
    if (f64x2.extract_lane(change, 0) !== 0) add(row, f64x2.extract_lane(change, 0), sum);
    if (f64x2.extract_lane(change, 1) !== 0) add(row + 1, f64x2.extract_lane(change, 1), sum);
  }
  return list;
}

/** How much the losses' slope rises when residuals fall by `length` times their moves. The result is their curvature. */
export function slopeAt(length: f64, scale: f64): f64 {
  let rise = f64x2.splat(0);
  let curve = rise;
  for (let cell: usize = 0; cell < columnBytes; cell += 16) {
    const move = v128.load(moves + cell);
    const size = f64x2.mul(f64x2.splat(scale), v128.load(sizes + cell));
    const shifted = f64x2.add(v128.load(residuals + cell), v128.load(shifts + cell));
    const free = f64x2.mul(size, softThreshold(addProduct(shifted, f64x2.splat(-length), move)));
    const next = withinBounds(free, cell);
    rise = addProduct(rise, f64x2.sub(v128.load(betas + cell), next), move);
    curve = addProduct(curve, v128.and(size, areCurved(free, next)), f64x2.mul(move, move));
  }
  store<f64>(results, total(curve));
  return total(rise);
}

/** What the smoothing charges for how far each β has moved since it was placed. */
export function drift(scale: f64): f64 {
  const share = f64x2.splat(isSquared ? 1 - scale : 1);
  let sum = f64x2.splat(0);
  for (let cell: usize = 0; cell < columnBytes; cell += 16) {
    const size = f64x2.div(f64x2.mul(f64x2.splat(scale), v128.load(sizes + cell)), share);
    const moved = f64x2.sub(v128.load(betas + cell), f64x2.mul(size, v128.load(shifts + cell)));
    sum = addProduct(sum, moved, f64x2.div(moved, f64x2.pmax(size, f64x2.splat(1e-300))));
  }
  return total(sum) / 2;
}
