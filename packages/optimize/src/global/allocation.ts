import type { History } from './history.js';

/**
 * The order in which to offer the next trial to several functions. After its opening trials, the function with
 * the k-th best value gets a share of 1/k, so the leader is refined and none is given up. A noisy search has
 * `estimates` of the best values.
 */
export function byTurn(histories: readonly History[], estimates: readonly (number | undefined)[]): number[] {
  const bests = histories.map(({ ranked }, i) => estimates[i] ?? ranked[0]?.y ?? Infinity);
  const dues = histories.map(({ points, space }, i) => {
    const opening = 4 * space.dimension + 4;
    const rank = 1 + bests.filter((best) => best < bests[i]).length;
    return points.size < opening ? points.size / opening - 1 : (points.size - opening) * rank;
  });
  return [...histories.keys()].sort((a, b) => dues[a] - dues[b]);
}
