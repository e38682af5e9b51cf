// A row's part in the damping of the dominant directions, which damping.ts explains.
import { dampings, lags, projectionBytes, projections, rankBytes, spreads } from './layout';
import { addProduct, inner, total } from './vectors';

/** row · (w - Σ βx) */
export function lagOf(row: usize): f64 {
  return rankBytes ? inner(projections + row * projectionBytes, lags, rankBytes) : 0;
}

/** The part of a row's squared length that the weights do not follow. */
export function dampedNorm(row: usize): f64 {
  let sum = f64x2.splat(0);
  for (let k: usize = 0; k < rankBytes; k += 16) {
    const projection = v128.load(projections + row * projectionBytes + k);
    sum = addProduct(sum, v128.load(dampings + k), f64x2.mul(projection, projection));
  }
  return total(sum);
}

/** Holds the weights back when a row's β moves by `change`. */
export function damp(row: usize, change: f64): void {
  for (let k: usize = 0; k < rankBytes; k += 16) {
    const projection = v128.load(projections + row * projectionBytes + k);
    const held = f64x2.mul(f64x2.splat(-change), v128.load(dampings + k));
    v128.store(lags + k, addProduct(v128.load(lags + k), held, projection));
    v128.store(spreads + k, addProduct(v128.load(spreads + k), projection, projection));
  }
}
