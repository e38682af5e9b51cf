/** Branin's function. Its three minima are worth 5 / 4π (Dixon and Szegö, 1978). */
export const branin = {
  f: ([x, y]) =>
    (y - (5.1 * x * x) / (4 * Math.PI ** 2) + (5 * x) / Math.PI - 6) ** 2 +
    (10 - 10 / (8 * Math.PI)) * Math.cos(x) +
    10,
  box: { lower: [-5, 0], upper: [10, 15] },
  minimum: 5 / (4 * Math.PI),
};

export const bowlAt = (centre) => (x) => x.reduce((sum, value, i) => sum + (value - centre[i]) ** 2, 0);

export const cube = (n, low, high) => ({ lower: Array(n).fill(low), upper: Array(n).fill(high) });

export const throughJSON = (value) => JSON.parse(JSON.stringify(value));
