import { seededRandom } from '@golddigger/testing';
import fc from 'fast-check';
import { expect } from 'vitest';

export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** The extended Rosenbrock function, of an even number of variables. Its minimum is 0, where all are 1. */
export const rosenbrock = {
  start: [-1.2, 1],
  f(x) {
    let sum = 0;
    for (let i = 0; i < x.length; i += 2) sum += 100 * (x[i + 1] - x[i] ** 2) ** 2 + (1 - x[i]) ** 2;
    return sum;
  },
  gradient: (x) =>
    x.map((v, i) => (i % 2 ? 200 * (v - x[i - 1] ** 2) : -400 * v * (x[i + 1] - v ** 2) - 2 * (1 - v))),
  hessian: ([a, b]) => [
    [1200 * a * a - 400 * b + 2, -400 * a],
    [-400 * a, 200],
  ],
};

/** Random rows, targets and a start, in a box whose sides are finite, infinite or shut. */
export function boxedData({ maxSize = 6, extraRows = [2, 5] } = {}) {
  return fc
    .record({ seed: fc.nat(), n: fc.integer({ min: 1, max: maxSize }), extra: fc.constantFrom(...extraRows) })
    .map(({ seed, n, extra }) => {
      const { normal, uniform } = seededRandom(seed);
      const vector = (length = n) => Array.from({ length }, normal);
      const rows = Array.from({ length: Math.max(n + extra, 1) }, () => vector());
      const start = vector();
      const reach = () => [0, Infinity, uniform(), 3 * uniform(), 1e-9][Math.floor(4.3 * uniform())];
      const [lower, upper] = [start.map((x) => x - reach()), start.map((x) => x + reach())];
      const gram = start.map((_, i) =>
        start.map((_, j) => rows.reduce((sum, row) => sum + row[i] * row[j], 0)),
      );
      return { n, rows, targets: vector(rows.length), start, lower, upper, gram, vector };
    });
}

/** A smooth convex function that is far from quadratic, and that throws when called outside the box. */
export function convexFunction({ rows, targets, lower, upper }) {
  const errors = (x) => {
    if (!x.every((value, i) => value >= lower[i] && value <= upper[i]))
      throw new Error(`${x} is out of bounds.`);
    return rows.map((row, k) => dot(row, x) - targets[k]);
  };
  return {
    f: (x) => errors(x).reduce((sum, e) => sum + e ** 2 + e ** 4 / 10, 0),
    gradient: (x) =>
      x.map((_, i) => errors(x).reduce((sum, e, k) => sum + (2 * e + 0.4 * e ** 3) * rows[k][i], 0)),
  };
}

/** The Karush-Kuhn-Tucker conditions over a box: no variable can move downhill. */
export function expectStationary(x, gradient, { lower, upper }, tolerance) {
  x.forEach((value, i) => {
    expect(value >= lower[i] && value <= upper[i]).toBe(true);
    if (value > lower[i] + 1e-8) expect(gradient[i]).toBeLessThanOrEqual(tolerance);
    if (value < upper[i] - 1e-8) expect(-gradient[i]).toBeLessThanOrEqual(tolerance);
  });
}
