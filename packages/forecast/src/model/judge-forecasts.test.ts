import { CandleSeries } from '@golddigger/candles';
import { expect, test } from 'vitest';
import { judgeForecasts } from './judge-forecasts.js';

const HOUR = 3_600_000;
const MODEL = { timeframe: 'h1', horizon: 3 };

/** Sixty flat candles at 100, then these, as `[high, low, close]`. */
const ENDING = [
  [150, 50, 100],
  [104, 99, 101],
  [103, 98, 102],
  [105, 93, 97],
  [160, 40, 120],
];
const candles = CandleSeries.from(
  [...new Array(60).fill([100, 100, 100]), ...ENDING].map(([high, low, close], i) => ({
    ...{ timestamp: i * HOUR, open: close, high, low, close, volume: 1 },
  })),
);
const forecastAt = (index) => ({ timestamp: index * HOUR, close: candles.close[index] });

test("an outcome starts after the forecast's candle, and ends with the horizon's last", () => {
  expect(judgeForecasts(MODEL, candles, [forecastAt(60), forecastAt(61)])).toMatchObject([
    { forecast: forecastAt(60), high: 105, low: 93, label: Math.log(0.93), closeReturn: Math.log(0.97) },
    { high: 160, low: 40, label: Math.log(40 / 101), closeReturn: Math.log(120 / 101) },
  ]);
});

test('a forecast whose horizon is not over has no outcome', () => {
  expect(judgeForecasts(MODEL, candles, [forecastAt(62), forecastAt(64)])).toEqual([]);
});
