import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CandleSeries } from './index.js';

const candle = (timestamp, close = 1) => ({ timestamp, open: 2, high: 3, low: 4, close, volume: 5 });
const times = fc.uniqueArray(fc.nat(40)).map((list) => list.sort((a, b) => a - b));
const index = fc.integer({ min: -15, max: 45 });

test('at, slice and the searches agree with an array', () =>
  fc.assert(
    fc.property(times, index, index, (list, a, b) => {
      const rows = list.map((time) => candle(time));
      const series = CandleSeries.from(rows.toReversed());
      expect(series.at(a)).toEqual(rows.at(a));
      expect([...series.slice(a, b)]).toEqual(rows.slice(a, b));
      expect([...series.between(a, b)]).toEqual(
        rows.filter((row) => row.timestamp >= a && row.timestamp < b),
      );
      expect(series.indexOf(a)).toBe(list.indexOf(a));
    }),
    { seed: 1 },
  ));

test('merging keeps every time once, and prefers the newer candle', () =>
  fc.assert(
    fc.property(times, times, (ours, theirs) => {
      const [older, newer] = [ours.map((time) => candle(time, 1)), theirs.map((time) => candle(time, 2))];
      const byTime = new Map([...older, ...newer].map((row) => [row.timestamp, row]));
      const expected = [...byTime.values()].sort((a, b) => a.timestamp - b.timestamp);
      expect([...CandleSeries.from(older).merge(CandleSeries.from(newer))]).toEqual(expected);
    }),
    { seed: 1 },
  ));

test('a repeated time or a value that is not finite is refused', () => {
  expect(() => CandleSeries.from([candle(7), candle(7)])).toThrow(/timestamp 7/);
  expect(() => CandleSeries.from([candle(1), candle(2, NaN)])).toThrow(/Candle 1 has close NaN/);
});
