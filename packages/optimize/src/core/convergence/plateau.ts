import type { Axes } from './axes.js';
import type { Neighborhood } from './neighborhood.js';
import { STEPS_PER_SCALE, type Parabola } from './parabola.js';

/** Enough halvings to find the edge of a plateau to a hundredth, after a run of ten million scales along it. */
const BISECTIONS = 30;
/** This many times the reach of a variable at zero covers the units of any physical quantity. */
const FARTHEST = 1e24;
/** Bounds this far apart stand for none. */
const NO_LIMIT = 1e20;

/**
 * Looks for a way down in the variables that have no effect alone. Each search needs a reason, since the user's
 * function may hang or throw far from where it has been.
 */
export function searchPlateau(near: Neighborhood, { isIdle, parabolas }: Axes): void {
  const { x, y, history, objective } = near;
  parabolas.forEach((axis, i) => {
    if (near.gradient) followGradient(near, axis);
    if (!axis.isWeak) return;
    // One that has moved may have run onto a plateau, and the way back is known ground.
    if (x[i] !== history.start[i]) searchEdge(near, near.along(i, history.start[i] - x[i]));
    if (!near.gradient && [0, 1].includes(Math.abs(history.start[i]))) tryLargerUnits(near, i, isIdle[i]);
  });
  const idle = [...x.keys()].filter((i) => isIdle[i] && objective.box.lower[i] < objective.box.upper[i]);
  const zeros = idle.filter((i) => x[i] === 0);
  // They may act together, as in a * b. If nothing at all has an effect, rounding may be hiding it.
  if (isIdle.every(Boolean) && history.descent(y) === 0 && y !== 0) searchTogether(near, idle, FARTHEST);
  else if (idle.length > 1) searchTogether(near, idle, 1);
  if (objective.isPenalty && zeros.length > 0) searchTogether(near, zeros, FARTHEST);
}

/** The user's gradient shows a way down that rounding hides in the values. This goes to where they would show it. */
function followGradient(near: Neighborhood, { step, slope, curvature }: Parabola): void {
  const t = slope === 0 ? Math.sqrt((-2 * near.height) / curvature) : -near.height / slope;
  // A slope that would change on the way, as on the tail of an exponential, promises nothing.
  const holds = slope === 0 || Math.abs(curvature * t) <= Math.abs(slope) / 10;
  if (holds && Math.abs(t) > 1 && Math.abs(t) < 1 / Number.EPSILON) near.extrapolate(step, t);
}

/**
 * People start at 0 or 1 when they know nothing of a variable's size. So this moves it by a half, or by a millionth of
 * the range that the user allows. A change too small to measure is the evidence for going on.
 */
function tryLargerUnits(near: Neighborhood, i: number, isIdle: boolean): void {
  const range = near.objective.box.upper[i] - near.objective.box.lower[i];
  const length = Math.max(0.5, range < NO_LIMIT ? range / STEPS_PER_SCALE : 0);
  const outward = near.along(i, near.x[i] < 0 ? -length : length);
  const sign = near.room(outward, 1) >= Math.min(near.room(outward, -1), 1) ? 1 : -1;
  const rise = near.rise(outward, sign);
  // A rise points the other way, unless the values wobble even nearby.
  const isHint = (rise < 0 || (rise > 0 && isIdle)) && Math.abs(rise) <= near.height;
  if (isHint) near.extrapolate(outward, -4 * sign * Math.sign(rise));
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
