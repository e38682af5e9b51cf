import { describe, expect, it } from 'vitest';
import { findMin, findMinBobyqa, solveLeastSquares } from '../index.js';

const squares = (residuals) => (x) => residuals(x).reduce((sum, r) => sum + r * r, 0);
const steps = Array.from({ length: 13 }, (_, i) => i - 6);

describe.each([
  ['least squares', solveLeastSquares],
  ['bfgs', (residuals, start, options) => findMin(squares(residuals), start, options)],
  ['bobyqa', (residuals, start, options) => findMinBobyqa(squares(residuals), start, options)],
])('%s, beside a variable that works,', (_, fit) => {
  it.each([
    ['1e15 from 1', (b) => b / 1e15, 1],
    ['-1e15 from 0', (b) => -b / 1e15, 0],
    ['1e5 from a level 0', (b) => (b / 1e5) ** 2, 0],
    ['1e7 from a level 0', (b) => (b / 1e7) ** 2, 0],
    ['1e18 within its bounds', (b) => b / 1e18, 1, { lower: 0, upper: [9, 1e19] }],
  ])('finds one of scale %s', (_, effect, start, bounds = {}) => {
    const { y, converged } = fit(([a, b]) => [a - 2, effect(b) - 1], [0, start], bounds);
    expect([y, converged]).toEqual([expect.closeTo(0, 12), true]);
  });

  it('keeps one without effect near its start of 1', () => {
    const natural = (b) => (b >= 0 && b <= 2 ? 0 : expect.fail(`Called with ${b}.`));
    const result = fit(([a, b]) => [a - 2, a - 4 + natural(b)], [0, 1]);
    expect(result).toMatchObject({ x: [expect.closeTo(3, 6), 1], converged: true });
  });
});

it.each([1, 2])('follows a gradient that the values cannot show, in a power %d', (power) => {
  const scale = 1e20 ** (1 / power);
  const f = ([a, b]) => (a - 2) ** 2 + ((b / scale) ** power - 1) ** 2;
  const gradient = ([a, b]) => [
    2 * (a - 2),
    (2 * ((b / scale) ** power - 1) * power * (b / scale) ** (power - 1)) / scale,
  ];
  expect(findMin(f, [0, 0], { gradient })).toMatchObject({ y: expect.closeTo(0, 12), converged: true });
});

describe('a polynomial in raw times', () => {
  const misses = (times, data) => (p) =>
    times.map((t, k) => p.reduceRight((sum, c) => sum * t + c, 0) - data[k]);
  // The data are exact, so the highest coefficient is 1e-5.
  const hour = misses(
    steps.map((i) => 1473105190 + 300 * i),
    steps.map((i) => 2000 + 3 * i + 1e-5 * (300 * i) ** 2),
  );

  it('is a parabola over an hour of timestamps, by least squares', () => {
    expect(solveLeastSquares(hour, [0, 0, 0]).x[2] / 1e-5).toBeCloseTo(1, 1);
  });

  it('does not pass for a line, by a descent', () => {
    const { y, converged } = findMin(squares(hour), [0, 0, 0], { maxCalls: 5000 });
    expect(converged && y > 1).toBe(false);
  });

  it('converges as a cubic in years, though its terms cancel to nine digits', () => {
    const offsets = Array.from({ length: 31 }, (_, i) => i - 15);
    // The wiggle is even, so it adds nothing to the cubic term.
    const cubic = misses(
      offsets.map((i) => 2005 + i),
      offsets.map((i) => (i / 8) ** 3 + Math.cos(i * i) / 100),
    );
    const { x, converged } = solveLeastSquares(cubic, [0, 0, 0, 0]);
    expect([x[3] * 8 ** 3, converged]).toEqual([expect.closeTo(1, 4), true]);
  });

  it('stays put along columns that truly depend on each other', () => {
    const residuals = ([a, b, c]) => {
      expect(Math.abs(c)).toBeLessThan(100);
      return steps.map((t) => a + b * (1996 + t) + (c * (t + 6)) / 10 - (t + 6) - Math.cos(t * t));
    };
    expect(solveLeastSquares(residuals, [0, 0, 0])).toMatchObject({
      converged: true,
      undetermined: 'dependent-variables',
    });
  });
});
