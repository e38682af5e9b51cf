/** The sample covariance matrix of at least two rows whose columns have a mean of 0. */
export function covariance(rows: Float64Array[]): Float64Array[] {
  const size = rows[0].length;
  const sums = Array.from({ length: size }, () => new Float64Array(size));
  const zeros = new Float64Array(size);
  for (let r = 0; r < rows.length; r += 4)
    addProducts(sums, rows[r], rows[r + 1] ?? zeros, rows[r + 2] ?? zeros, rows[r + 3] ?? zeros);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) sums[j][i] = sums[i][j] /= rows.length - 1;
  }
  return sums;
}

/** Adds to the lower triangle. Four rows at a time load and store each sum a quarter as often. */
function addProducts(
  sums: Float64Array[],
  a: Float64Array,
  b: Float64Array,
  c: Float64Array,
  d: Float64Array,
): void {
  for (let i = 0; i < sums.length; i++) {
    const line = sums[i];
    const ai = a[i],
      bi = b[i],
      ci = c[i],
      di = d[i];
    for (let j = 0; j <= i; j++) line[j] += ai * a[j] + bi * b[j] + (ci * c[j] + di * d[j]);
  }
}
