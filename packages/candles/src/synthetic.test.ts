import { expect, test } from 'vitest';
import { marketHours, syntheticCandles } from './index.js';

const candles = syntheticCandles({ count: 20_000 });
const returns = [...candles].map((c) => Math.log(c.close / c.open));
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

function autocorrelation(values, lag) {
  const centre = mean(values);
  const centred = values.map((value) => value - centre);
  return (
    mean(centred.slice(lag).map((value, i) => value * centred[i])) / mean(centred.map((value) => value ** 2))
  );
}

test('a seed fixes the candles, whatever their number', () => {
  expect(syntheticCandles({ count: 50 })).toEqual(candles.slice(0, 50));
  expect(syntheticCandles({ count: 50, seed: 2 }).close).not.toEqual(candles.slice(0, 50).close);
});

test('candles are sound and keep market hours', () => {
  const hours = marketHours('xauusd');
  const isSound = (c) =>
    c.low <= Math.min(c.open, c.close) && c.high >= Math.max(c.open, c.close) && c.volume > 0;
  expect([...candles].filter((c) => !isSound(c) || !hours.isOpen(c.timestamp))).toEqual([]);
});

test('the size of a move has memory and a daily cycle, and its direction has none', () => {
  expect(autocorrelation(returns.map(Math.abs), 1)).toBeGreaterThan(0.15);
  const sizeAt = (hour) =>
    mean(returns.filter((_, i) => new Date(candles.timestamp[i]).getUTCHours() === hour).map(Math.abs));
  expect(sizeAt(14)).toBeGreaterThan(2 * sizeAt(4));
  for (const lag of [1, 2, 3, 92])
    expect(Math.abs(autocorrelation(returns.map(Math.sign), lag))).toBeLessThan(
      3 / Math.sqrt(returns.length),
    );
});
