// The active samples of src/solver/active-set.ts: one f64 column per quantity, `stride` bytes apart.

export const GRADIENT: usize = 0;
export const COST_OFFSET: usize = 2;
export const GAIN_OFFSET: usize = 3;
export const BETA: usize = 4;
export const LOWER: usize = 5;
export const UPPER: usize = 6;

/** `cell` is the address of a sample's value in the first column. */
export function valueOf(cell: usize, stride: usize, column: usize): f64 {
  return load<f64>(cell + column * stride);
}

/** A sample's cost and gain are its gradient plus these offsets: ±ε, or infinite where a bound blocks the way. */
export function setOffsets(cell: usize, stride: usize, count: usize, epsilon: f64): void {
  for (const end = cell + count * 8; cell < end; cell += 8) {
    const beta = valueOf(cell, stride, BETA);
    const cost = beta >= valueOf(cell, stride, UPPER) ? Infinity : beta >= 0 ? epsilon : -epsilon;
    const gain = beta <= valueOf(cell, stride, LOWER) ? -Infinity : beta > 0 ? epsilon : -epsilon;
    store<f64>(cell + COST_OFFSET * stride, cost);
    store<f64>(cell + GAIN_OFFSET * stride, gain);
  }
}
