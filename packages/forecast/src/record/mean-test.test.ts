import { expect, test } from 'vitest';
import { meanAboveZero } from './mean-test.js';

const series = (length) => Array.from({ length }, (_, i) => (((i * i) % 17) - 7.5) / 10);

// From SciPy: the mean square of `fft.dct(values, norm='ortho')[1 : terms + 1]` over n, then `stats.t.sf`.
test.each([
  { length: 12, overlap: 1, terms: 2, error: 0.2540494503121254, pValue: 0.40877902659891446 },
  { length: 100, overlap: 1, terms: 8, error: 0.02602421963276307, pValue: 0.023561358239577425 },
  { length: 100, overlap: 4, terms: 4, error: 0.0227357380847421, pValue: 0.027528336049334644 },
  { length: 6000, overlap: 1, terms: 120, error: 0.00027772335333178523, pValue: 2.83044567485961e-148 },
])('$length values that overlap by $overlap are tested on $terms cosines', (expected) => {
  const { standardError, pValue } = meanAboveZero(series(expected.length), expected);
  expect(standardError / expected.error).toBeCloseTo(1, 9);
  expect(pValue / expected.pValue).toBeCloseTo(1, 6);
});

test('a mean below zero has the opposite tail', () => {
  const losses = series(100).map((value) => -value);
  expect(meanAboveZero(losses, { overlap: 1 })).toMatchObject({
    mean: expect.closeTo(-0.061, 12),
    pValue: expect.closeTo(1 - 0.023561358239577425, 9),
  });
});

test('a value that is not a number proves nothing', () => {
  expect(meanAboveZero([...series(100), NaN], { overlap: 1 }).pValue).toBe(1);
});

test('under twelve separate periods there is no test', () => {
  expect(meanAboveZero(series(47), { overlap: 4 })).toMatchObject({ standardError: Infinity, pValue: 1 });
  expect(meanAboveZero([], { overlap: 1 })).toEqual({ mean: 0, standardError: Infinity, pValue: 1 });
});

test.each([0.1, 1 / 3, 7e-5])('%d over and over proves nothing, though its mean is rounded', (value) => {
  expect(meanAboveZero(new Array(500).fill(value), { overlap: 1 })).toMatchObject({
    standardError: 0,
    pValue: 1,
  });
});
