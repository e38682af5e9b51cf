import { CandleSeries } from '@golddigger/candles';
import { describe, expect, test } from 'vitest';
import { aftermathOf } from './aftermath.js';
import { RunningScore } from './running-score.js';

const HOUR = 3_600_000;
const MONDAY = Date.UTC(2025, 2, 3, 1);
const SUBJECT = { instrument: 'xauusd', timeframe: 'h1' };
const at = (hour) => MONDAY + hour * HOUR;

/** From hours, or rows of `[hour, high, low, close]`. */
const candlesOf = (...rows) =>
  CandleSeries.from(
    rows.map((row) => {
      const [hour, high = 100, low = 100, close = 100] = [row].flat();
      return { timestamp: at(hour), open: close, high, low, close, volume: 1 };
    }),
  );
const forecast = (hour, changes) => ({
  ...{ timestamp: at(hour), deadline: at(hour + 3), close: 100, action: 'HOLD', synthetic: false },
  range: { up: { 0.5: 101, 0.8: 102, 0.95: 103 }, down: { 0.5: 96, 0.8: 92, 0.95: 88 } },
  ...changes,
});
const QUIET = { high: 100, low: 100, last: 100, candles: 2 };

describe('what followed a forecast', () => {
  test('is the candles after its own, up to the one that ends at the deadline', () => {
    const candles = candlesOf([0, 200, 1], [1, 104, 99, 103], [2, 102, 95, 96], [3, 200, 1, 150]);
    expect(aftermathOf(forecast(0), candles, SUBJECT)).toEqual({ high: 104, low: 95, last: 96, candles: 2 });
    const oneAhead = forecast(0, { deadline: at(2) });
    expect(aftermathOf(oneAhead, candles, SUBJECT)).toEqual({ high: 104, low: 99, last: 103, candles: 1 });
  });

  test.each([
    ['its own candle', [1, 2, 3]],
    ['its first candle', [0, 2, 3]],
    ['its last candle', [0, 1, 3]],
    ['all its candles', [0, 3]],
  ])('is missing without %s', (_, hours) => {
    expect(aftermathOf(forecast(0), candlesOf(...hours), SUBJECT)).toBe('missing');
  });

  test('is missing if the deadline leaves no candle to judge', () => {
    expect(aftermathOf(forecast(0, { deadline: at(1) }), candlesOf(0, 1), SUBJECT)).toBe('missing');
  });

  test('is known across the daily break, whatever is missing before it or from the deadline on', () => {
    // That day's break is hour 21.
    const across = forecast(19, { deadline: at(23) });
    expect(aftermathOf(across, candlesOf(15, 19, 20, 22, 26), SUBJECT)).toEqual(QUIET);
  });

  test('is known across Christmas, but not if an ordinary candle is missing too', () => {
    const hourOf = (day, hour) => (Date.UTC(2025, 11, day, hour) - MONDAY) / HOUR;
    const eve = [15, 16, 17, 18, 19, 20, 21].map((hour) => hourOf(24, hour));
    const after = [-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((hour) => hourOf(26, hour));
    const across = forecast(eve[0], { deadline: at(hourOf(26, 11)) });
    expect(aftermathOf(across, candlesOf(...eve, ...after), SUBJECT)).toMatchObject({ candles: 18 });
    expect(aftermathOf(across, candlesOf(...eve, ...after.toSpliced(-2, 1)), SUBJECT)).toBe('missing');
  });

  // The 80% levels are 10 apart, so closes may differ by 1. Without levels it is 0.05% of the price.
  test.each([
    [{}, 101, true],
    [{}, 99, true],
    [{}, 101.01, false],
    [{}, 98.99, false],
    [{ range: undefined }, 100.049, true],
    [{ range: undefined }, 100.051, false],
  ])('with %j, a candle that closed at %d is the same one: %s', (changes, close, same) => {
    const aftermath = aftermathOf(forecast(0, changes), candlesOf([0, 110, 90, close], 1, 2), SUBJECT);
    expect(aftermath).toEqual(same ? QUIET : 'mismatched');
  });
});

describe('a running score', () => {
  /** Takes pairs of a forecast and what is known to have followed it. */
  function settled(entries) {
    const score = new RunningScore(SUBJECT);
    for (const [one, aftermath] of entries) score.add(one, { ...QUIET, ...aftermath });
    expect(score.settle(candlesOf(5000))).toEqual([]);
    return score;
  }
  const hoursOf = (entries) => entries.map(({ forecast }) => (forecast.timestamp - MONDAY) / HOUR);

  test('starts empty', () => {
    const score = new RunningScore(SUBJECT);
    score.add(forecast(0));
    expect(score.settle(CandleSeries.from([]))).toEqual([]);
    expect(score.summary()).toEqual({
      ...{ scored: 0, pending: 1, missing: 0, mismatched: 0 },
      ...{ span: null, range: null, signals: null, synthetic: false },
    });
  });

  test('settles a forecast as its last candle closes, and returns it once', () => {
    const score = new RunningScore(SUBJECT);
    for (const hour of [1, 0, 2, 1]) score.add(forecast(hour));
    expect(score.settle(candlesOf(0, 1))).toEqual([]);
    expect(score.settle(candlesOf(0, 1, 2))).toEqual([{ forecast: forecast(0), aftermath: QUIET }]);
    expect(hoursOf(score.settle(candlesOf(0, 1, 2, 3, 4)))).toEqual([1, 2]);
    score.add(forecast(2));
    score.add(forecast(3));
    expect(score.summary()).toMatchObject({ scored: 3, pending: 1, span: { from: at(0), to: at(2) } });
  });

  test('shows no later forecast, and no outcome before its deadline', () => {
    const score = new RunningScore(SUBJECT);
    for (const hour of [0, 1]) score.add(forecast(hour));
    for (const hour of [2, 3, 4]) score.add(forecast(hour), QUIET);
    score.settle(candlesOf(1, 2, 3));
    expect(score.recent(at(3))).toEqual([
      { forecast: forecast(0) },
      { forecast: forecast(1), aftermath: QUIET },
      { forecast: forecast(2) },
      { forecast: forecast(3) },
    ]);
  });

  test('shows the latest 400 forecasts, and counts them all', () => {
    const score = settled(Array.from({ length: 450 }, (_, hour) => [forecast(hour)]));
    score.add(forecast(450));
    expect(hoursOf(score.recent(at(450)))).toEqual(Array.from({ length: 400 }, (_, i) => 51 + i));
    expect(score.summary().scored).toBe(450);
  });

  test.each([
    ['STRONG BUY', 101, 1],
    ['STRONG BUY', 100, 0],
    ['STRONG BUY', 99, 0],
    ['STRONG SELL', 101, 0],
    ['STRONG SELL', 100, 0],
    ['STRONG SELL', 99, 1],
  ])('a %s at 100 that ends at %d has a hit rate of %d', (action, last, hitRate) => {
    const score = settled([[forecast(0, { action, range: undefined }), { high: 120, low: 80, last }]]);
    // Wilson's interval for one trial is z² / (1 + z²) wide.
    const width = 1.96 ** 2 / (1 + 1.96 ** 2);
    const interval = (hitRate ? [1 - width, 1] : [0, width]).map((end) => expect.closeTo(end, 12));
    expect(score.summary()).toMatchObject({
      scored: 1,
      range: null,
      signals: { count: 1, hitRate, interval },
    });
  });

  test('judges highs by the upper levels and lows by the lower, and a touch is no break', () => {
    const extremes = [
      [101, 92],
      [102, 88],
      [102.5, 87],
      [100, 91],
    ];
    const { range } = settled(extremes.map(([high, low], i) => [forecast(3 * i), { high, low }])).summary();
    expect(range).toMatchObject({
      count: 4,
      up: { 0.5: 0.5, 0.8: 0.75, 0.95: 1 },
      down: { 0.5: 0, 0.8: 0.25, 0.95: 0.75 },
      coverage: { 0.5: 0.25, 0.8: 0.5, 0.95: 0.875 },
      short: [],
    });
    for (const [key, [low, high]] of Object.entries(range.interval)) {
      // Wilson's interval for 8 trials is centred here.
      const centre = (8 * range.coverage[key] + 1.96 ** 2 / 2) / (8 + 1.96 ** 2);
      expect((low + high) / 2).toBeCloseTo(centre, 12);
    }
  });

  test('names the levels that fall short, and counts overlapping forecasts for less', () => {
    // Nine forecasts of two candles, one candle apart, are five periods and so ten trials.
    const entries = Array.from({ length: 9 }, (_, hour) => [forecast(hour), { high: 102.5, low: 90 }]);
    const { range } = settled(entries).summary();
    expect(range.short).toEqual(['0.5', '0.8']);
    expect(range.interval['0.8'][1]).toBeCloseTo(1.96 ** 2 / (10 + 1.96 ** 2), 12);
  });

  test('counts forecasts on either side of a weekend by the step between their deadlines', () => {
    // They share one of their two candles, so they are one and a half periods, and three trials.
    const forecasts = [forecast(0, { deadline: at(51) }), forecast(49)];
    const { range } = settled(forecasts.map((one) => [one])).summary();
    expect(range.interval['0.8'][0]).toBeCloseTo(3 / (3 + 1.96 ** 2), 12);
  });

  test('is synthetic if any of its forecasts is', () => {
    const score = settled([false, true, false].map((synthetic, hour) => [forecast(hour, { synthetic })]));
    expect(score.summary().synthetic).toBe(true);
  });
});
