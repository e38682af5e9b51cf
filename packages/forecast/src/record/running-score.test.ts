import { CandleSeries } from '@golddigger/candles';
import { seededRandom } from '@golddigger/testing';
import { expect, test } from 'vitest';
import { RunningScore } from './running-score.js';
import { isShort, ShareTally } from './share-tally.js';

const HOUR = 3_600_000;
const MONDAY = Date.UTC(2025, 2, 3, 1);
const SUBJECT = { instrument: 'xauusd', timeframe: 'h1' };

const candle = (hour, high = 100, low = 100, close = 100) => ({
  ...{ timestamp: MONDAY + hour * HOUR, open: close, high, low, close, volume: 1 },
});
const forecast = (hour, changes) => ({
  ...{ timestamp: MONDAY + hour * HOUR, deadline: MONDAY + (hour + 3) * HOUR, close: 100, action: 'HOLD' },
  range: { up: { 0.5: 101, 0.8: 102, 0.95: 103 }, down: { 0.5: 99, 0.8: 98, 0.95: 97 } },
  synthetic: false,
  ...changes,
});
function scoreOf(forecasts, candles) {
  const score = new RunningScore(SUBJECT);
  for (const one of forecasts) score.add(one);
  score.settle(CandleSeries.from(candles));
  return score.summary();
}

test('a level holds unless a candle after the forecast, and before its deadline, passes it', () => {
  const candles = [candle(0, 200, 1), candle(1, 102), candle(2, 101, 97.5, 101), candle(3, 200, 1)];
  expect(scoreOf([forecast(0, { action: 'STRONG BUY' })], candles)).toMatchObject({
    range: { up: { 0.5: 0, 0.8: 1, 0.95: 1 }, down: { 0.5: 0, 0.8: 0, 0.95: 1 }, coverage: { 0.8: 0.5 } },
    signals: { count: 1, hitRate: 1 },
  });
});

test('a forecast waits for its deadline, and is not judged across a hole or on other prices', () => {
  const candles = [0, 1, 2, 4, 5, 6, 7].map((hour) => candle(hour));
  const forecasts = [0, 1, 2, 3, 5, 6].map((hour) => forecast(hour)).concat(forecast(4, { close: 105 }));
  expect(scoreOf(forecasts, candles)).toMatchObject({ scored: 2, missing: 3, mismatched: 1, pending: 1 });
});

test('a weekend is no hole', () => {
  const [friday, sunday] = [4 * 24 + 20, 6 * 24 + 21];
  const across = forecast(friday, { deadline: MONDAY + (sunday + 2) * HOUR });
  const { range } = scoreOf([across], [candle(friday), candle(sunday, 104), candle(sunday + 1)]);
  expect(range.coverage['0.95']).toBe(0.5);
});

test('the first forecast for a candle counts, once', () => {
  const score = new RunningScore(SUBJECT);
  const candles = CandleSeries.from([0, 1, 2].map((hour) => candle(hour)));
  for (const action of ['HOLD', 'STRONG BUY']) score.add(forecast(0, { action }));
  score.settle(candles);
  score.add(forecast(0));
  expect([score.settle(candles), score.summary()]).toMatchObject([
    [],
    { scored: 1, pending: 0, signals: null },
  ]);
});

test('separate trials get the Wilson interval, and overlapping ones count for less', () => {
  // For 0 of n it ends at z² / (n + z²), which is 0.1611 for 20.
  const [apart, overlapping] = [new ShareTally(1), new ShareTally(1)];
  for (let i = 0; i < 20; i++) apart.add(0, { from: 6 * i, to: 6 * i + 6, candles: 6 });
  for (let i = 0; i < 115; i++) overlapping.add(0, { from: i, to: i + 6, candles: 6 });
  for (const tally of [apart, overlapping]) expect(tally.estimate().interval[1]).toBeCloseTo(0.1611, 4);
});

/** Each forecast says that the sum of the next six normal steps stays within `z` deviations, on each side. */
function watchWalk(seed, z, promised) {
  const { normal } = seededRandom(seed);
  const steps = Array.from({ length: 606 }, () => normal());
  const tally = new ShareTally(2);
  let warned = false;
  for (let i = 0; i < 600; i++) {
    const move = steps.slice(i, i + 6).reduce((sum, step) => sum + step) / Math.sqrt(6);
    tally.add((Number(move <= z) + Number(move >= -z)) / 2, { from: i, to: i + 6, candles: 6 });
    if (i % 20 === 19) warned ||= isShort(tally.estimate(), promised);
  }
  const [low, high] = tally.estimate().interval;
  return { warned, covers: low <= promised && promised <= high };
}

test('honest levels lie within their margin and raise no alarm, and narrow ones do', () => {
  // From a normal table: 95% lies below 1.645, and 80% below 0.842.
  const share = (z, mark) =>
    Array.from({ length: 100 }, (_, seed) => watchWalk(seed + 1, z, 0.95)).filter((run) => run[mark]).length;
  expect(share(1.645, 'covers')).toBeGreaterThanOrEqual(95);
  expect(share(1.645, 'warned')).toBeLessThanOrEqual(1);
  expect(share(0.842, 'warned')).toBeGreaterThanOrEqual(99);
});

test('forecasts that span a release or a weekend are also scored apart', () => {
  const [friday, sunday] = [4 * 24 + 20, 6 * 24 + 21];
  const release = MONDAY + 4 * HOUR;
  const calendar = { between: (from, to) => (from <= release && release < to ? [release] : []) };
  const score = new RunningScore({ ...SUBJECT, calendar });
  // The release comes at the deadline of forecast 1, within those of 2 and 3, and inside the candle of 4.
  for (const hour of [1, 2, 3, 4]) score.add(forecast(hour));
  score.add(forecast(friday, { deadline: MONDAY + (sunday + 2) * HOUR }));
  const week = [1, 2, 3, 4, 5, 6].map((hour) => candle(hour, hour === 4 ? 102.5 : 100));
  score.settle(CandleSeries.from([...week, candle(friday), candle(sunday, 104), candle(sunday + 1)]));
  expect(score.summary().range).toMatchObject({
    count: 5,
    groups: {
      releases: { count: 2, coverage: { 0.8: 0.5, 0.95: 1 } },
      weekends: { count: 1, coverage: { 0.95: 0.5 } },
    },
  });
});
