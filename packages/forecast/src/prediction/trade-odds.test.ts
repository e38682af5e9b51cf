import fc from 'fast-check';
import { expect, test } from 'vitest';
import { QUANTILES } from '../range/levels.js';
import { describeOdds } from '../words/describe-range.js';
import { touchProbability } from './touch.js';
import { tradeOdds } from './trade-odds.js';

// The maximum of a Brownian motion is half normal. Its quantiles are from a normal table.
const side = [
  0.0251, 0.0627, 0.1257, 0.2533, 0.3853, 0.5244, 0.6745, 0.9346, 1.2816, 1.6449, 1.96, 2.2414, 2.5758,
];
const reach = { close: 2000, unit: 0.01, probabilities: QUANTILES, up: side, down: side };
const price = (deviations) => 2000 * Math.exp(0.01 * deviations);
const oddsOf = (stop, target) => tradeOdds({ reach }, { stop: price(stop), target: price(target) });

/** The heat equation's sine series, which owes nothing to reflection: the chance to leave at -a before b by time 1. */
function exitChance(a, b) {
  let chance = b / (a + b);
  for (let n = 1; n < 200; n++) {
    const wave = (n * Math.PI) / (a + b);
    chance -= (2 / (n * Math.PI)) * Math.sin(wave * a) * Math.exp(-(wave ** 2) / 2);
  }
  return chance;
}

test.each([
  [0.002, 0.006],
  [0.02, 0.05],
  [0.3, 0.6],
  [1, 1],
  [0.5, 2],
  [2, 0.2],
  [1.5, 2.5],
])('a stop %d and a target %d deviations away have the odds of a Brownian motion', (a, b) => {
  const [stopFirst, targetFirst] = [exitChance(a, b), exitChance(b, a)];
  const exact = { stopFirst, targetFirst, neither: 1 - stopFirst - targetFirst };
  for (const odds of [oddsOf(-a, b), oddsOf(a, -b)])
    for (const key in exact) expect(Math.abs(odds[key] - exact[key]), key).toBeLessThan(0.008);
});

test('the three chances sum to 1, and nothing comes first more often than it is touched', () => {
  const distance = fc.double({ min: 0.001, max: 8, noNaN: true });
  fc.assert(
    fc.property(distance, distance, (a, b) => {
      const { stopFirst, targetFirst, neither } = oddsOf(-a, b);
      expect(stopFirst + targetFirst + neither).toBeCloseTo(1, 12);
      expect(Math.min(stopFirst, targetFirst, neither)).toBeGreaterThanOrEqual(0);
      expect(stopFirst).toBeLessThanOrEqual(touchProbability(reach, price(-a)) + 0.005);
    }),
    { seed: 1 },
  );
});

test('with the other level out of reach, the chance is that of a touch on its own side', () => {
  const skewed = { reach: { ...reach, down: side.map((distance) => 2 * distance) } };
  expect(tradeOdds(skewed, { stop: price(-1.349), target: 1e9 }).stopFirst).toBeCloseTo(0.5, 6);
  expect(tradeOdds(skewed, { stop: price(1.96), target: 0.3, spread: 0.4 })).toMatchObject({
    stopFirst: expect.closeTo(0.052, 3),
    targetFirst: 0,
  });
});

test('a sell leaves on the ask, and a buy on the bid', () => {
  const odds = (stop, target, spread) => tradeOdds({ reach }, { stop, target, spread });
  expect(odds(2010, 1980, 2)).toEqual(odds(2008, 1978));
  expect(odds(1990, 2020, 2)).toEqual(odds(1990, 2020));
});

test.each([
  [2000, 2010, 1],
  [2005, 2010, 1],
  [1990, 2000, 0],
  [2000.3, 1990, 1],
  [2010, 2000.5, 0],
  [0.3, 0.2, 1],
])('a stop of %d or a target of %d that is already passed comes first', (stop, target, stopFirst) => {
  const odds = tradeOdds({ reach }, { stop, target, spread: 0.4 });
  expect(odds).toEqual({ stopFirst, targetFirst: 1 - stopFirst, neither: 0 });
});

test.each([
  [{ stop: 0, target: 2010 }, 'The stop must be a price above 0, not 0'],
  [{ stop: 1990 }, 'The target must be a price above 0, not undefined'],
  [{ stop: '1990', target: 2010 }, 'The stop must be'],
  [{ stop: 1990, target: 1990 }, 'They must differ'],
  [{ stop: 1990, target: 2010, spread: -1 }, 'The spread must be 0 or more'],
  [{ stop: 1990, target: 2010, spread: Infinity }, 'The spread must be 0 or more'],
])('%j is refused', (levels, message) => {
  expect(() => tradeOdds({ reach }, levels)).toThrow(message);
});

test('a forecast without levels has no odds', () => {
  expect(() => tradeOdds({}, { stop: 1, target: 2 })).toThrow('need range levels');
});

test('the odds in words', () => {
  const odds = { stopFirst: 0.374, targetFirst: 0.002, neither: 0.624 };
  expect(describeOdds(odds, { stop: 2010, target: 1900 }).split('\n')).toEqual([
    'The chance that this sell is stopped out is 37%.',
    '  The stop, 2010.00, comes first            37%',
    '  The target, 1900.00, comes first     under 1%',
    '  Neither is reached by the deadline        62%',
  ]);
  expect(describeOdds(odds, { stop: 1900, target: 2010 })).toMatch(/^The chance that this buy/);
});

test('a level that is already passed is called so, and not a near certainty', () => {
  const side = [0.5, 1, 2];
  const reach = { close: 2000.1, unit: 0.01, probabilities: [0.5, 0.8, 0.95], up: side, down: side };
  const words = (trade) => describeOdds(tradeOdds({ reach }, trade), trade);
  expect(words({ stop: 2050, target: 2010 })).toContain("past this sell's target of 2010.00");
  expect(words({ stop: 2010, target: 2050 })).toContain("past this buy's stop of 2010.00");
  expect(words({ stop: 2000.4, target: 1990, spread: 0.3 })).toContain("past this sell's stop");
  expect(words({ stop: 2000.099, target: 2500 })).toMatch(/The stop, .* comes first +over 99%/);
});
