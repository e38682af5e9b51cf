// The kernels' own `dot` sees every kind of array, which makes it slow. These see only Float64Array.

/** The product of the first `length` values. */
export function inner(a: Float64Array, b: Float64Array, length: number = a.length): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += a[k] * b[k];
  return sum;
}

/** to += factor · from, over the first `length` values. */
export function addScaled(
  to: Float64Array,
  factor: number,
  from: Float64Array,
  length: number = from.length,
): void {
  for (let k = 0; k < length; k++) to[k] += factor * from[k];
}

export function scale(values: Float64Array, factor: number, length: number = values.length): void {
  for (let k = 0; k < length; k++) values[k] *= factor;
}

export function total(values: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k];
  return sum;
}

/** Subtracts the mean, and returns it. Equal values become exactly 0. */
export function centre(values: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k] - values[0];
  const mean = values[0] + sum / values.length;
  for (let k = 0; k < values.length; k++) values[k] -= mean;
  return mean;
}

/** Where the largest value is, or the first of those that tie. */
export function largestPlace(values: Float64Array): number {
  let place = 0;
  for (let k = 1; k < values.length; k++) if (values[k] > values[place]) place = k;
  return place;
}
