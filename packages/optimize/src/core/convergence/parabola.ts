import { dot, scaled, subtract } from '../algebra/vector.js';
import type { Neighborhood } from './neighborhood.js';

/** The objective at `x + t * step`, as `slope * t + curvature * t² / 2`. */
export interface Parabola {
  step: Float64Array;
  slope: number;
  curvature: number;
  /** The curvature, or for a straight line its like. It grows as the square of the step. */
  size: number;
  /** Whether the objective is no lower a step away on either side. */
  isBracketed?: boolean;
  /** The change in the gradient over the step. */
  change?: Float64Array;
  /** Whether even the longest step allowed changes the objective too little. */
  isWeak?: boolean;
  /** The true curvature over `TEST_STEPS` steps, as a share of the parabola's. Missing if it was not tested. */
  share?: number;
  /** Whether no step had a size in range, or the values contradict the user's gradient. */
  isRough?: boolean;
}

/** A step is a millionth of the scale: the distance over which the objective changes by its own magnitude. */
export const STEPS_PER_SCALE = 1e6;
/** A parabola is tested this many steps away. There a kink has risen a tenth as much, and noise a hundredth. */
export const TEST_STEPS = 10;
/** Each trial changes the step by up to this factor, so that `MAX_TRIALS` span any units. */
const MAX_FACTOR = 1e4;
const MAX_TRIALS = 16;

export function sizeOf(slope: number, curvature: number, height: number): number {
  return Math.max(Math.abs(curvature), (slope / STEPS_PER_SCALE) * (slope / STEPS_PER_SCALE / height));
}

/** The sizes that will do. A gradient keeps its digits over a far wider range than a difference of values. */
export function sizeRange({ gradient, height }: Neighborhood): [number, number] {
  return gradient ? [1e-4 * height, 1e6 * height] : [height / 10, 1e3 * height];
}

/**
 * Fits a parabola along `direction`, over a step whose size is near the neighborhood's height. That step comes from
 * the function alone, so it is the same in any units. It is never longer than a variable's reach.
 */
export function fitParabola(near: Neighborhood, direction: Float64Array): Parabola {
  let [shortest, longest] = [Infinity, Math.max(near.room(direction, 1), near.room(direction, -1)) / 2];
  direction.forEach((part, i) => {
    if (part === 0) return;
    shortest = Math.min(shortest, Number.EPSILON * Math.abs(near.x[i] / part));
    longest = Math.min(longest, near.reach(i) / Math.abs(part));
  });
  if (!(longest > shortest)) return { ...level(direction), isWeak: true };

  const measure = (t: number): Parabola => {
    const way = near.gradient && dot(near.gradient, direction) > 0 ? -t : t;
    // The step that x can take exactly.
    const step = subtract(near.at(direction, near.allows(direction, 2 * way) ? way : -way), near.x);
    return near.gradient ? fromGradient(near, near.gradient, step) : fromValues(near, step);
  };
  const [least, most] = sizeRange(near);
  let [low, high] = [0, Infinity];
  let [short, long]: (Parabola | undefined)[] = [];
  for (let k = 0, t = 1; k < MAX_TRIALS && low < longest && high > Math.max(shortest, 3 * low); k++) {
    const found = measure((t = Math.min(Math.max(t, shortest), longest)));
    if (found.size >= least && found.size <= most) return { ...found, share: testShare(near, found) };
    if (found.size < least) [low, short] = [t, found];
    else [high, long] = [t, found];
    const factor = Math.sqrt((10 * near.height) / found.size) || 0;
    t *= Math.min(Math.max(factor, 1 / MAX_FACTOR), MAX_FACTOR);
    if (!(t > 1.5 * low && t < high / 1.5)) t = Math.sqrt(low) * Math.sqrt(high);
  }
  // Beyond a level stretch, rounded values jump to another level, while the edge of a plateau goes on rising.
  const isJump =
    long && long.size < Infinity && (short?.size !== 0 || measure(1.001 * high).size === long.size);
  if (long && isJump) return { ...long, isRough: true };
  return short ? { ...short, isWeak: true } : { ...level(direction), isRough: true };
}

/** A line that does not change on one side, and does not fall on the other, as at the edge of a plateau. */
function level(step: Float64Array): Parabola {
  return { step, slope: 0, curvature: 0, size: 0 };
}

/** A gradient has had its test against the values, and a straight line needs none. */
function testShare(near: Neighborhood, { step, slope, curvature, size }: Parabola): number | undefined {
  if ((near.gradient && near.isLocal) || curvature < size) return undefined;
  const uphill = slope < 0 ? -TEST_STEPS : TEST_STEPS;
  const t = [uphill, -uphill].find((way) => near.allows(step, way));
  const share = t ? (near.rise(step, t) - slope * t) / ((curvature * t * t) / 2) : NaN;
  return Number.isNaN(share) ? undefined : share;
}

/** From one step each way, or else two steps the same way. */
function fromValues(near: Neighborhood, step: Float64Array): Parabola {
  const rise = (t: number): number => (near.allows(step, t) ? near.rise(step, t) : NaN);
  const [ahead, behind] = [rise(1), rise(-1)];
  if (Math.min(ahead, behind) === 0) return level(scaled(step, ahead === 0 ? 1 : -1));
  let [slope, curvature] = [(ahead - behind) / 2, ahead + behind];
  if (Number.isNaN(curvature)) {
    const [sign, first] = Number.isNaN(ahead) ? [-1, behind] : [1, ahead];
    curvature = Number.isNaN(first) ? NaN : rise(2 * sign) - 2 * first;
    slope = sign * (first - curvature / 2);
  }
  const isBracketed = ahead >= 0 && behind >= 0;
  return { step, slope, curvature, size: sizeOf(slope, curvature, near.height), isBracketed };
}

function fromGradient(near: Neighborhood, gradient: Float64Array, step: Float64Array): Parabola {
  let rise = near.rise(step);
  // Where the slope is zero, the other side may be a plateau.
  const turns = Number.isNaN(rise) || (rise > 0 && dot(gradient, step) === 0);
  if (turns && near.allows(step, -1)) rise = near.rise((step = scaled(step, -1)));
  if (Number.isNaN(rise)) return { step, slope: NaN, curvature: NaN, size: NaN };
  const change = near.gradientChange(step);
  const [slope, curvature] = [dot(gradient, step), dot(change, step)];
  // If the slope changes steadily, the rise lies between what the slopes at the two ends predict.
  const miss = Math.abs(rise - slope - curvature / 2);
  const isRough = miss > 0.6 * Math.abs(curvature) + 0.1 * Math.abs(slope) + near.height / 10;
  const size = Math.max(sizeOf(slope, curvature, near.height), isRough ? miss : 0);
  return { step, slope, curvature, size, change, isRough };
}
