import { describe, expect, it } from 'vitest';
import { findMin, findMinBobyqa, findMinSingleVariable, solveLeastSquares } from '../index.js';

const squares = (residuals) => (x) => residuals(x).reduce((sum, r) => sum + r * r, 0);
const natural = (value) => (value > 0 && value < 50 ? value : expect.fail(`Called with ${value}.`));
const ramp = ([slope, cap]) => [1, 2, 3].map((t) => Math.min(slope * t, natural(cap)) - t - (t % 2));

describe.each([
  ['least squares', solveLeastSquares],
  ['bfgs', (residuals, start) => findMin(squares(residuals), start)],
  ['bobyqa', (residuals, start) => findMinBobyqa(squares(residuals), start)],
])('%s', (_, fit) => {
  it('starts from an amplitude of zero, and keeps the width in its natural range', () => {
    const peak = ([height, width], t) => height * Math.exp(-((t / natural(width)) ** 2));
    const { x, converged } = fit((p) => [0, 1, 2, 3].map((t) => peak(p, t) - peak([2, 3], t)), [0, 4]);
    expect([...x, converged]).toEqual([expect.closeTo(2, 6), expect.closeTo(3, 6), true]);
  });

  it('leaves a cap that the data never reach where it started', () => {
    // The slope of a line through the origin is Σty / Σt².
    expect(fit(ramp, [1, 20])).toMatchObject({ x: [expect.closeTo(18 / 14, 7), 20], converged: true });
  });
});

it('keeps a single variable without effect within its own size', () => {
  const result = findMinSingleVariable((cap) => squares(ramp)([1, cap]), 20);
  expect(result).toMatchObject({ x: 20, converged: true });
});
