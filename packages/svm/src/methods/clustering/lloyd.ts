import { inner, scale, total } from '../../algebra/vectors.js';
import type { Steps } from '../../runtime/steps.js';
import { drawWeighted, type Random } from '../../sampling/random.js';
import type { Embedding } from './embedding.js';

export interface Partition {
  /** In the embedding's coordinates. */
  readonly centres: Float64Array[];
  /** The sum of the points' squared distances from their nearest centres. */
  readonly cost: number;
}

/** Each point's nearest centre so far, and its squared distance from it. */
interface Nearest {
  readonly clusters: Int32Array;
  readonly distances: Float64Array;
}

/** An iteration that lowers the cost by a smaller share is the last. */
const WORTHWHILE = 1e-5;

/**
 * Greedy k-means++ (Arthur and Vassilvitskii, 2007): a few points are drawn, each with a chance in proportion to its
 * squared distance from the seeds so far, and the one that lowers the cost most is the next seed.
 */
export function* seeds(embedding: Embedding, count: number, random: Random): Steps<Float64Array[]> {
  const centres: Float64Array[] = [];
  const { length } = embedding.norms;
  let nearest = noneYet(length);
  while (centres.length < count) {
    const { clusters, distances } = nearest;
    const draws = centres.length === 0 ? 1 : 2 + Math.floor(Math.log(count));
    let best = { centre: new Float64Array() as Float64Array, cost: Infinity };
    for (let draw = 0; draw < draws; draw++) {
      const drawn = centres.length === 0 ? Math.floor(random() * length) : drawWeighted(random, distances);
      const centre = embedding.span.coordinatesOf(Math.max(drawn, 0));
      const tried = { clusters, distances: distances.slice() };
      yield* claim(embedding, centre, centres.length, tried);
      const cost = total(tried.distances);
      if (cost < best.cost) [best, nearest] = [{ centre, cost }, tried];
    }
    centres.push(best.centre);
  }
  return centres;
}

/** Lloyd's iteration. A centre that has no points stays where it is. */
export function* settle(
  embedding: Embedding,
  start: Float64Array[],
  maxIterations: number,
): Steps<Partition> {
  const centres = [...start];
  const members = new Float64Array(embedding.norms.length);
  for (let iteration = 0, before = Infinity; ; iteration++) {
    const nearest = noneYet(members.length);
    for (const [cluster, centre] of centres.entries()) yield* claim(embedding, centre, cluster, nearest);
    const cost = total(nearest.distances);
    if (iteration === maxIterations || before - cost <= WORTHWHILE * cost) return { centres, cost };
    before = cost;

    for (const [cluster, { length }] of centres.entries()) {
      const size = markMembers(nearest.clusters, cluster, members);
      if (size === 0) continue;
      centres[cluster] = (yield* embedding.span.coordinates.times(members)).slice(0, length);
      scale(centres[cluster], 1 / size);
    }
  }
}

/** Writes 1 for the cluster's points and 0 for the rest, and returns their number. */
function markMembers(clusters: Int32Array, cluster: number, out: Float64Array): number {
  let size = 0;
  for (let point = 0; point < out.length; point++) size += out[point] = Number(clusters[point] === cluster);
  return size;
}

function noneYet(points: number): Nearest {
  return { clusters: new Int32Array(points).fill(-1), distances: new Float64Array(points).fill(Infinity) };
}

/** Gives `cluster` the points that are nearer to `centre` than to any before. */
function* claim({ span, norms }: Embedding, centre: Float64Array, cluster: number, nearest: Nearest): Steps {
  keepNearer(norms, yield* span.coordinates.combine(centre), inner(centre, centre), cluster, nearest);
}

function keepNearer(
  norms: Float64Array,
  products: Float64Array,
  norm: number,
  cluster: number,
  nearest: Nearest,
): void {
  const { clusters, distances } = nearest;
  for (let point = 0; point < norms.length; point++) {
    const distance = Math.max(norms[point] - 2 * products[point] + norm, 0);
    if (distance < distances[point]) {
      distances[point] = distance;
      clusters[point] = cluster;
    }
  }
}
