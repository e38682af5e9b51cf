import { nearest } from '../distance.js';
import type { Point } from '../history.js';

/** A trial, with an estimate of the function's mean at its point. */
export interface Estimate {
  id: number;
  y: number;
  standardError: number;
}

/** How many times the good points' differences must exceed the latest repeats' for the noise to be ignored. */
const CLEAR_MARGIN = 5;

/**
 * What repeated points show, without a model: the point of least mean, and whether the noise is too slight to
 * confuse the ranking of the good points. `points` are in the order of their ids.
 */
export function judgeRepeats(points: readonly Point[]): { best: Estimate; isNoiseSlight: boolean } {
  const groups = new Map<string, { id: number; y: number; count: number }>();
  const errors: number[] = [];
  for (const { id, x, y } of points) {
    const group = groups.get(x.join()) ?? { id, y, count: 0 };
    groups.set(x.join(), group);
    // Scaled so, each repeat's difference from the mean before it has the noise's own variance (Welford).
    if (group.count > 0) errors.push(Math.abs(y - group.y) * Math.sqrt(group.count / (group.count + 1)));
    group.y += (y - group.y) / ++group.count;
  }
  const [{ id, y, count }, ...others] = nearest(
    [...groups.values()],
    points[0].at.length + 3,
    (group) => group.y,
  );
  const deviation = errors.length
    ? errors.reduce((a, b) => Math.hypot(a, b)) / Math.sqrt(errors.length)
    : Infinity;
  // The best is left out of the spread, since it may be an outlier. One repeat alone may agree by chance.
  const spread = others.length ? others[others.length - 1].y - others[0].y : 0;
  return {
    best: { id, y, standardError: deviation / Math.sqrt(count) },
    isNoiseSlight: errors.length >= 2 && CLEAR_MARGIN * Math.max(...errors.slice(-4)) < spread,
  };
}
