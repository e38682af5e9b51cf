import { nearest, squaredDistance } from '../distance.js';
import type { History } from '../history.js';
import type { Random } from '../random.js';
import { varied } from './candidates.js';
import { lipschitzBound } from './lipschitz.js';
import { representatives } from './representatives.js';

const POINTS = 100;
const CANDIDATES = 200;

/** The point where the Lipschitz bound allows the lowest value. It assumes little, so it leaves no region unseen. */
export function surveyByBound(history: History, random: Random): Float64Array | undefined {
  const { space } = history;
  const known = representatives(history.pool(), POINTS, 0.01);
  // Ranks, unlike values, keep one steep wall from making the bound useless everywhere else.
  const heights = known.map(({ y }) => known.filter((other) => other.y < y).length / known.length);
  // A trial without a value borrows its neighbour's, which keeps others away from it.
  const unknown = [...history.recentFailures(), ...history.pending].slice(-POINTS / 2);
  const guesses = unknown.map(
    ({ at }) => heights[nearest([...known.keys()], 1, (i) => squaredDistance(known[i].at, at))[0]],
  );
  const bound = lipschitzBound([...known, ...unknown], [...heights, ...guesses]);

  const candidates = Array.from({ length: CANDIDATES }, (_, i) =>
    space.snap(i % 2 ? varied(known[0].at, 1, random) : random.point(space.dimension)),
  );
  return nearest(candidates, 20, bound).find((at) => history.isNew(at));
}
