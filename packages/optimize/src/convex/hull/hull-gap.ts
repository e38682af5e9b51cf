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

// The gap is the shortest weighted mean of the differences p = a - b. Find the sum of the vectors (p, 1), with weights of
// at least 0, that is nearest to (0, …, 0, 1): its weights are those of the mean, up to a factor. Of the many differences
// only the most useful is ever formed, from the two points that reach furthest towards each other.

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
  const projection = new ConeProjection(new Float64Array(n).fill(1, n - 1));
  for (let count = 0; count < 1000 + 100 * n; count++) {
    const { residual } = projection;
    const pair = [furthest(from, residual, 1), furthest(to, residual, -1)];
    const vector = Float64Array.of(...subtract(from[pair[0]], to[pair[1]]).map((part) => part / reach), 1);
    const leans = dot(vector, residual) > 1e-13 * dot(vector.map(Math.abs), residual.map(Math.abs));
    if (!(norm(residual) > 1e-15 && leans && projection.add(vector, pair))) break;
  }

  const weights: [number[], number[]] = [from.map(() => 0), to.map(() => 0)];
  const total = projection.members.reduce((sum, { weight }) => sum + weight, 0);
  for (const { pair, weight } of projection.members)
    pair.forEach((i, side) => (weights[side][i] += weight / total));
  return { weights, normal: projection.residual.subarray(0, n - 1) };
}
