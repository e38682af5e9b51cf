import type { Axes } from './axes.js';
import type { Neighborhood } from './neighborhood.js';

/** Enough halvings to find the edge of a plateau to a hundredth, after a run of ten million scales along it. */
const BISECTIONS = 30;
/** This many times the reach of a variable at zero covers the units of any physical quantity. */
const FARTHEST = 1e24;

/**
 * Looks for a way down in the variables that have no effect alone. Each search needs a reason, since the user's
 * function may hang or throw far from where it has been.
 */
export function searchPlateau(near: Neighborhood, { isIdle, parabolas }: Axes): void {
  const { x, y, history, objective } = near;
  // One that has moved may have run onto a plateau, and the way back is known ground.
  parabolas.forEach(({ isWeak }, i) => {
    const back = history.start[i] - x[i];
    if (isWeak && back !== 0) searchEdge(near, new Float64Array(x.length).fill(back, i, i + 1));
  });
  const idle = [...x.keys()].filter((i) => isIdle[i] && objective.box.lower[i] < objective.box.upper[i]);
  const zeros = idle.filter((i) => x[i] === 0);
  // They may act together, as in a * b. If nothing at all has an effect, rounding may be hiding it.
  if (isIdle.every(Boolean) && history.descent(y) === 0 && y !== 0) searchTogether(near, idle, FARTHEST);
  else if (idle.length > 1) searchTogether(near, idle, 1);
  if (objective.isPenalty && zeros.length > 0) searchTogether(near, zeros, FARTHEST);
}

/**
 * Moves the variables away from zero, and again with each in turn going toward it, by up to `most` times their reach.
 * None moves by more than its own size, unless it is zero and so gives no hint of its units.
 */
function searchTogether(near: Neighborhood, variables: number[], most: number): void {
  const { lower, upper } = near.objective.box;
  for (let stretch = 1, isLevel = true; isLevel && stretch <= most; stretch *= 1e3)
    for (const turned of [-1, ...variables]) {
      const step = new Float64Array(near.x.length);
      for (const i of variables) {
        const x = near.x[i];
        const outward = x === upper[i] || (x < 0 && x > lower[i]) ? -1 : 1;
        const length = Math.min(stretch * near.reach(i), 0.999 * Math.abs(x) || Infinity);
        step[i] = (i === turned ? -outward : outward) * length;
      }
      if (!searchEdge(near, step)) isLevel = false;
      if (near.y - near.seen.y > near.height) return;
    }
}

/** Tries the step. If it leads up, bisects for a dip at the plateau's edge. Returns whether the step was level. */
function searchEdge(near: Neighborhood, step: Float64Array): boolean {
  const rounding = near.history.rounding(near.y);
  let [level, high] = [0, 1];
  for (let k = 0, t = 1; k <= BISECTIONS && high - level > (1 - level) / 100; k++, t = (level + high) / 2) {
    const rise = near.rise(step, t);
    if (rise < 0) near.extrapolate(step, t);
    if (near.y - near.seen.y > near.height) return false;
    if (rise <= rounding) level = t;
    else high = t;
  }
  return level === 1;
}
