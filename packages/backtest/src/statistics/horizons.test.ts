import { CandleSeries, HOUR } from '@golddigger/candles';
import { expect, it } from 'vitest';
import { deadlinesFor, stopCameFirst } from '../walk/deadlines.js';
import { describeOddsScore, horizonsTable } from '../words/horizons.js';
import { scoreHorizons, scoreOdds } from './horizons.js';

const range = { up: { 0.5: 101, 0.8: 102, 0.95: 103 }, down: { 0.5: 99, 0.8: 98, 0.95: 97 } };
/** One answer an hour, each `hours` long. */
const answers = (name, count, hours, outcome) =>
  Array.from({ length: count }, (_, i) => ({
    name,
    from: i * HOUR,
    deadline: (i + hours) * HOUR,
    range,
    trades: [],
    ...outcome,
  }));

it('tests the deadlines that a timeframe can show', () => {
  const names = (hours) =>
    deadlinesFor(hours * HOUR)
      .map(({ until = 'candle' }) => until)
      .join();
  expect([0.25, 4, 24].map(names)).toEqual([
    'candle,1h,4h,day,1d,week,5d',
    'candle,1d,week,5d',
    'candle,week,5d',
  ]);
});

it('gives each deadline its coverage, or says that the history is too short', () => {
  const scores = scoreHorizons(
    [
      ...answers('1 candle', 20, 1, { high: 101, low: 97.5 }),
      ...answers('1 day', 80, 4, { high: 104, low: 99 }),
      ...answers('5 days', 76, 4, { high: 100, low: 100 }),
    ],
    'h4',
  );
  expect(horizonsTable(scores).slice(1)).toEqual([
    ['1 candle: too tight', '50.0%', '50.0%', '100.0%', '20'],
    ['1 day: too tight', '50.0%', '50.0%', '50.0%', '20'],
    ["The week's close: history too short", 'n/a', 'n/a', 'n/a', '0'],
    ['5 days: history too short', 'n/a', 'n/a', 'n/a', '19'],
  ]);
});

it('compares the odds with what happened, tenth by tenth', () => {
  const trades = (count, said, stopped) =>
    Array.from({ length: count }, (_, i) => ({ said, happened: i < stopped }));
  const odds = scoreOdds([
    { trades: trades(100, 0.25, 21) },
    { trades: [...trades(200, 1, 196), ...trades(99, 0.5, 0)] },
  ]);
  expect(odds.tenths).toEqual([
    { said: 0.25, happened: 0.21, trades: 100 },
    { said: 1, happened: 0.98, trades: 200 },
  ]);
  expect(describeOddsScore({ odds })).toMatch(
    /300 made-up trades.* 3.0 percentage points off.* 4.0 at worst/,
  );
  expect(describeOddsScore({ odds: scoreOdds([]) })).toContain('too short');
});

it.each([
  ['neither is reached', [100, 104, 96, 100], false, false],
  ['the low is touched', [100, 104, 95, 100], true, false],
  ['a rising candle meets its low first', [100, 106, 94, 101], true, false],
  ['a falling one its high', [100, 106, 94, 99], false, true],
  ['a gap comes before both', [105, 108, 94, 107], false, true],
])('whether the stop came first: %s', (_, [open, high, low, close], ofBuy, ofSell) => {
  const candles = CandleSeries.from([{ timestamp: 0, open, high, low, close, volume: 1 }]);
  expect(stopCameFirst(candles, { stop: 95, target: 105 })).toBe(ofBuy);
  expect(stopCameFirst(candles, { stop: 105, target: 95 })).toBe(ofSell);
});
