import { expect, test } from 'vitest';
import { seededRandom } from './seeded-random.js';

const draw = (seed, count) => Array.from({ length: count }, seededRandom(seed).normal);

test('a seed repeats its numbers and another seed does not', () => {
  expect(draw(1, 5)).toEqual(draw(1, 5));
  expect(draw(1, 5)).not.toEqual(draw(2, 5));
});

test('normal draws have mean 0 and variance 1 within four standard errors', () => {
  const values = draw(3, 40_000);
  const mean = (numbers) => numbers.reduce((sum, value) => sum + value) / numbers.length;
  expect(Math.abs(mean(values))).toBeLessThan(4 / 200);
  expect(Math.abs(mean(values.map((value) => value * value)) - 1)).toBeLessThan((4 * Math.SQRT2) / 200);
});
