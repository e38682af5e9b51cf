import { reachOf } from '@golddigger/forecast/touch';
import { expect, test } from 'vitest';
import { parseAmount, parseRisk } from './amount.js';
import { sizeOf } from './size.js';
import { chanceOf, entryOf, eventualStopChance, pendingOf } from './trade.js';

const range = { up: { 0.5: 2002, 0.8: 2005, 0.95: 2009 }, down: { 0.5: 1997, 0.8: 1994, 0.95: 1988 } };
const reach = reachOf({ close: 2000, range });
const [buy, sell] = [1, -1].map((side) => ({ side, close: 2000, spread: 0.4 }));

test.each([
  [buy, 'stop', 1988, 0.05],
  [buy, 'target', 2005, 0.2],
  [sell, 'stop', 2009.4, 0.05],
  [sell, 'target', 1994.4, 0.2],
  [sell, 'stop', 2000.3, 1],
  [sell, 'stop', 2000.4, 1],
  [buy, 'stop', 2005, 1],
  [sell, 'target', 0.1, 0.005],
])('a buy leaves on the bid and a sell on the ask: %o, %s at %d', (trade, order, price, chance) => {
  expect(chanceOf(trade, reach, order, price)).toBeCloseTo(chance, 9);
});

const GOLD = { lot: 100, step: 0.01, commission: 0 };

test('the size loses the chosen amount at the stop, the spread included', () => {
  expect(sizeOf({ side: 1, entry: entryOf(buy), stop: 1995.4 }, 100, GOLD).units).toBeCloseTo(20, 9);
  expect(sizeOf({ side: -1, entry: entryOf(sell), stop: 2004 }, 100, GOLD).units).toBeCloseTo(25, 9);
  expect(sizeOf({ side: 1, entry: 2000, stop: 2000 }, 100, GOLD)).toBeUndefined();
  expect(sizeOf({ side: -1, entry: 2000, stop: 1990 }, 100, GOLD)).toBeUndefined();
});

// A lot loses 100 oz × 5 = 500 at the stop, and its commission.
test.each([
  [104.99, {}, 0.2, 100],
  [100, { commission: 7 }, 0.19, 96.33],
  [149, { step: 0.1 }, 0.2, 100],
  [4.99, {}, 0, 0],
])('a risk of %d on the terms %j is rounded down to %d lots, which risk %d', (risk, terms, lots, risked) => {
  const size = sizeOf({ side: 1, entry: 2000, stop: 1995 }, risk, { ...GOLD, ...terms });
  expect([size.lots, size.risk]).toEqual([expect.closeTo(lots, 9), expect.closeTo(risked, 9)]);
});

test.each([
  [buy, 1990.4, 'limit', 1990],
  [buy, 2005.4, 'stop', 2005],
  [sell, 2005, 'limit', 2005],
  [sell, 1990, 'stop', 1990],
])('for %j an entry at %d is a %s that fills on a bid of %d', (trade, entry, kind, bid) => {
  expect(pendingOf(trade, entry, 0.01)).toEqual({ kind, bid: expect.closeTo(bid, 9) });
});

test("an entry at the market's price is not pending, and a stop three times as near comes first three times in four", () => {
  expect(pendingOf({ ...buy, close: 2000.005 }, 2000.41, 0.01)).toBeUndefined();
  expect(eventualStopChance(buy, 1998, 2006)).toBe(0.75);
  expect(eventualStopChance(sell, 2002.4, 1994.4)).toBeCloseTo(0.75, 9);
});

test('a number may be typed with either mark, and a price is read as the nearer to the close', () => {
  const clear = ['2650.5', ' 2650,5', '2,650.50', '2 650.5', '2.650,5', "2'650.5"];
  expect(clear.map((text) => parseAmount(text))).toEqual(clear.map(() => 2650.5));
  expect(['1,000', '1,000,000', '0,010'].map((text) => parseAmount(text))).toEqual([1000, 1e6, 0.01]);
  expect([parseAmount('2,650', 2600), parseAmount('1,085', 1.1)]).toEqual([2650, 1.085]);
  const refused = ['', '-5', '1e3', '0x10', 'Infinity', '1,00,0'];
  expect(refused.map((text) => parseAmount(text))).toEqual(refused.map(() => NaN));
});

test('a risk is an amount, or a share of the balance', () => {
  expect(['1,000', '1.5%', '0,5 %', '101%'].map((text) => parseRisk(text, 20_000))).toEqual([
    1000,
    300,
    100,
    NaN,
  ]);
});
