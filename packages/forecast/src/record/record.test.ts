import { seededRandom } from '@golddigger/testing';
import { expect, test } from 'vitest';
import { describeRecord, meanAboveZero, scoreOutcomes } from '../index.js';
import { mapLevels, priceLevels, quantileLevels } from '../range/levels.js';
import { studentCdf } from './student-cdf.js';

test("Student's t agrees with the printed tables", () => {
  expect(studentCdf(2.228, 10)).toBeCloseTo(0.975, 4);
  expect(studentCdf(-2.92, 2)).toBeCloseTo(0.05, 4);
});

test('the test keeps its level on overlapping sums, and finds a real mean', () => {
  const { normal } = seededRandom(1);
  const rejections = (mean) =>
    Array.from({ length: 1000 }, () => {
      const steps = Array.from({ length: 246 }, () => mean + normal());
      const sums = steps.slice(6).map((_, i) => steps.slice(i, i + 6).reduce((sum, step) => sum + step));
      return meanAboveZero(sums, { overlap: 6 }).pValue;
    }).filter((pValue) => pValue < 0.05).length;
  // 50 of 1,000, give or take three binomial deviations.
  expect(Math.abs(rejections(0) - 50)).toBeLessThan(21);
  expect(rejections(0.3)).toBeGreaterThan(950);
});

test('too few values, or values that never vary, prove nothing', () => {
  expect(meanAboveZero([1, 2, 3], { overlap: 1 }).pValue).toBe(1);
  expect(meanAboveZero(new Array(500).fill(1), { overlap: 1 }).pValue).toBe(1);
});

test('levels are the order statistics that cover a new value', () => {
  expect(quantileLevels(Array.from({ length: 99 }, (_, i) => 99 - i))).toEqual({
    0.5: 50,
    0.8: 80,
    0.95: 95,
  });
});

test('two outcomes score as worked out by hand', () => {
  const within = (reach) => priceLevels({ up: mapLevels(() => 1), down: mapLevels(() => 1) }, 1, reach);
  const outcome = (logReturn, up, down, expectedRange) => ({
    forecast: { timestamp: 0, close: 1, logReturn, expectedRange, range: within(2) },
    label: up,
    closeReturn: 0,
    high: Math.exp(up),
    low: Math.exp(-down),
    baseline: { expectedRange: 2, range: within(4) },
  });
  const record = scoreOutcomes([outcome(-1, 1, 0, 1), outcome(3, 3, 1, 2)], { horizon: 1 });
  expect(record.direction).toEqual({ skill: 1 - 4 / 10, hitRate: 0.5, pValue: 1 });
  // The ranges are 1 and 4. Over the three levels a unit too wide costs 0.75, and a unit too narrow 2.25.
  expect(record.range).toEqual({
    r2: expect.closeTo(0.5, 12),
    atrR2: expect.closeTo(0, 12),
    pinballRatio: expect.closeTo((4 * 0.75 + 2.25) / (11 * 0.75), 12),
    coverage: { 0.5: 0.75, 0.8: 0.75, 0.95: 0.75 },
    groups: { rest: expect.objectContaining({ samples: 2 }) },
  });
  expect(describeRecord(record)).toMatch(
    /less often than promised.*no edge.*unproven.*Direction right .* 50\.0%/s,
  );
});

test('a model without a record says so', () => {
  expect(describeRecord(undefined)).toMatch(/no record on unseen candles.*unproven/);
});
