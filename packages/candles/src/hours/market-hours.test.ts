import fc from 'fast-check';
import { DateTime } from 'luxon';
import { expect, test } from 'vitest';
import { utc } from '../files.fixture.js';
import { CandleSeries, findHoles, marketHours, syntheticCandles, TIMEFRAMES } from '../index.js';

const gold = marketHours('xauusd');
const moment = fc.integer({ min: Date.UTC(1995, 0) / 9e5, max: Date.UTC(2040, 0) / 9e5 }).map((n) => n * 9e5);

test("regular hours follow New York's clock", () =>
  fc.assert(
    fc.property(moment, (time) => {
      const { weekday, hour } = DateTime.fromMillis(time, { zone: 'America/New_York' });
      const weekend = weekday === 6 || (weekday === 5 && hour >= 17) || (weekday === 7 && hour < 17);
      const open = ['xauusd', 'eurusd', 'btcusd'].map((name) =>
        marketHours(name, { holidays: false }).isOpen(time),
      );
      expect(open).toEqual([!weekend && hour !== 17, !weekend, true]);
    }),
    { seed: 1, numRuns: 2000 },
  ));

test('the next and previous candles trade, and undo each other', () =>
  fc.assert(
    fc.property(moment, fc.constantFrom(...TIMEFRAMES), (time, timeframe) => {
      const next = gold.nextCandle(time, timeframe);
      expect(next > time && gold.trades(next, timeframe)).toBe(true);
      expect(gold.previousCandle(gold.nextCandle(next, timeframe), timeframe)).toBe(next);
    }),
    { seed: 1, numRuns: 500 },
  ));

test.each([
  ['the daily break in winter', '2025-01-14T21:00', 'm15', 6, '2025-01-14T23:45'],
  ['the daily break in summer', '2025-07-15T20:00', 'm15', 6, '2025-07-15T22:45'],
  ['a weekend on which clocks change', '2025-03-07T20:00', 'h1', 4, '2025-03-10T01:00'],
  ['a weekend, in h4', '2025-01-10T16:00', 'h4', 2, '2025-01-13T00:00'],
  ['Saturday but not the short Sunday', '2025-01-09T00:00', 'd1', 4, '2025-01-15T00:00'],
  ['Good Friday', '2025-04-17T20:00', 'h1', 1, '2025-04-20T23:00'],
  ['Christmas', '2024-12-24T18:15', 'm15', 2, '2024-12-25T23:15'],
  ["Labor Day's early close", '2025-09-01T18:15', 'm15', 1, '2025-09-01T22:15'],
])('a deadline skips %s', (_, start, timeframe, horizon, deadline) => {
  expect(gold.deadline(utc(start), timeframe, horizon)).toBe(utc(deadline));
});

test("the last moment to trade Friday's daily candle is the market's close", () => {
  expect(gold.lastOpen(utc('2025-01-11T00:00'))).toBe(utc('2025-01-10T22:00'));
});

// Two days before Easter as almanacs give it, with the years that need Gauss's two exceptions.
test.each(['1954-04-16', '1981-04-17', '2008-03-21', '2011-04-22', '2027-03-26', '2038-04-23'])(
  '%s is Good Friday',
  (day) => {
    expect(gold.holiday(utc(`${day}T00:00`), 'd1')).toBe('Good Friday');
  },
);

test.each([
  ['metal', ['XAU/USD', 'xagusd', 'XAUUSD.m', 'xautry', 'GOLD']],
  ['currency', ['eurusd', 'USD-JPY', 'usdcnh', 'usdchf', 'usdcad']],
  ['crypto', ['btcusd', 'adausd', 'PAXGUSDT', 'xautusd']],
  ['other', ['usa500idxusd', 'lightcmdusd']],
])('%s symbols are recognized', (market, symbols) => {
  expect(symbols.map((symbol) => marketHours(symbol).market)).toEqual(symbols.map(() => market));
});

test('a time that is no time is refused', () => {
  expect(() => gold.nextOpen(NaN)).toThrow(RangeError);
});

test('a hole is split into the part that a holiday explains and the part that it does not', () => {
  const week = syntheticCandles({ count: 60, timeframe: 'h1', from: utc('2025-09-01T00:00') });
  const kept = [...week].filter(
    (c) => c.timestamp < utc('2025-09-01T17:00') || c.timestamp >= utc('2025-09-02T01:00'),
  );
  expect(findHoles(CandleSeries.from(kept), { instrument: 'xauusd', timeframe: 'h1' })).toEqual([
    { from: utc('2025-09-01T17:00'), to: utc('2025-09-01T21:00'), missing: 4, holiday: 'Labor Day' },
    { from: utc('2025-09-01T22:00'), to: utc('2025-09-02T01:00'), missing: 3 },
  ]);
});
