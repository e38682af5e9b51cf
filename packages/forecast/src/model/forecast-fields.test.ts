import { CandleSeries, HOUR } from '@golddigger/candles';
import { describe, expect, test } from 'vitest';
import { forecastToJSON } from '../prediction/forecast-json.js';
import { SITUATIONS } from '../range/frozen/format-2.js';
import {
  at,
  calendarWith,
  constantRegressor,
  profileOf,
  shapeOf,
  steadyCandles,
  steadyModel,
} from '../range/steady.fixture.js';
import { regressorFromParts } from '../regression/regressor.js';
import { forecastCandle, forecastCandles } from './forecast.js';

const tuesday = steadyCandles(at('01-23T09:00'));
const plain = steadyModel();
const forecastOf = (model, { candles = tuesday, releases, ...options } = {}) =>
  forecastCandle(model, candles, { spread: 0.4, calendar: calendarWith(releases), ...options });

test('a signal needs a target beyond the spread, and is proven only by an edge on sound candles', () => {
  const moving = (move, record) => ({
    ...plain,
    record,
    direction: constantRegressor(15, Math.log(1 + move / 2000)),
  });
  expect([0.41, 0.39, -0.39, -0.41].map((move) => forecastOf(moving(move)).action)).toEqual([
    'STRONG BUY',
    'HOLD',
    'HOLD',
    'STRONG SELL',
  ]);
  expect(forecastOf(plain, { spread: 0 })).toMatchObject({
    action: 'HOLD',
    unproven: false,
    stale: false,
    synthetic: true,
  });
  const records = [undefined, { edge: false }, { edge: true, damage: ['A leap.'] }, { edge: true }];
  expect(records.map((record) => forecastOf(moving(5, record)).unproven)).toEqual([true, true, true, false]);
  expect(forecastOf(moving(5)).targetPrice).toBeCloseTo(2005, 9);
});

test('a forecast tells what lies in its horizon, in JSON too', () => {
  const calendar = calendarWith([[at('01-23T13:30'), 'cpi']], at('01-23T13:45'));
  const forecast = forecastOf(plain, { calendar, prices: [2100] });
  expect(forecastToJSON(forecast)).toStrictEqual({
    ...{
      timestamp: '2024-01-23T09:00:00.000Z',
      close: 2000,
      logReturn: 0,
      targetPrice: 2000,
      action: 'HOLD',
    },
    ...{
      deadline: '2024-01-23T14:00:00.000Z',
      range: forecast.range,
      unproven: false,
      stale: false,
      synthetic: true,
    },
    releases: [{ time: '2024-01-23T13:30:00.000Z', kind: 'cpi', name: 'cpi' }],
    uncovered: ['fomc', 'payrolls', 'cpi'],
    touches: [{ price: 2100, probability: 0.005 }],
  });
  const bare = forecastOf({ ...plain, range: undefined }, { prices: [2100] });
  expect([
    forecastToJSON(bare).range,
    ...['touches', 'releases', 'uncovered', 'closure'].map((key) => key in bare),
  ]).toEqual([null, false, false, false, false]);
  expect([12, 13, 100].map((horizon) => forecastOf({ ...plain, horizon }).closure)).toEqual([
    undefined,
    'break',
    'weekend',
  ]);
  expect(forecastOf({ ...plain, horizon: 13, instrument: 'btcusd' }).closure).toBeUndefined();
});

test('a batch gives what each candle gives alone', () => {
  const candles = steadyCandles(at('01-23T09:00'), { count: 103, range: (back) => 1 + (back % 5) });
  const all = forecastCandles(plain, candles, { spread: 0.4, calendar: calendarWith() });
  expect(all.length).toBe(53);
  for (const index of [50, 101]) expect(all[index - 50]).toEqual(forecastOf(plain, { candles, index }));
  expect(forecastCandles(plain, candles, { spread: 0, from: 5, to: 5 })).toEqual([]);
  for (const span of [{ from: 49 }, { to: 104 }])
    expect(() => forecastCandles(plain, candles, { spread: 0, ...span })).toThrow('from 50 to 102');
});

test('senseless spreads, indices and prices are refused', () => {
  for (const spread of [-1, NaN, Infinity])
    expect(() => forecastOf(plain, { spread })).toThrow('The spread must be');
  for (const index of [49, 60.5, 100]) expect(() => forecastOf(plain, { index })).toThrow('from 50 to 99');
  expect(() => forecastOf(plain, { candles: tuesday.slice(-50) })).toThrow(
    'there are 50, and a forecast needs 51',
  );
  const other = { ...plain, familiar: { price: [1, 2] } };
  expect(() => forecastOf(other)).toThrow('another order of size');
  expect(forecastOf(other, { anyPrice: true }).close).toBe(2000);
});

test('an option in the wrong case is refused by name', () => {
  const shared = ['SPREAD', 'NOW', 'INSTRUMENT', 'CALENDAR', 'PRICES', 'ANYPRICE', 'THREADS'];
  for (const name of [...shared, 'INDEX'])
    expect(() => forecastCandle(plain, tuesday, { [name]: 1 })).toThrow(name);
  for (const name of [...shared, 'FROM', 'TO'])
    expect(() => forecastCandles(plain, tuesday, { [name]: 1 })).toThrow(name);
});

