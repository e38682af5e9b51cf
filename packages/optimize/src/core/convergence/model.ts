import { addScaled, dot, scaled, subtract } from '../algebra/vector.js';
import { DENSE, type Axes } from './axes.js';
import type { Neighborhood } from './neighborhood.js';
import { fitParabola, sizeOf, sizeRange, STEPS_PER_SCALE, type Parabola } from './parabola.js';

/** A curvature that subtraction has cut to under this many times the terms' error is measured anew. */
const MARGIN = 100;
/** The least relative error to expect in a curvature, from values and from a gradient. */
const ERROR = { values: 1e-5, gradient: 1e-7 };
/** Each pass makes a direction conjugate to about four more digits, so these use up a number's precision. */
const MAX_PASSES = 4;
/** Each costs a gradient. This many keep the check a small part of a descent in many variables. */
const KRYLOV_DIRECTIONS = 15;

/**
 * The objective as a sum of parabolas along conjugate directions. This is a Cholesky factorization of the Hessian,
 * except that small pivots are measured at their own length. So a valley's floor shows where rounding would hide it.
 */
export function conjugateParabolas(near: Neighborhood, axes: Axes): Parabola[] {
  if (near.x.length > DENSE) return conjugateGradients(near, axes);
  // An axis at a bound may move one way only, so it comes last and is not built upon. Nor is one without curvature.
  const isPivot = (axis: Parabola): boolean => isInside(near, axis) && isConvex(near, axis);
  const pivots: Parabola[] = [];
  const order = [...axes.parabolas.filter(isPivot), ...axes.parabolas.filter((axis) => !isPivot(axis))];
  return order.map((axis) => {
    const found = isHeld(near, axis) ? axis : conjugate(near, axis, pivots);
    if (isPivot(axis) && isConvex(near, found)) pivots.push(found);
    return found;
  });
}

/** Whether the curvature is positive, and clear of the noise. */
export function isConvex(near: Neighborhood, { curvature }: Parabola): boolean {
  return curvature >= sizeRange(near)[0] / 10;
}

/** Whether bounds fix the variable, or a clear slope presses it against one. */
export function isHeld(near: Neighborhood, { step, slope, size }: Parabola): boolean {
  const [ahead, behind] = [near.room(step, 1), near.room(step, -1)];
  return (
    ahead + behind === 0 || ((slope < 0 ? ahead : behind) < 1 && (slope / size) * slope > 10 * near.height)
  );
}

function isInside(near: Neighborhood, { step }: Parabola): boolean {
  return Math.min(near.room(step, 1), near.room(step, -1)) >= 2;
}

/** Gram-Schmidt, with the Hessian as the inner product. */
function conjugate(near: Neighborhood, line: Parabola, pivots: Parabola[]): Parabola {
  const least = ERROR[line.change ? 'gradient' : 'values'];
  const error = Math.max(least, ...[line, ...pivots].map(({ share = 1 }) => Math.abs(share - 1)));
  const accurate = Math.min(MARGIN * error, 1);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const [step, change] = [line.step.slice(), line.change?.slice()];
    let [slope, removed] = [line.slope, 0];
    for (const pivot of pivots) {
      const weight =
        -(pivot.change ? dot(pivot.change, step) : crossTerm(near, line, pivot)) / pivot.curvature;
      addScaled(step, weight, pivot.step);
      if (change && pivot.change) addScaled(change, weight, pivot.change);
      slope += weight * pivot.slope;
      removed += weight * weight * pivot.curvature;
    }
    // A line that is conjugate already keeps what was measured on it.
    if (removed <= 1e-3 * Math.max(line.size, sizeRange(near)[0]) && !change) return line;
    const curvature = change ? dot(change, step) : line.curvature - removed;
    const size = sizeOf(slope, curvature, near.height);
    const found = { step, slope, curvature, size, change, share: line.share, isRough: line.isRough };
    if (curvature >= accurate * removed && (isConvex(near, found) || !isConvex(near, line))) return found;
    line = fitParabola(near, scaled(step, Math.min(Math.sqrt((10 * near.height) / size), STEPS_PER_SCALE)));
    // What is left after heavy cancellation may be only the error of the weights.
    const growth = Math.max(...step.map((part, i) => Math.abs(line.step[i] / part) || 0));
    if (line.isWeak || line.size > accurate * growth * growth * removed) return line;
  }
  return { ...line, isRough: true };
}

/** The mixed second derivative over two steps, from the value at one of the corners that they span. */
function crossTerm(near: Neighborhood, a: Parabola, b: Parabola): number {
  for (const s of [1, -1])
    for (const t of [1, -1]) {
      const step = addScaled(scaled(a.step, s), t, b.step);
      const apart = s * a.slope + a.curvature / 2 + t * b.slope + b.curvature / 2;
      const term = near.allows(step, 1) ? s * t * (near.rise(step) - apart) : NaN;
      if (!Number.isNaN(term)) return term;
    }
  return 0;
}

/** For many variables: the first few directions of conjugate gradients, preconditioned by the lengths. */
function conjugateGradients(near: Neighborhood, { lengths, gradient }: Axes): Parabola[] {
  const { x, height } = near;
  const { lower, upper } = near.objective.box;
  const inside = lengths.map((length, i) =>
    Math.min(x[i] - lower[i], upper[i] - x[i]) >= length ? length : 0,
  );
  const descent = (slopes: Float64Array, weights: Float64Array): Float64Array =>
    slopes.map((slope, i) => ((-slope * weights[i]) / height) * weights[i]);
  // The variables at a bound share one line: the move that each would make alone.
  const step = subtract(near.at(descent(gradient, subtract(lengths, inside))), x);
  const slope = dot(gradient, step);
  const lines: Parabola[] = [{ step, slope, curvature: -slope, size: -slope }];
  const residual = gradient.slice();
  for (let last: Parabola | undefined; lines.length <= KRYLOV_DIRECTIONS;) {
    const direction = descent(residual, inside);
    const length = Math.sqrt(-dot(direction, residual) / height);
    if (!(length > 1e-10)) break;
    if (last?.change) addScaled(direction, -dot(last.change, direction) / last.curvature, last.step);
    lines.push((last = fitParabola(near, scaled(direction, 1 / length))));
    if (!isConvex(near, last)) break;
    last.change ??= subtract(gradientAt(near, last.step, inside), gradient);
    addScaled(residual, -last.slope / last.curvature, last.change);
  }
  return lines;
}

function gradientAt(near: Neighborhood, step: Float64Array, lengths: Float64Array): Float64Array {
  const rise = (i: number, offset: number): number => near.rise(step.with(i, step[i] + offset));
  return lengths.map((length, i) => length && (rise(i, length) - rise(i, -length)) / (2 * length));
}
