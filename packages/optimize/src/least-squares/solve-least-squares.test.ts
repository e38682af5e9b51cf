import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boxedData, dot, expectStationary } from '../problems.fixture.js';
import { solveLeastSquares } from './solve-least-squares.js';

/** Problem 16 of Moré, Garbow and Hillstrom, whose least sum of squares is 85822.2. */
const brownDennis = ([a, b, c, d]) =>
  Array.from({ length: 20 }, (_, i) => (i + 1) / 5).map(
    (t) => (a + t * b - Math.exp(t)) ** 2 + (c + d * Math.sin(t) - Math.cos(t)) ** 2,
  );

describe.each(['levenberg-marquardt', 'quasi-newton'])('%s', (method) => {
  it('recovers parameters whose sizes differ by twelve orders', () => {
    const curve = ([height, rate]) => [0, 1, 2, 3, 4].map((k) => height * Math.exp(-rate * k * 1e6));
    const observed = curve([2e6, 5e-7]);
    const { x, converged } = solveLeastSquares((p) => curve(p).map((v, k) => v - observed[k]), [1e6, 1e-6], {
      method,
    });
    expect([x[0] / 2e6, x[1] / 5e-7, converged]).toEqual([expect.closeTo(1, 8), expect.closeTo(1, 8), true]);
  });

  it('meets the optimality conditions in a box, whatever the rank of the Jacobian', () => {
    const property = fc.property(boxedData({ extraRows: [-3, 0, 4] }), fc.boolean(), (data, given) => {
      const { rows, targets, start, lower, upper } = data;
      const residuals = (x) => rows.map((row, k) => Math.sinh(dot(row, x) / 2) - targets[k]);
      const jacobian = (x) => rows.map((row) => row.map((entry) => (entry / 2) * Math.cosh(dot(row, x) / 2)));
      const options = { method, lower, upper, jacobian: given ? jacobian : undefined };
      const { x, y, converged } = solveLeastSquares(residuals, start, options);
      const gradient = x.map(
        (_, i) =>
          2 *
          dot(
            residuals(x),
            jacobian(x).map((row) => row[i]),
          ),
      );
      expect(converged).toBe(true);
      expect(y).toBe(dot(residuals(x), residuals(x)));
      expectStationary(x, gradient, { lower, upper }, 1e-5 * (1 + y));
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

it('needs far fewer calls with the quasi-Newton variant when the residuals are large', () => {
  const [plain, variant] = ['levenberg-marquardt', 'quasi-newton'].map((method) =>
    solveLeastSquares(brownDennis, [25, 5, -5, -1], { method }),
  );
  for (const result of [plain, variant])
    expect(result).toMatchObject({ y: expect.closeTo(85822.2, 1), converged: true });
  expect(variant.calls).toBeLessThan(plain.calls / 3);
});

it('knows an exact fit to huge data when it starts at one', () => {
  const residuals = ([a, b]) =>
    [1, 2, 3, 4].map((t) => 1e12 * a * Math.exp(b * t) - 3e12 * Math.exp(0.1) ** t);
  expect(solveLeastSquares(residuals, [3, 0.1]).converged).toBe(true);
});

it('refuses residuals that change in number, and a Jacobian of the wrong shape', () => {
  expect(() => solveLeastSquares(([a]) => (a === 1 ? [a] : [a, a]), [1])).toThrow('must have length 1');
  expect(() => solveLeastSquares(([a]) => [a, a], [1], { jacobian: () => [[1, 1]] })).toThrow(
    'must have 2 rows',
  );
});
