import { CandleSeries, DAY, syntheticCandles } from '@golddigger/candles';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  describeForecast,
  forecastCandle,
  forecastCandles,
  forecastToJSON,
  marketWarnings,
  modelWarnings,
  trainForecaster,
} from '../index.js';
import { regressorFromParts } from '../regression/regressor.js';

const candles = syntheticCandles({ count: 900, timeframe: 'h1' });
const model = await trainForecaster(candles.slice(0, 700), { timeframe: 'h1' });
const spread = 0.4;
// Friday 15:00 in New York: one candle is left before the weekend.
const friday = candles.indexOf(Date.parse('2024-01-12T20:00Z'));

function predicting(move, changes = {}) {
  const { means, scales } = model.direction.normalizer;
  const bias = Math.log(1 + move / candles.close[friday]);
  const direction = regressorFromParts({
    means,
    scales,
    gamma: 1,
    bias,
    coefficients: [],
    supportVectors: [],
  });
  return { ...model, direction, ...changes };
}
const onFriday = (some, options = {}) => forecastCandle(some, candles, { spread, index: friday, ...options });
const kinds = (warnings) => warnings.map(({ kind }) => kind);

test.each([
  [0.41, 'STRONG BUY'],
  [0.39, 'HOLD'],
  [-0.39, 'HOLD'],
  [-0.41, 'STRONG SELL'],
])('a target %d from the close is %s at a spread of 0.4', (move, action) => {
  expect(onFriday(predicting(move))).toMatchObject({ action, unproven: action !== 'HOLD' });
});

test('an edge on the record lifts the mark of unproven', () => {
  expect(onFriday(predicting(5, { record: { ...model.record, edge: true } })).unproven).toBe(false);
});

test("the deadline counts the instrument's trading candles", () => {
  expect(forecastToJSON(onFriday(model))).toMatchObject({
    timestamp: '2024-01-12T20:00:00.000Z',
    deadline: '2024-01-15T02:00:00.000Z',
  });
  expect(onFriday(model, { instrument: 'btcusd' }).deadline).toBe(Date.parse('2024-01-13T01:00Z'));
});

test('the words lead with the levels, and give a trade only if it is proven, and none once the deadline has passed', () => {
  const forecast = onFriday(predicting(-5, { synthetic: true }));
  const words = describeForecast(forecast);
  expect(words).toMatch(
    /synthetic.*across the weekend.*stays below.*STRONG SELL \(unproven\).*Do not trade/s,
  );
  expect(words).not.toContain('next open');
  const proven = describeForecast({ ...forecast, unproven: false });
  expect(proven).toContain(`Sell at the next open. Take profit at ${(forecast.close - 5).toFixed(2)}`);
  expect(proven).toContain('exit at the deadline, 2024-01-15 02:00 UTC');
  expect(words).toMatch(
    new RegExp(` 95%\\n.*\\n.*low stays above.* ${forecast.range.down['0.95'].toFixed(2)}\\n`),
  );

  const late = describeForecast(onFriday(predicting(-5), { now: forecast.deadline }));
  expect(late).toMatch(/STALE/);
  expect(late).not.toMatch(/sell/i);
});

test('a forecast is stale once the market has shut for the rest of its last candle', () => {
  // Four daily candles after a Monday's end on Saturday 00:00 UTC, two hours after Friday's close.
  const daily = { ...model, timeframe: 'd1', range: undefined };
  const days = syntheticCandles({ count: 100, timeframe: 'd1', from: Date.UTC(2023, 9, 1) });
  const index = days.indexOf(Date.parse('2024-01-08T00:00Z'));
  const staleAt = (time) => forecastCandle(daily, days, { spread, index, now: Date.parse(time) }).stale;
  expect(['2024-01-12T21:59Z', '2024-01-12T22:00Z'].map(staleAt)).toEqual([false, true]);
});

test('a forecast is the same bit for bit from its own history as in a batch of everything', () => {
  const all = forecastCandles(model, candles, { spread, from: 100 });
  fc.assert(
    fc.property(fc.integer({ min: 100, max: 899 }), (index) => {
      const history = candles.slice(index + 1 - model.history, index + 1);
      expect(forecastCandle(model, history, { spread })).toEqual(all[index - 100]);
    }),
    { seed: 1 },
  );
});

test('levels widen with their probability, on both sides of the close', () => {
  for (const { close, range } of forecastCandles(model, candles, { spread })) {
    const prices = [...Object.values(range.down).reverse(), close, ...Object.values(range.up)];
    expect(prices).toEqual([...new Set(prices)].sort((a, b) => a - b));
  }
});

test('too short a history and a senseless spread are refused', () => {
  expect(() => forecastCandle(model, candles.slice(0, 50), { spread })).toThrow(
    /there are 50, and a forecast needs 51/,
  );
  expect(() => forecastCandle(model, candles, { spread, index: 900 })).toThrow(/from 50 to 899/);
  expect(() => forecastCandle(model, candles, {})).toThrow(/spread/);
});

test('a model is flagged when old, constant, unconverged or synthetic', () => {
  expect(modelWarnings(model, { now: model.span.to + 89 * DAY })).toEqual([]);
  expect(kinds(modelWarnings(model, { now: model.span.to + 91 * DAY }))).toEqual(['old']);
  const poor = predicting(1, { synthetic: true, training: { converged: false } });
  expect(kinds(modelWarnings(poor))).toEqual(['synthetic', 'constant', 'unconverged']);
});

test('a model with support vectors too weak to change its signal counts as constant', async () => {
  const settings = { c: 1e-5, gamma: 4 };
  const flat = await trainForecaster(candles.slice(0, 700), { timeframe: 'h1', holdout: false, settings });
  expect(flat.supportVectors).toBeGreaterThan(100);
  expect(kinds(modelWarnings(flat))).toEqual(['constant']);
});

test('a market is flagged when unfamiliar, already seen or too short', () => {
  const mapped = (price) =>
    CandleSeries.from(
      [...candles].map(({ open, high, low, close, ...rest }) => ({
        ...rest,
        open: price(open),
        high: price(high),
        low: price(low),
        close: price(close),
      })),
    );
  const last = candles.close[899];
  const wild = mapped((price) => last * (price / last) ** 20);
  expect(marketWarnings(model, candles)).toEqual([]);
  expect(marketWarnings(model, wild)[0].message).toMatch(/unlike anything.*more volatile/);
  expect(marketWarnings({ ...model, familiar: undefined }, wild)[0].message).toMatch(/more volatile/);
  expect(
    marketWarnings(
      model,
      mapped((price) => price / 100),
    )[0].message,
  ).toMatch(/the price is/);
  expect(kinds(marketWarnings(model, candles, { index: 60 }))).toEqual(['in-sample', 'short-history']);
});
