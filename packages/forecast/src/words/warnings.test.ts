import { CandleSeries, syntheticCandles } from '@golddigger/candles';
import { describe, expect, test } from 'vitest';
import { regressorFromParts } from '../regression/regressor.js';
import { marketWarnings, modelWarnings } from './warnings.js';

const DAY = 86_400_000;
const filled = (value, changes) => Object.assign(new Array(15).fill(value), changes);

/** Its two support vectors lie far apart, so it predicts the bias plus `swing` at one and the bias at the other. */
function directionOf({ swing = 1, ...parts } = {}) {
  return regressorFromParts({
    ...{ means: filled(0, { 7: 0.01 }), scales: filled(1), gamma: 100, bias: 0.002 },
    ...{ supportVectors: [filled(0), filled(1)], coefficients: [0, swing], ...parts },
  });
}
const MODEL = { timeframe: 'h1', horizon: 4, history: 51, synthetic: false, direction: directionOf() };
const warning = (kind, text) => ({ kind, message: expect.stringContaining(text) });

describe('a model', () => {
  const warningsOf = (changes, options) => modelWarnings({ ...MODEL, ...changes }, options);

  test.each([
    [{}],
    [{ training: { converged: true } }],
    [{ record: { edge: true } }],
    [{ record: { edge: false, damage: ['Spikes.'] } }],
    [{ span: { from: 0, to: 0 } }],
  ])('with %j gets no warning', (changes) => {
    expect(warningsOf(changes)).toEqual([]);
  });

  test.each([
    ['synthetic', { synthetic: true }, 'trained on synthetic data'],
    ['damaged-data', { record: { edge: true, damage: ['Spikes.'] } }, 'can fake an edge. Spikes.'],
    ['unconverged', { training: { converged: false } }, 'stopped short of its tolerance'],
    ['assumed-timeframe', { timeframeAssumed: true }, 'taken to be for h1 candles'],
  ])('is called %s', (kind, changes, text) => {
    expect(warningsOf(changes)).toEqual([warning(kind, text)]);
  });

  test('is constant if it varies by less than a tenth of a usual range, or has no support vectors', () => {
    // e^0.002 - 1 is 0.2002%.
    const constant = [warning('constant', 'predicts a constant, +0.200%, whatever')];
    expect(warningsOf({ direction: directionOf({ swing: 0.00099 }) })).toEqual(constant);
    expect(warningsOf({ direction: directionOf({ swing: 0.00101 }) })).toEqual([]);
    expect(warningsOf({ direction: directionOf({ swing: -0.00101 }) })).toEqual([]);
    expect(warningsOf({ direction: directionOf({ supportVectors: [], coefficients: [] }) })).toEqual(
      constant,
    );
  });

  test.each([
    ['h1', 90],
    ['d1', 180],
  ])('of %s candles is old after %d days', (timeframe, days) => {
    const span = { from: 0, to: Date.UTC(2024, 0, 2) };
    const now = span.to + days * DAY;
    expect(warningsOf({ timeframe, span }, { now })).toEqual([]);
    expect(warningsOf({ timeframe, span }, { now: now + 1 })).toEqual([
      warning('old', `of 2024-01-02, is ${days} days back`),
    ]);
    expect(warningsOf({ timeframe }, { now })).toEqual([]);
  });
});

