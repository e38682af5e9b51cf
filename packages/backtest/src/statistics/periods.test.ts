import { expect, it } from 'vitest';
import { HOUR, marketFrom, TUESDAY } from '../candles.fixture.js';
import { periodsOf } from './periods.js';

function periodsAt(hours, ledger = {}, options = {}) {
  const market = marketFrom(hours.map((hour) => [hour, 100, 100, 100, 100]));
  const zeros = new Float64Array(hours.length);
  const empty = { positions: [], equity: zeros, buyAndHold: zeros, outcomes: [] };
  return periodsOf(market, { ...empty, ...ledger }, { horizon: 1, ...options });
}

const range = { up: { 0.5: 101, 0.8: 102, 0.95: 103 }, down: { 0.5: 99, 0.8: 98, 0.95: 97 } };
const outcome = (label, high) => ({
  forecast: { timestamp: 0, close: 100, logReturn: 1, range, expectedRange: 1 },
  ...{ label, closeReturn: label, high, low: 100, baseline: { range, expectedRange: 1 } },
});

// The first candle is on Tuesday 2024-01-09.
it.each([
  [30, 1, 30, '2024-01-09', '2024-02-07'],
  [31, 1, 5, 'Week of 2024-01-07', 'Week of 2024-02-04'],
  [31, 7, 8, '2024-01', '2024-08'],
  [31, 31, 11, '2024 Q1', '2026 Q3'],
  [31, 92, 8, '2024', '2031'],
  [31, 366, 31, '2024', '2054'],
])('%d candles %d days apart make %d periods, from %s to %s', async (length, days, count, first, last) => {
  const periods = await periodsAt(Array.from({ length }, (_, i) => 24 * days * i));
  expect([periods.length, periods[0].name, periods.at(-1).name]).toEqual([count, first, last]);
  expect(periods.reduce((sum, { candles }) => sum + candles, 0)).toBe(length);
});

it('a period has the changes, the exits and the outcomes of its own candles', async () => {
  const periods = await periodsAt([22, 23, 24, 25, 47, 48], {
    positions: [{ exit: { index: 1 } }, { exit: { index: 2 } }, { exit: { index: 4 } }, {}],
    equity: Float64Array.of(1, 2, 4, 8, 16, 32),
    buyAndHold: Float64Array.of(0, -3, -9, -27, -81, -80),
    outcomes: [outcome(1, 100), outcome(1, 100), outcome(-1, 110), outcome(1, 110)],
  });
  expect(periods).toMatchObject([
    {
      from: TUESDAY + 22 * HOUR,
      candles: 2,
      trades: 1,
      net: 2,
      buyAndHoldNet: -3,
      direction: { hitRate: 1 },
    },
    {
      from: TUESDAY + 24 * HOUR,
      candles: 3,
      trades: 2,
      net: 14,
      buyAndHoldNet: -78,
      direction: { hitRate: 0.5 },
    },
    { from: TUESDAY + 48 * HOUR, candles: 1, trades: 0, net: 16, buyAndHoldNet: 1, direction: undefined },
  ]);
  expect(periods.map((period) => period.range?.coverage['0.95'])).toEqual([1, 0.5, undefined]);
});

it("a period's p-value allows for the horizon", async () => {
  const outcomes = Array.from({ length: 24 }, (_, i) => {
    const { forecast, ...rest } = outcome(((i * i) % 7) - 2, 100);
    return { ...rest, forecast: { ...forecast, logReturn: rest.label } };
  });
  const pValueAt = async (horizon) =>
    (await periodsAt([...outcomes.keys()], { outcomes }, { horizon }))[0].direction.pValue;
  // Perfect calls, but 24 that overlap by 3 are under the twelve periods that a test needs.
  expect(await pValueAt(1)).toBeLessThan(0.05);
  expect(await pValueAt(3)).toBe(1);
});

it('dividing stops when aborted', async () => {
  await expect(periodsAt([0], {}, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
});
