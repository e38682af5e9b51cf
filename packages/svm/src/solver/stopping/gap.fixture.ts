/** Kβ at every row, in plain float64. */
export function sumsOf(kernel, rows, beta) {
  const support = [...beta.keys()].filter((row) => beta[row] !== 0);
  return rows.map((row) => support.reduce((sum, j) => sum + beta[j] * kernel.compute(rows[j], row), 0));
}

/** The largest violation of the optimality conditions among some samples: m(α) - M(α) in Chang and Lin's LIBSVM paper. */
export function gapOf({ targets, lower, upper, epsilon = 0 }, beta, sums, samples = [...beta.keys()]) {
  let [least, greatest] = [Infinity, -Infinity];
  for (const i of samples) {
    const slope = sums[i] - targets[i];
    if (beta[i] < upper[i]) least = Math.min(least, slope + (beta[i] >= 0 ? epsilon : -epsilon));
    if (beta[i] > lower[i]) greatest = Math.max(greatest, slope + (beta[i] > 0 ? epsilon : -epsilon));
  }
  return Math.max(0, greatest - least);
}

/** A coefficient for each of `count` rows. */
export function betaOf({ supportIndices, coefficients }, count) {
  const beta = new Float64Array(count);
  supportIndices.forEach((row, at) => (beta[row] = coefficients[at]));
  return beta;
}
