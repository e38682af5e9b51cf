import { expect, test } from 'vitest';
import { isShort, ShareTally } from './share-tally.js';

function tallyOf(shares, sides = 1, periodAt = (i) => ({ from: i, to: i + 1, candles: 1 })) {
  const tally = new ShareTally(sides);
  shares.forEach((share, i) => tally.add(Number(share), periodAt(i)));
  return tally.estimate();
}
const listOf = (length, value) => Array.from({ length }, (_, i) => value(i));

// From SciPy's `binomtest(hits, trials).proportion_ci(method='wilson')`, at z = 1.96.
test.each([
  { hits: 7, sides: 1, interval: [0.18118954786794472, 0.5671494897805353] },
  { hits: 20, sides: 1, interval: [0.838869874505067, 1] },
  { hits: 7, sides: 2, interval: [0.2213433317104915, 0.5049440300646262] },
])("$hits of 20 forecasts with $sides sides get Wilson's interval", ({ hits, sides, interval }) => {
  const evenlySpread = listOf(20, (i) => (i * hits) % 20 < hits);
  expect(tallyOf(evenlySpread, sides)).toEqual({
    share: hits / 20,
    trials: 20 * sides,
    interval: interval.map((end) => expect.closeTo(end, 9)),
  });
});

test.each([
  ['one candle later', [1, 5], 1.25],
  ['three candles later', [3, 7], 1.75],
  ['at its end', [4, 8], 2],
  ['long after', [50, 54], 2],
  ['one candle later, reaching over a weekend', [1, 53], 1.25],
  ['with the same deadline', [1, 4], 1.25],
])('a forecast of four candles overlaps another that is %s', (_, [from, to], trials) => {
  const periods = [
    { from: 100, to: 104, candles: 4 },
    { from: 100 + from, to: 100 + to, candles: 4 },
  ];
  expect(tallyOf([1, 1], 1, (i) => periods[i]).trials).toBe(trials);
});

test('the first forecast after a weekend overlaps the last before it', () => {
  const periods = [
    { from: 100, to: 152, candles: 4 },
    { from: 149, to: 154, candles: 4 },
  ];
  expect(tallyOf([1, 1], 1, (i) => periods[i]).trials).toBe(1.5);
});

// The trials are p(1 - p) over the square of the standard error, which is from SciPy's cosine transform.
test('misses that come in runs are worth fewer trials', () => {
  const shares = listOf(240, (i) => Math.floor(i / 30) % 2 === 0 || i % 3 === 0);
  expect(tallyOf(shares).trials).toBeCloseTo(35.50889101945095, 8);
});

test('the latest 10,000 measure the runs, and all count in the share', () => {
  const shares = listOf(12_000, (i) => i >= 2000 && Math.floor(i / 500) % 4 !== 0);
  expect(tallyOf(shares)).toMatchObject({ share: 0.625, trials: expect.closeTo(150.04918746834045, 6) });
});

// The last column is 6.26 over the relative entropy, from SciPy's `rel_entr`, rounded up.
test.each([
  [0.7, 0.8, 223],
  [0, 0.5, 10],
  [0.9, 0.95, 304],
])('%d falls short of %d from %d trials on', (share, promised, trials) => {
  expect(isShort({ share, trials }, promised)).toBe(true);
  expect(isShort({ share, trials: trials - 1 }, promised)).toBe(false);
});

test('a share above its promise is never short', () => {
  expect(isShort({ share: 0.9, trials: 1e6 }, 0.8)).toBe(false);
});
