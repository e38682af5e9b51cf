import { describe, expect, it } from 'vitest';
import {
  centroidMatch,
  contests,
  krlsMatch,
  offsetMatch,
  rankingMatch,
  subsetMatch,
  type Match,
} from './contests.js';
import { runDlib } from './dlib.js';
import { blobs, needles, waves } from './samples.js';

async function both(method: string, match: Match) {
  return {
    ours: (await match.train()).result(),
    theirs: runDlib({ method, ...match.order }, match.samples, 1),
  };
}

describe('where the answer is unique, it is dlib’s', () => {
  const unique: [string, (seed: number) => Match, number][] = [
    // With room for every row that passes the tolerance, both keep the same ones.
    ['krls', (seed) => krlsMatch(waves(500, seed), 500, 0.01), 1e-6],
    ['centroid', (seed) => centroidMatch(blobs(500, seed), 500, 0.01), 1e-8],
    ['subset', (seed) => subsetMatch(blobs(500, seed), 30), 1e-8],
    // dlib's tolerance keeps it from holding the centroids exactly.
    ['ranking', (seed) => rankingMatch(needles(100, seed), 3, 400, 1e-6), 1e-4],
    // dlib caches kernel values in float32.
    ['offset', (seed) => offsetMatch(waves(500, seed), 1e-6), 1e-3],
  ];

  it.each(unique)('%s', async (method, match, tolerance) => {
    for (const seed of [1, 2, 3]) {
      const { ours, theirs } = await both(method, match(seed));
      expect(ours.vectors).toBe(theirs.vectors);
      expect(ours.answers.length).toBe(theirs.answers.length);
      const differences = Array.from(ours.answers, (answer, i) => Math.abs(answer - theirs.answers[i]));
      expect(Math.max(...differences)).toBeLessThan(tolerance);
    }
  });
});

describe('over five seeds, the held-out error is at most 5% above dlib’s', () => {
  it.each(contests)('$name', async ({ name, measure, match }) => {
    const totals = { ours: 0, theirs: 0 };
    for (const seed of [1, 2, 3, 4, 5]) {
      // dlib's regression RVM takes ten seconds over 600 rows.
      const set = await match(name === 'rvm' ? 300 : 600, seed);
      const { ours, theirs } = await both(name, set);
      totals.ours += measure.of(ours.answers, set.samples);
      totals.theirs += measure.of(theirs.answers, set.samples);
    }
    expect(totals.ours / totals.theirs).toBeLessThanOrEqual(1.05);
    // A peer that has learnt nothing would be beaten by anything.
    expect(totals.ours / totals.theirs).toBeGreaterThan(0.3);
  });
});
