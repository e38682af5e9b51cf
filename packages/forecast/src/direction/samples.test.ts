import { CandleSeries, HOUR, syntheticCandles } from '@golddigger/candles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildSamples, thinSamples } from './samples.js';
import { defaultSettings } from './settings.js';

const h1 = { timeframe: 'h1' };
const series = (count, candle) =>
  CandleSeries.from(
    Array.from({ length: count }, (_, i) => ({ timestamp: i * HOUR, volume: 1, ...candle(i) })),
  );
const flat = { open: 100, high: 100, low: 100, close: 100 };

test('a steady climb has the features worked out by hand', () => {
  const candles = series(55, (i) => ({ open: 99 + i, high: 101 + i, low: 99 + i, close: 100 + i }));
  const { rows, labels, timestamps } = buildSamples(candles, h1);
  const returns = [150, 149, 148, 147, 146].map((close) => Math.log(close / (close - 1)));
  const clock = [0.5, Math.sqrt(3) / 2, Math.sin((4 * Math.PI) / 7), Math.cos((4 * Math.PI) / 7)];
  const expected = [...returns, 100, 100, 2 / 150, 9.5 / 150, 24.5 / 150, 15 / 150, ...clock];
  expect([...timestamps]).toEqual([50 * HOUR]);
  expect([...rows[0]]).toEqual(expected.map((value) => expect.closeTo(value, 12)));
  expect(labels[0]).toBe(Math.log(155 / 150));
});

test('the label is the larger excursion, and the high on a tie', () => {
  const label = (high, low) =>
    buildSamples(
      series(55, (i) => (i === 53 ? { ...flat, high, low } : flat)),
      h1,
    ).labels[0];
  expect(label(101, 98)).toBe(Math.log(0.98));
  expect(label(200, 50)).toBe(Math.log(2));
});

test('a sample depends only on its own 50 earlier candles and its horizon', () => {
  const candles = syntheticCandles({ count: 300, ...h1 });
  const all = buildSamples(candles, h1);
  fc.assert(
    fc.property(fc.nat(245), (start) => {
      const { rows, labels } = buildSamples(candles.slice(start, start + 55), h1);
      expect([rows[0], labels[0]]).toEqual([all.rows[start], all.labels[start]]);
    }),
    { seed: 1 },
  );
});

test('thinning spaces samples evenly and keeps both ends', () => {
  const candles = series(64, () => flat);
  const all = buildSamples(candles, h1);
  expect([...thinSamples(all, 3).timestamps]).toEqual([50, 54, 59].map((hour) => hour * HOUR));
  expect(buildSamples(candles, { ...h1, maxSamples: 3 })).toEqual(thinSamples(all, 3));
  expect(thinSamples(all, 0)).toEqual(all);
  expect(thinSamples(all, 99)).toEqual(all);
});

test('too few candles and a senseless horizon are refused', () => {
  expect(() =>
    buildSamples(
      series(54, () => flat),
      h1,
    ),
  ).toThrow(/there are 54, and one sample needs 55/);
  expect(() =>
    buildSamples(
      series(60, () => flat),
      { ...h1, horizon: 0 },
    ),
  ).toThrow(/horizon must be/);
});

test('default settings are in the units of the labels', () => {
  const small = defaultSettings([1, -2, 4]);
  const large = defaultSettings([8, -16, 32]);
  expect(large).toEqual({ c: 8 * small.c, epsilon: 16, gamma: small.gamma, tolerance: 8 * small.tolerance });
  expect(() => defaultSettings([0, 0])).toThrow(/never moves/);
});
