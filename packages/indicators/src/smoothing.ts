// Both take values that begin at index `first`, and give NaN until `period` of them have been seen.

/** Each window is summed afresh: a running sum would carry rounding from values that have left it. */
export function windowMeans(values: ArrayLike<number>, period: number, first: number): Float64Array {
  const means = new Float64Array(values.length).fill(NaN);
  for (let i = first + period - 1; i < values.length; i++)
    means[i] = sum(values, i + 1 - period, i + 1) / period;
  return means;
}

/** Starts from a plain mean, then moves `weight` of the way to each new value. Wilder's weight is 1 / period. */
export function exponentialMeans(
  values: ArrayLike<number>,
  period: number,
  first: number,
  weight = 1 / period,
): Float64Array {
  const means = new Float64Array(values.length).fill(NaN);
  const seeded = first + period - 1;
  if (seeded < values.length) means[seeded] = sum(values, first, seeded + 1) / period;
  for (let i = seeded + 1; i < values.length; i++)
    means[i] = (1 - weight) * means[i - 1] + weight * values[i];
  return means;
}

export function sum(values: ArrayLike<number>, start: number, end: number): number {
  let total = 0;
  for (let i = start; i < end; i++) total += values[i];
  return total;
}
