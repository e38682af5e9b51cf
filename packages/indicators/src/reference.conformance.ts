import { readFileSync } from 'node:fs';
import { referencePath } from '@golddigger/testing';
import { expect, test } from 'vitest';
import { cutlerRsi, directionalIndex, meanTrueRange, sma } from './index.js';

function readColumns(...path) {
  const lines = readFileSync(referencePath(...path), 'utf8')
    .trim()
    .split('\n');
  const [names, ...rows] = lines.map((line) => line.split(','));
  return Object.fromEntries(names.map((name, k) => [name.trim(), rows.map((row) => Number(row[k]))]));
}

test.each([
  ['m15', 'xauusd-m15-bid-2024-01-01-2026-03-11.csv'],
  ['h1', 'xauusd-h1-bid.csv'],
  ['d1', 'xauusd-d1-bid.csv'],
])('the finite-window indicators are within 1e-12 of the C++ Golddigger on %s', (timeframe, file) => {
  const bars = readColumns('data', file);
  const expected = readColumns('reference', `samples-${timeframe}.csv`);
  const strength = cutlerRsi(bars.close, { period: 14 });
  const direction = directionalIndex(bars, { period: 14, window: 28 });
  const range = meanTrueRange(bars, { period: 14 });
  const [sma20, sma50] = [20, 50].map((period) => sma(bars.close, { period }));
  expect(expected.timestamp.length).toBeGreaterThan(100);
  expected.timestamp.forEach((time, k) => {
    const i = bars.timestamp.indexOf(time);
    const close = bars.close[i];
    const actual = {
      rsi: strength[i],
      adx: direction[i - 1],
      atr: range[i - 1] / close,
      sma20: (close - sma20[i]) / close,
      sma50: (close - sma50[i]) / close,
    };
    for (const [name, value] of Object.entries(actual))
      expect(Math.abs(value - expected[name][k]), `${name} at ${time}`).toBeLessThan(1e-12);
  });
});
