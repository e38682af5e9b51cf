import { expect, test } from 'vitest';
import { Random } from './random.js';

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
