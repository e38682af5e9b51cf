import type { Point } from './history.js';

export function squaredDistance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sum;
}

/** The squared distance from `at` to the nearest of `points`; Infinity if there are none. */
export function squaredGap(at: Float64Array, points: Iterable<Point>): number {
  let least = Infinity;
  for (const point of points) least = Math.min(least, squaredDistance(at, point.at));
  return least;
}

/** The `count` items of least `distance`, nearest first. */
export function nearest<Item>(
  items: readonly Item[],
  count: number,
  distance: (item: Item) => number,
): Item[] {
  const distances = new Float64Array(items.length);
  for (let i = 0; i < items.length; i++) distances[i] = distance(items[i]);
  const limit = items.length > count ? distances.toSorted()[count - 1] : Infinity;
  const within: number[] = [];
  for (let i = 0; i < items.length; i++) if (distances[i] <= limit) within.push(i);
  return within
    .sort((a, b) => distances[a] - distances[b])
    .slice(0, count)
    .map((i) => items[i]);
}
