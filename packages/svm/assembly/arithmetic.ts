/**
 * a · b + c. The loops are compiled twice: with relaxed SIMD this is one fused instruction, which saves a fifth of
 * a sweep in f32 and a quarter in f64.
 */
export function mulAdd<T>(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return v128.relaxed_madd<T>(a, b, c);
  return v128.add<T>(v128.mul<T>(a, b), c);
}

/** Writes four vectors to the line of 64 bytes at `out`. */
export function storeLine(out: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(out, a);
  v128.store(out, b, 16);
  v128.store(out, c, 32);
  v128.store(out, d, 48);
}
