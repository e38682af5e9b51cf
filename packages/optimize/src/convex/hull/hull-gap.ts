import {
  addScaled,
  dot,
  maxAbs,
  norm,
  scaled,
  subtract,
  toArray,
  type Vector,
} from '../../core/algebra/vector.js';
import { readRows } from '../../core/input/matrix.js';
import { readFinite } from '../../core/input/numbers.js';
import { checkLimit, lengthOf } from '../../core/input/structure.js';
import { localOptimum, type LocalOptimum } from '../../core/result.js';
import { ConeProjection } from './cone-projection.js';

// The gap is the shortest weighted mean of the differences p = a - b. Project the point (0, …, 0, 1) on the cone where
// every (p, 1) · z <= 0: the multipliers of that projection are those weights, up to a factor. Of the many differences
// only the most violated is ever formed, from the two points that reach furthest towards each other.

export interface HullGap extends LocalOptimum {
  /** The nearest point of each hull. */
  nearest: [number[], number[]];
  /** The weights on each set's points that give its nearest point. They are at least 0 and add up to 1. */
  weights: [number[], number[]];
}

/**
 * The shortest vector `x` from the convex hull of the points `from` to that of the points `to`. `y` is its length, which is
 * 0 if they meet. At most 1,000 coordinates a point, and 10 million in each set.
 */
export function solveHullGap(from: readonly Vector[], to: readonly Vector[]): HullGap {
  const first = readPoints('from', from);
  const sets = [first, readPoints('to', to, first[0].length)];
  const origin = first[0].slice();
  let reach = 0;
  for (const point of sets.flat()) reach = Math.max(reach, maxAbs(addScaled(point, -1, origin)));
  if (reach === Infinity)
    throw new RangeError('The points are too far apart for their differences to be finite.');

  const { weights, normal } = weigh(sets, reach || 1);
  const nearest = sets.map((points, side) =>
    points.reduce(
      (sum, point, i) => (weights[side][i] > 0 ? addScaled(sum, weights[side][i], point) : sum),
      origin.map(() => 0),
    ),
  );
  const gap = subtract(nearest[1], nearest[0]);
  const rounding = 1e-14 * reach * Math.sqrt(origin.length);
  if (norm(gap) <= rounding) gap.fill(0);
  // The width of the empty slab across the gap is a lower bound on it.
  const y = norm(gap);
  const across = scaled(normal, 1 / (norm(normal) || 1));
  const slab =
    dot(sets[1][furthest(sets[1], across, -1)], across) - dot(first[furthest(first, across, 1)], across);
  const proved = y - Math.max(slab, 0) <= 1e-6 * y + rounding;
  const [a, b] = nearest.map((point) => toArray(addScaled(point, 1, origin)));
  return { ...localOptimum(gap, y, 0, proved ? 'optimal' : 'stalled'), nearest: [a, b], weights };
}

function readPoints(name: string, points: readonly Vector[], columns?: number): Float64Array[] {
  const size = lengthOf(name, points) === 0 ? 0 : lengthOf(`${name}[0]`, points[0]);
  checkLimit('solveHullGap', size, 1000, 'coordinates a point');
  checkLimit('solveHullGap', size * points.length, 1e7, 'coordinates in a set');
  return readRows(name, points, { columns }, readFinite);
}

function furthest(points: Float64Array[], direction: Float64Array, sign: number): number {
  let [best, most] = [0, -Infinity];
  for (let i = 0; i < points.length; i++) {
    const extent = sign * dot(points[i], direction);
    if (extent > most) [best, most] = [i, extent];
  }
  return best;
}

/** `normal` points along the gap, and has far less rounding error than the difference of the nearest points. */
function weigh(
  [from, to]: Float64Array[][],
  reach: number,
): { weights: [number[], number[]]; normal: Float64Array } {
  const n = from[0].length + 1;
  const projection = new ConeProjection<{ pair: number[]; length: number }>(
    new Float64Array(n).fill(1, n - 1),
  );
  const { x, members } = projection;
  for (let count = 0, fresh = false; count < 1000 + 100 * n; count++) {
    const pair = [furthest(from, x, 1), furthest(to, x, -1)];
    const row = [...subtract(from[pair[0]], to[pair[1]]).map((part) => part / reach), 1];
    const length = norm(row);
    const violated = norm(x) > 1e-15 && dot(row, x) > 1e-13 * dot(row.map(Math.abs), x.map(Math.abs));
    if (violated && projection.add(scaled(row, 1 / length), { pair, length })) fresh = false;
    else if (fresh) break;
    else {
      projection.refine();
      fresh = true;
    }
  }

  const weights: [number[], number[]] = [from.map(() => 0), to.map(() => 0)];
  const total = members.reduce((sum, { multiplier, source }) => sum + multiplier / source.length, 0);
  for (const { multiplier, source } of members)
    source.pair.forEach((i, side) => (weights[side][i] += multiplier / source.length / total));
  return { weights, normal: x.subarray(0, n - 1) };
}
