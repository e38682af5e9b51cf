import { squaredDistance } from '../distance.js';
import type { Point } from '../history.js';

/**
 * At most `count` of the `ranked` points, no two within `gap` of each other, so that the clusters which descents
 * leave count once. The first half are the best ones; the rest fill the largest holes.
 */
export function representatives(ranked: readonly Point[], count: number, gap: number): Point[] {
  const chosen: Point[] = [];
  const gaps = new Float64Array(ranked.length).fill(Infinity);
  while (chosen.length < count) {
    let next = -1;
    let widest = gap * gap;
    for (let i = 0; i < gaps.length; i++) {
      if (gaps[i] <= widest) continue;
      next = i;
      widest = gaps[i];
      if (2 * chosen.length < count) break;
    }
    if (next < 0) break;
    const { at } = ranked[next];
    chosen.push(ranked[next]);
    for (let i = 0; i < gaps.length; i++) gaps[i] = Math.min(gaps[i], squaredDistance(at, ranked[i].at));
  }
  return chosen;
}