describe('a market', () => {
  const times = syntheticCandles({ count: 70, timeframe: 'h1' }).timestamp;
  /** Candles that span 1% of their close, which is 2,000 unless `closes` gives another by index. */
  const candlesOf = (closes = {}, shift = 0) =>
    CandleSeries.from(
      Array.from(times, (time, i) => {
        const close = closes[i] ?? 2000;
        return {
          timestamp: time + shift,
          open: close,
          high: 1.005 * close,
          low: 0.995 * close,
          close,
          volume: 1,
        };
      }),
    );
  const FLAT = candlesOf();
  const warningsOf = (changes, candles = FLAT, options = {}) =>
    marketWarnings({ ...MODEL, ...changes }, candles, options);
  const familiar = (features, price = [1000, 3000]) => ({
    familiar: { features: filled([-100, 100], features), price },
  });
  const unfamiliar = (text) => [warning('unfamiliar', `trained on: ${text}. Trust`)];

  test('is strange at more than one and a half times the prices seen, either way', () => {
    expect(warningsOf(familiar({}, [3000, 4000]))).toEqual([]);
    expect(warningsOf(familiar({}, [1000, 2000 / 1.5]))).toEqual([]);
    expect(warningsOf(familiar({}, [3001, 4000]))).toEqual(
      unfamiliar('the price is 2000.00, and it saw 3001.00 to 4000.00'),
    );
    expect(warningsOf(familiar({}, [1000, 1333]))).toHaveLength(1);
  });

  test('is calmer or more volatile than the true ranges seen', () => {
    expect(warningsOf(familiar({ 7: [0.009, 0.011] }))).toEqual([]);
    expect(warningsOf(familiar({ 7: [0.011, 0.02] }))).toEqual(unfamiliar('it is calmer'));
    expect(warningsOf(familiar({ 7: [0.001, 0.009] }))).toEqual(unfamiliar('it is more volatile'));
  });

  test.each([0, 1, 2, 3, 4])('is strange if the return %d candles back is', (lag) => {
    expect(warningsOf(familiar({ [lag]: [0, 0] }))).toEqual([]);
    expect(warningsOf(familiar({ [lag]: [0, 0] }), candlesOf({ [69 - lag]: 2001 }))).toEqual(
      unfamiliar('one of the last five candles moved further'),
    );
  });

  test.each([8, 9, 10])('is strange if its distance from an average, feature %d, is', (feature) => {
    expect(warningsOf(familiar({ [feature]: [0.1, 0.2] }))).toEqual(
      unfamiliar('the price has run further from its averages'),
    );
  });

  test('is strange to a dlib model beyond eight deviations', () => {
    // The true range is 0.01, and the deviation 0.001.
    const usually = (mean) => ({
      direction: directionOf({ means: filled(0, { 7: mean }), scales: filled(0.01, { 7: 1000 }) }),
    });
    for (const mean of [0.0021, 0.0179]) expect(warningsOf(usually(mean))).toEqual([]);
    expect(warningsOf(usually(0.0019))).toEqual(unfamiliar('it is more volatile'));
    expect(warningsOf(usually(0.0181))).toEqual(unfamiliar('it is calmer'));
  });

  test('is judged at the candle asked for, and not by later ones', () => {
    const jumped = candlesOf({ 69: 9000 });
    expect(warningsOf(familiar({}), jumped, { index: 68 })).toEqual([]);
    expect(warningsOf(familiar({}), jumped)).toHaveLength(1);
    expect(() => warningsOf(familiar({}), jumped, { index: 70 })).toThrow('Cannot forecast candle 70');
  });

  test("is in sample from the model's first candle up to its last but one", () => {
    const model = { ...familiar({}), span: { from: times[55], to: times[60] } };
    const counts = [54, 55, 59, 60].map((index) => warningsOf(model, FLAT, { index }).length);
    expect(counts).toEqual([0, 1, 1, 0]);
    expect(warningsOf(model, FLAT, { index: 55 })).toEqual([warning('in-sample', 'has seen what followed')]);
  });

  test('has a short history until it has all the candles that the model reads', () => {
    expect(warningsOf({ ...familiar({}), history: 70 })).toEqual([]);
    expect(warningsOf({ ...familiar({}), history: 71 })).toEqual([
      warning('short-history', 'want 71 candles of history and have 70'),
    ]);
  });

  test('is not on another grid for the sake of later candles', () => {
    const later = CandleSeries.from(
      Array.from(FLAT, (candle) => ({ ...candle, timestamp: candle.timestamp + 7 * DAY + DAY / 48 })),
    );
    expect(warningsOf(familiar({}), FLAT.merge(later), { index: 69 })).toEqual([]);
  });

  test('is on another grid if its candles start on the half hour', () => {
    expect(warningsOf(familiar({}), candlesOf({}, DAY / 48))).toEqual([
      warning('other-grid', 'another grid'),
    ]);
  });
});
