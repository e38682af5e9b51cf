import { seededRandom } from '@golddigger/testing';

/** A noisy wave on a normal cloud. `shift` moves the cloud, and every row comes `copies` times with fresh noise. */
export function wave({ count, features, seed = 1, shift = 0, copies = 1, noise = 0.1 }) {
  const { normal } = seededRandom(seed);
  const distinct = Array.from({ length: Math.ceil(count / copies) }, () =>
    Array.from({ length: features }, normal),
  );
  const centred = Array.from({ length: count }, (_, index) => distinct[index % distinct.length]);
  const height = (row) => Math.sin(row.reduce((sum, value) => sum + value) / Math.sqrt(features));
  return {
    rows: centred.map((row) => row.map((value) => value + shift)),
    targets: centred.map((row) => height(row) + noise * normal()),
  };
}

/** The optimality conditions of LIBSVM's guide, from the model's public parts in plain float64. */
export function optimalityOf(model, { rows, targets }, { kernel, c, epsilon }) {
  const beta = new Float64Array(rows.length);
  model.supportIndices.forEach((row, k) => (beta[row] = model.coefficients[k]));
  let [objective, leastCost, greatestGain] = [0, Infinity, -Infinity];
  rows.forEach((row, i) => {
    const sum = model.supportIndices.reduce((total, j) => total + beta[j] * kernel.compute(rows[j], row), 0);
    const slope = sum - targets[i];
    objective += beta[i] * (sum / 2 - targets[i]) + epsilon * Math.abs(beta[i]);
    if (beta[i] < c) leastCost = Math.min(leastCost, slope + (beta[i] >= 0 ? epsilon : -epsilon));
    if (beta[i] > -c) greatestGain = Math.max(greatestGain, slope + (beta[i] > 0 ? epsilon : -epsilon));
  });
  return {
    objective,
    gap: Math.max(0, greatestGain - leastCost),
    biasError: Math.max(
      0,
      Math.abs(model.bias + (leastCost + greatestGain) / 2) - Math.abs(greatestGain - leastCost) / 2,
    ),
    imbalance: Math.abs(beta.reduce((sum, value) => sum + value)) / c,
    largest: Math.max(...beta.map(Math.abs)),
  };
}
