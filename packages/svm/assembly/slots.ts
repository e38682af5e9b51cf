// Moves a working set between the active columns and the `size` slots of smo.ts. `positions` has an i32 per slot.
//
// Slopes are measured from `level`, the middle of the gap, in a `unit` near its width, which is where f32 is exact
// enough. The unit is a power of two, so a coefficient that reaches its bound comes back as that bound.
import { BETA, COST_OFFSET, GAIN_OFFSET, GRADIENT, LOWER, setOffsets, UPPER, valueOf } from './columns';
import { BLOCKED } from './smo';

/** Fills the slots `from` to `to`, and blocks those that pad them to a multiple of 16. */
export function loadSlots(
  state: usize,
  size: usize,
  positions: usize,
  columns: usize,
  stride: usize,
  from: usize,
  to: usize,
  unit: f64,
  level: f64,
  kernel: usize,
  rowBytes: usize,
  bytes: usize,
): void {
  for (let slot = from; slot < to || slot % 16; slot++) {
    const cell = columns + <usize>load<u32>(positions + slot * 4) * 8;
    const slope = valueOf(cell, stride, GRADIENT);
    const cost = slot < to ? (slope + valueOf(cell, stride, COST_OFFSET) - level) / unit : BLOCKED;
    const gain = slot < to ? (slope + valueOf(cell, stride, GAIN_OFFSET) - level) / unit : -BLOCKED;
    const own = kernel + slot * (rowBytes + bytes);
    put(state + slot * bytes, bytes, min(cost, BLOCKED));
    put(state + size * 8 + slot * bytes, bytes, max(gain, -BLOCKED));
    put(state + size * 16 + slot * bytes, bytes, get(own, bytes) / 2);
    store<f64>(state + size * 24 + slot * 8, valueOf(cell, stride, BETA) / unit);
    store<f64>(state + size * 32 + slot * 8, valueOf(cell, stride, LOWER) / unit);
    store<f64>(state + size * 40 + slot * 8, valueOf(cell, stride, UPPER) / unit);
  }
}

/** Writes the coefficients back, and appends those that changed to a list of `count`. Returns its new length. */
export function storeSlots(
  state: usize,
  size: usize,
  positions: usize,
  columns: usize,
  stride: usize,
  from: usize,
  to: usize,
  unit: f64,
  epsilon: f64,
  changedSlots: usize,
  amounts: usize,
  count: usize,
): usize {
  for (let slot = from; slot < to; slot++) {
    const cell = columns + <usize>load<u32>(positions + slot * 4) * 8;
    const beta = load<f64>(state + size * 24 + slot * 8) * unit;
    const amount = beta - valueOf(cell, stride, BETA);
    if (amount === 0) continue;
    store<f64>(cell + BETA * stride, beta);
    setOffsets(cell, stride, 1, epsilon);
    store<u32>(changedSlots + count * 4, <u32>slot);
    store<f64>(amounts + count++ * 8, amount);
  }
  return count;
}

/** The mean size of a kernel value between two of the first `count` slots, over that on the diagonal. From 8 rows. */
export function coupling(kernel: usize, rowBytes: usize, bytes: usize, count: usize): f64 {
  let own: f64 = 0;
  let all: f64 = 0;
  for (let row: usize = 0; row < count; row += (count + 7) / 8) {
    own += abs(get(kernel + row * (rowBytes + bytes), bytes));
    for (let column: usize = 0; column < count; column++)
      all += abs(get(kernel + row * rowBytes + column * bytes, bytes));
  }
  return own > 0 ? (all - own) / own / <f64>count : 0;
}

function get(at: usize, bytes: usize): f64 {
  return bytes === 4 ? <f64>load<f32>(at) : load<f64>(at);
}

function put(at: usize, bytes: usize, value: f64): void {
  if (bytes === 4) store<f32>(at, <f32>value);
  else store<f64>(at, value);
}
