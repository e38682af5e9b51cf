import { expect, test } from 'vitest';
import { Random, seededRandom } from './random.js';

test.each([0, 1, -1, 2 ** 40])(
  'with seed %d, draws are uniform along a stream and across streams',
  (seed) => {
    const stream = new Random(seed, 0);
    for (const draw of [() => stream.uniform(), (i) => new Random(seed, i).uniform()]) {
      const counts = Array(10).fill(0);
      for (let i = 0; i < 2000; i++) counts[Math.floor(10 * draw(i))]++;
      // The 99.9th percentile of chi-squared with nine degrees of freedom.
      expect(counts.reduce((sum, count) => sum + (count - 200) ** 2 / 200, 0)).toBeLessThan(27.88);
    }
  },
);

// As released in @golddigger/svm, whose seeded folds and models depend on them.
test.each([
  [0, [33350994, 83415710, 260840893]],
  [-3, [4271276942, 114657682, 62959518]],
  [1099511627776, [613730172, 3363742503, 1170551519]],
])('seededRandom(%d) keeps its sequence', (seed, expected) => {
  const random = seededRandom(seed);
  expect(expected.map(() => random() * 2 ** 32)).toEqual(expected);
});

test('seededRandom refuses a seed that is not whole', () => {
  expect(() => seededRandom(0.5)).toThrow('seed must be a whole number, but is 0.5.');
});
