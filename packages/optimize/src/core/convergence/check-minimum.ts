import { addScaled, dot, scaled, subtract } from '../algebra/vector.js';
import { DENSE, measureAxes, type Axes } from './axes.js';
import { conjugateParabolas, isConvex, isHeld } from './model.js';
import { CLEARANCE, type Neighborhood } from './neighborhood.js';
import { TEST_STEPS, type Parabola } from './parabola.js';
import { searchPlateau } from './plateau.js';

/** `lower` means that the neighborhood's lowest point is worth going on from, and `unproved` that nothing is. */
export type Verdict = 'minimum' | 'lower' | 'unproved' | 'wrong-gradient';

/** How much higher each new attempt measures, and how many attempts it takes to span a number's digits. */
const [GROWTH, MAX_ATTEMPTS] = [100, 10];
/** Beyond `DENSE` variables the model is partial, and would go on finding gains below this share of `y`. */
const PARTIAL = 1e-10;
/** While Newton's step gains this share of `y`, that gain would leak into the lines that have little effect. */
const LEAK = 1e-6;

/**
 * Checks a point, whatever method found it. It is a minimum if
 *
 * 1. the objective is a parabola along each of a set of conjugate directions, and
 * 2. neither the step to the bottom of those parabolas, nor any value seen, gains more than the tolerance.
 *
 * The tolerance is at first the rounding error. If the values fit no parabola, or a promised gain does not come true,
 * they are noisier than that. The check is then repeated with longer steps, and a tolerance to match.
 */
export function checkMinimum(near: Neighborhood): { verdict: Verdict; axes: Axes } {
  const { x, y, history } = near;
  const fall = (): number => y - near.seen.y;
  const unseen = x.length > DENSE ? PARTIAL * Math.min(Math.abs(y), history.descent(y)) : 0;
  let tolerance = Math.max(history.rounding(y), unseen);
  let axes = measureAxes(near);
  for (let attempt = 1; ; attempt++) {
    const least = leastHeight(near, axes);
    if (near.height >= least / 2 && areParabolas(near, axes.parabolas)) {
      const lines = conjugateParabolas(near, axes);
      const { step, gain, slopes } = newtonStep(near, lines);
      const isSmall = gain <= tolerance || history.isNegligible(near, step, gain);
      if (!isSmall) searchLine(near, step, gain);
      else if (gain > Number.EPSILON * Math.abs(y)) near.rise(step);
      if (fall() <= Math.max(tolerance, LEAK * Math.abs(y)))
        for (const slope of slopes) near.extrapolate(slope, 1);
      if (fall() <= near.height) searchPlateau(near, axes);
      const isLowest = fall() <= tolerance || history.isNegligible(near, subtract(near.seen.x, x), fall());
      if (isSmall && isLowest && areParabolas(near, lines)) return { verdict: 'minimum', axes };
      // A fall of under a hundredth of the promise is more likely noise.
      if (!isLowest && fall() > gain / 100) return { verdict: 'lower', axes };
    }
    const height = Math.max(GROWTH * near.height, least);
    if (attempt === MAX_ATTEMPTS || near.seen.ending || !mayBeNoise(near, height / 10)) break;
    const guesses = axes.lengths.map((length) => length * Math.sqrt((10 * height) / near.height));
    [near.height, tolerance] = [height, Math.max(height / 10, unseen)];
    axes = measureAxes(near, guesses);
  }
  if (near.gradient && axes.parabolas.some(({ isRough, size }) => isRough && size > 0))
    return { verdict: 'wrong-gradient', axes };
  return { verdict: fall() > history.rounding(y) ? 'lower' : 'unproved', axes };
}

/** The height must be clear of any jump in the values, and of what rounding x to the nearest numbers changes. */
function leastHeight({ x }: Neighborhood, { height, lengths, parabolas }: Axes): number {
  const jumps = parabolas.filter(({ isRough }) => isRough).map(({ size }) => size);
  if (jumps.length > 0) return Math.max(...jumps);
  const shares = lengths.map((length, i) => (Number.EPSILON * x[i]) / (2 * length));
  return CLEARANCE * height * dot(shares, shares);
}

/**
 * Whether each line rises as its parabola predicts. Across a kink all do rise, but a way down along it would go
 * unseen, so a kink passes only in one variable. A steeper rise, as of x⁴, is harmless while the steps are short.
 */
function areParabolas(near: Neighborhood, lines: Parabola[]): boolean {
  const free = lines.filter((line) => !isHeld(near, line));
  const [least, most] = [free.length > 1 ? 0.5 : 0.8 / TEST_STEPS, near.isLocal ? Infinity : 2];
  return (
    !lines.some(({ isRough }) => isRough) && free.every(({ share = 1 }) => share >= least && share <= most)
  );
}

/** The step to the bottom of the parabolas, and its gain. Lines without a bottom are left over, as `slopes`. */
function newtonStep(
  near: Neighborhood,
  lines: Parabola[],
): { step: Float64Array; gain: number; slopes: Float64Array[] } {
  const step = new Float64Array(near.x.length);
  // One rounding error is evidence enough to follow a slope.
  const rounding = near.history.rounding(near.y) / 1e3;
  const slopes = [];
  let gain = 0;
  for (const line of lines) {
    const { slope, curvature } = line;
    const sign = slope > 0 || (slope === 0 && near.room(line.step, 1) < 1) ? -1 : 1;
    const hasBottom = isConvex(near, line);
    const t = Math.min(hasBottom ? Math.abs(slope) / curvature : 1, near.room(line.step, sign));
    const promised = Math.abs(slope) * t - (curvature * t * t) / 2;
    if (!(promised > 0)) continue;
    if (hasBottom) addScaled(step, sign * t, line.step);
    else if (!line.isBracketed && promised > rounding) slopes.push(scaled(line.step, sign * t));
    if (!line.isBracketed) gain += promised;
  }
  return { step, gain, slopes };
}

/** Tries the step. It goes on if that gains clearly more than promised, and backtracks if it gains nothing. */
function searchLine(near: Neighborhood, step: Float64Array, promised: number): void {
  if (step.every((part) => part === 0)) return;
  let rise = near.rise(step);
  if (-rise > 1.1 * promised) near.extrapolate(step, 2);
  for (let t = 0.25; !(rise < 0) && t > 1e-6; t /= 4) rise = near.rise(step, t);
}

/**
 * Whether a minimum that is known only to within `tolerance` still deserves the name: to six digits of `y` or of a
 * descent up to 1, or twelve of a larger one. A start that was already right to rounding has no descent to judge by.
 */
function mayBeNoise({ x, y, history }: Neighborhood, tolerance: number): boolean {
  const digits = [1e-6 * Math.abs(y), 1e-6 * history.magnitude(y), 1e-12 * Math.max(history.descent(y), 1)];
  return (
    tolerance <= Math.max(...digits, history.tolerances.gain ?? 0) ||
    history.tolerances.steps !== undefined ||
    history.travel.every((far, i) => far <= 100 * Number.EPSILON * Math.abs(x[i]))
  );
}
