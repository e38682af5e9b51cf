import { squaredDistance } from '../distance.js';
import type { Point } from '../history.js';
import { representatives } from '../survey/representatives.js';

/** The mean place and value of `count` trials around `point`. */
export interface Sample {
  point: Point;
  at: Float64Array;
  y: number;
  count: number;
}

const MAX_SAMPLES = 120;
/** In units of the spread of the best quarter of the values. */
const PENALTY_HEIGHT = 1e4;

/** Values far beyond the others' scale are penalties. They would hide all else from a model, so they count as failures. */
export function splitPenalties(points: readonly Point[]): { usable: Point[]; penalties: Point[] } {
  const values = Float64Array.from(points, ({ y }) => y).sort();
  const quartile = values[Math.min(Math.max(values.length >> 2, 4), values.length - 1)];
  const limit = quartile + (PENALTY_HEIGHT * (quartile - values[0]) || Infinity);
  return { usable: points.filter(({ y }) => y <= limit), penalties: points.filter(({ y }) => y > limit) };
}

/**
 * A sample for each trial, until there are too many for a quick fit. Then neighbours are averaged, since under noise
 * every value counts. The latest trials and the one of id `keptId` stay apart.
 */
export function samplesOf(points: readonly Point[], keptId: number): Sample[] {
  if (points.length <= MAX_SAMPLES)
    return points.map((point) => ({ point, at: point.at, y: point.y, count: 1 }));
  const latest = [...points.filter(({ id }) => id === keptId), ...points.toReversed()];
  const centres = representatives(latest, MAX_SAMPLES, 0);
  // Where few points are repeated often, each keeps several samples, whose differences show the noise.
  const parts = Math.floor(MAX_SAMPLES / centres.length);
  const samples = new Map<number, Sample>();
  points.forEach(({ at, y }, i) => {
    const distances = centres.map((centre) => squaredDistance(centre.at, at));
    const cell = distances.indexOf(Math.min(...distances));
    const key = cell * parts + (i % parts);
    const sample = samples.get(key) ?? { point: centres[cell], at: at.slice(), y, count: 0 };
    samples.set(key, sample);
    const share = 1 / ++sample.count;
    sample.y += share * (y - sample.y);
    sample.at = sample.at.map((mean, axis) => mean + share * (at[axis] - mean));
  });
  return [...samples.values()];
}
