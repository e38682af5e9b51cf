import { expect, test } from 'vitest';
import { regressionScores } from './regression-scores.js';

test("matches the worked example in scikit-learn's guide to regression metrics", () => {
  const scores = regressionScores([3, -0.5, 2, 7], Float64Array.of(2.5, 0, 2, 8));
  expect(scores.meanSquaredError).toBe(0.375);
  expect(scores.meanAbsoluteError).toBe(0.5);
  expect(scores.r2).toBeCloseTo(0.9486, 4);
});

test("gives the correlation of Anscombe's first data set, even far from the origin", () => {
  const x = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5].map((value) => value + 1e9);
  const y = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];
  expect(regressionScores(x, y).correlation).toBeCloseTo(0.816, 3);
});

test('leaves undefined scores as NaN', () => {
  expect(regressionScores([0.1, 0.1, 0.1], [1, 2, 3])).toMatchObject({ r2: NaN, correlation: NaN });
  expect(regressionScores([1, 2, 3], [2, 2, 2])).toMatchObject({ r2: 0, correlation: NaN });
});

test('refuses unequal, empty and non-finite input', () => {
  expect(() => regressionScores([1, 2], [1])).toThrow('There are 2 targets but 1 predictions.');
  expect(() => regressionScores([], [])).toThrow(/no targets/);
  expect(() => regressionScores([1, 2], [1, NaN])).toThrow(/predictions\[1\] is NaN/);
});