test('candles of another timeframe are refused, but not a thin stretch', () => {
  const spaced = (stepOf) => {
    let timestamp = at('01-01T00:00');
    return CandleSeries.from(
      Array.from({ length: 150 }, (_, i) => ({
        ...tuesday.at(0),
        timestamp: (timestamp += stepOf(i) * HOUR),
      })),
    );
  };
  const coin = { ...plain, instrument: 'btcusd' };
  expect(() => forecastOf(coin, { candles: spaced(() => 0.5) })).toThrow('for h1 candles, and these are m30');
  expect(() =>
    forecastCandles(
      coin,
      spaced(() => 2),
      { spread: 0 },
    ),
  ).toThrow('these are 120 minutes apart');
  for (const stepOf of [
    (i) => (i % 9 ? 3 : 1),
    (i) => (i < 80 ? 4 : 1),
    (i) => (i < 80 ? 1 : 4),
    (i) => (i % 9 ? 1 : 0.25),
  ])
    expect(forecastOf(coin, { candles: spaced(stepOf), index: 70 }).close).toBe(2000);
  expect(forecastOf({ ...coin, timeframeAssumed: true }, { candles: spaced(() => 4) }).close).toBe(2000);
});

describe('the older formats, on a market that falls twice as far as it rises', () => {
  const lively = steadyCandles(at('01-23T09:00'), {
    range: (back) => (back === 0 ? 11 : back >= 96 ? 50 : 1),
  });
  // The profiles have two parts each. The usual range is 1/e², so the paces are e² times the ranges.
  const profiles = { usual: profileOf('h1', -1), ahead: profileOf('h1', -0.75) };
  const paces = [1, 4, 14, 48, 96].map((size) => Math.log((1 + 10 / size) / 1000) + 2);
  const ratios = [0, 1, 3, 4].map((window) => paces[window] - paces[2]);
  /** Gives 0.1 for this row, and next to nothing for any other. */
  const expecting = (row) =>
    regressorFromParts({
      means: row.map(() => 0),
      scales: row.map(() => 1),
      gamma: 100,
      bias: 0,
      coefficients: [0.1],
      supportVectors: [row],
    });
  const expectLevels = ({ range, expectedRange }, logRange) => {
    expect(Math.log(expectedRange)).toBeCloseTo(logRange, 8);
    expect(range.up['0.8']).toBeCloseTo(2000 * Math.exp(0.8 * expectedRange), 8);
    expect(range.down['0.8']).toBeCloseTo(2000 * Math.exp(-1.6 * expectedRange), 8);
  };

  test('format 1 takes two paces, the season and its SVR', () => {
    // 09:00 UTC on a Tuesday is 34 hours into the week.
    const turns = [9 / 24, 18 / 24, 27 / 24, 34 / 168].flatMap((turn) =>
      [Math.sin, Math.cos].map((wave) => wave(2 * Math.PI * turn)),
    );
    const levels = { up: { 0.5: 0.5, 0.8: 0.8, 0.95: 0.95 }, down: { 0.5: 1, 0.8: 1.6, 0.95: 1.9 } };
    const range = { ...profiles, levels, regressor: expecting([...ratios, -1.5, ...turns]) };
    const forecast = forecastOf({ ...plain, range }, { candles: lively });
    expectLevels(forecast, (paces[2] + paces[4]) / 2 - 1.5 + 0.1);
    expect(forecast.reach).toBeUndefined();
  });

  const skewed = (size) => ({ up: shapeOf(size).slice(0, 13), down: shapeOf(2 * size).slice(0, 13) });
  const format2 = (shapeFor, more) => ({
    ...plain,
    range: {
      ...profiles,
      releases: { fomc: 1, data: 0, other: 0 },
      shapes: Object.fromEntries(SITUATIONS.map((name, i) => [name, shapeFor(i)])),
      ...more,
    },
  });

  test('format 2 blends five paces, and adds the variance of a release', () => {
    const ordinary = [0.1, 0.25, 0.2, 0.1, 0.35].reduce((sum, weight, i) => sum + weight * paces[i], -1.5);
    const model = format2(() => skewed(1));
    expectLevels(forecastOf(model, { candles: lively }), ordinary);
    expectLevels(
      forecastOf(
        format2(() => skewed(1), { regressor: expecting(ratios) }),
        { candles: lively },
      ),
      ordinary + 0.1,
    );
    const across = forecastOf(model, { candles: lively, releases: [[at('01-23T11:00'), 'fomc']] });
    expectLevels(across, Math.log(Math.exp(2 * ordinary) + Math.exp(2 * paces[4] + 2)) / 2);
    const short = forecastOf(model, { candles: tuesday.slice(-51) });
    expectLevels(short, Math.log(0.001) + 2 - 1.5);
  });

  test.each([
    ['fomc', '01-26T20:00', ['other', 'cpi', 'fomc']],
    ['data', '01-26T20:00', ['other', 'payrolls']],
    ['weekend', '01-26T20:00', ['other']],
    ['other', '01-23T20:00', ['other']],
    ['break', '01-23T20:00', [], 1],
    ['uncovered', '01-23T09:00', [], 1],
    ['quiet', '01-23T09:00', []],
    ['fomc', '01-23T09:00', ['fomc'], Infinity, 24],
    ['quiet', '01-23T09:00', ['fomc'], Infinity, 25],
  ])(
    'format 2 takes the shape %s at %s across %j',
    (situation, last, kinds, covered = Infinity, horizon = 4) => {
      const calendar = calendarWith(
        kinds.map((kind) => [at(last) + 1.5 * HOUR, kind]),
        covered,
      );
      const { reach } = forecastOf(
        { ...format2(skewed), horizon },
        { candles: steadyCandles(at(last)), calendar },
      );
      expect(reach).toMatchObject(skewed(SITUATIONS.indexOf(situation)));
    },
  );
});
