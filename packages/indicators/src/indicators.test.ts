import { seededRandom } from '@golddigger/testing';
import fc from 'fast-check';
import { ADX, ATR, EMA, SMA, TrueRange } from 'technicalindicators';
import { RSI, SMA as PlainMean } from 'trading-signals';
import { describe, expect, test } from 'vitest';
import { adx, atr, cutlerRsi, directionalIndex, ema, meanTrueRange, rsi, sma } from './index.js';

function randomBars(seed, count) {
  const random = seededRandom(seed);
  const bars = { high: [], low: [], close: [] };
  for (let i = 0, price = 2000; i < count; i++) {
    price += 3 * random.normal();
    bars.close.push(price);
    bars.high.push(price + 4 * random.uniform());
    bars.low.push(price - 4 * random.uniform());
  }
  return bars;
}

const slice = (bars, start, end) =>
  Object.fromEntries(Object.entries(bars).map(([name, column]) => [name, column.slice(start, end)]));
const streamed = (indicator, values) => values.map((value) => indicator.add(value)).filter((x) => x !== null);

// technicalindicators rounds its RSI to two decimals, so trading-signals stands in for that.
const indicators = {
  sma: {
    ours: (bars, period) => sma(bars.close, { period }),
    theirs: (bars, period) => SMA.calculate({ values: bars.close, period }),
    finite: true,
  },
  ema: {
    ours: (bars, period) => ema(bars.close, { period }),
    theirs: (bars, period) => EMA.calculate({ values: bars.close, period }),
  },
  rsi: {
    ours: (bars, period) => rsi(bars.close, { period }),
    theirs: (bars, period) => streamed(new RSI(period), bars.close),
  },
  cutlerRsi: {
    ours: (bars, period) => cutlerRsi(bars.close, { period }),
    theirs: (bars, period) => streamed(new RSI(period, PlainMean), bars.close),
    finite: true,
  },
  atr: {
    ours: (bars, period) => atr(bars, { period }),
    theirs: (bars, period) => ATR.calculate({ ...bars, period }),
  },
  meanTrueRange: {
    ours: (bars, period) => meanTrueRange(bars, { period }),
    theirs: (bars, period) => SMA.calculate({ values: TrueRange.calculate(bars), period }),
    finite: true,
  },
  adx: {
    ours: (bars, period) => adx(bars, { period }),
    theirs: (bars, period) => ADX.calculate({ ...bars, period }).map((value) => value.adx),
  },
  directionalIndex: {
    ours: (bars, period) => directionalIndex(bars, { period, window: 2 * period }),
    theirs: (bars, period) =>
      bars.close.slice(2 * period - 1).map((_, start) => {
        const [{ pdi, mdi }] = ADX.calculate({ ...slice(bars, start, start + 2 * period), period });
        return (100 * Math.abs(pdi - mdi)) / (pdi + mdi);
      }),
    finite: true,
  },
};

const cases = [fc.nat(), fc.integer({ min: 5, max: 30 })];
const forAll = (check) => fc.assert(fc.property(...cases, check), { seed: 1, numRuns: 20 });

describe.each(Object.entries(indicators))('%s', (_, { ours, theirs, finite }) => {
  test('agrees with an independent library from its first value on, and is NaN before', () =>
    forAll((seed, period) => {
      const bars = randomBars(seed, 150);
      const [actual, expected] = [ours(bars, period), theirs(bars, period)];
      const first = 150 - expected.length;
      expect(actual.findIndex((value) => !Number.isNaN(value))).toBe(first);
      expected.forEach((value, i) => expect(actual[first + i]).toBeCloseTo(value, 9));
    }));

  test('never looks ahead, however short the input', () =>
    forAll((seed, period) => {
      const bars = randomBars(seed, 100);
      for (const end of [0, 1, period - 1, period, period + 1, 2 * period, 99])
        expect(ours(slice(bars, 0, end), period)).toEqual(ours(bars, period).slice(0, end));
    }));

  if (finite)
    test('gives the same bits whatever history precedes its window', () =>
      forAll((seed, period) => {
        const bars = randomBars(seed, 300);
        const late = ours(slice(bars, 200), period).filter((value) => !Number.isNaN(value));
        expect(late).toEqual(ours(bars, period).slice(-late.length));
      }));

  test('refuses a bad period, and a value that is not a number', () => {
    const bars = randomBars(1, 40);
    for (const period of [0, 2.5, NaN, undefined]) expect(() => ours(bars, period)).toThrow(/period must be/);
    bars.close[7] = bars.high[7] = NaN;
    expect(() => ours(bars, 5)).toThrow(/\[7\] is the number NaN/);
  });
});

test('a flat market has an RSI of 100, and no range or direction', () => {
  const flat = Array(12).fill(5);
  const last = (name) => indicators[name].ours({ high: flat, low: flat, close: flat }, 3).at(-1);
  expect(['rsi', 'cutlerRsi', 'atr', 'adx', 'directionalIndex'].map(last)).toEqual([100, 100, 0, 0, 0]);
});

test('a bar that reaches equally far both ways moves in neither direction', () => {
  expect(directionalIndex({ high: [5, 6, 7], low: [4, 3, 3] }, { period: 2, window: 3 })[2]).toBe(100);
});

test('columns of different lengths, and a window no longer than the period, are refused', () => {
  expect(() => atr({ high: [2, 2], low: [1], close: [1, 1] }, { period: 1 })).toThrow('but low has 1');
  expect(() => directionalIndex(randomBars(1, 9), { period: 4, window: 4 })).toThrow(/window .* at least 5/);
});
