/** Numbers given by a caller: an array or a typed array. It is never modified. */
export type Vector = ArrayLike<number>;

export function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The Euclidean length, correct even where the squares would overflow or vanish. */
export function norm(a: Vector): number {
  const squares = dot(a, a);
  if (squares > 1e-280 && squares < Infinity) return Math.sqrt(squares);
  const largest = maxAbs(a);
  if (largest === 0 || !Number.isFinite(largest)) return largest;
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] / largest) ** 2;
  return largest * Math.sqrt(sum);
}

/** The largest magnitude, or NaN if there is one. */
export function maxAbs(a: Vector): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i]));
  return largest;
}

export function allFinite(a: Vector): boolean {
  return maxAbs(a) < Infinity;
}

/** Adds `factor * b` to `target`, in place. */
export function addScaled(target: Float64Array, factor: number, b: Vector): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += factor * b[i];
  return target;
}

export function scaled(a: Vector, factor: number): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = factor * a[i];
  return result;
}

export function subtract(a: Vector, b: Vector): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] - b[i];
  return result;
}

/** A vector of length n with `parts` at `indices`, and zero elsewhere. */
export function spread(parts: Vector, indices: readonly number[], n: number): Float64Array {
  const result = new Float64Array(n);
  indices.forEach((i, k) => (result[i] = parts[k]));
  return result;
}

/** A plain copy. The indexed loop is several times faster than `Array.from` on a typed array. */
export function toArray(a: Vector): number[] {
  const result = new Array<number>(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i];
  return result;
}
