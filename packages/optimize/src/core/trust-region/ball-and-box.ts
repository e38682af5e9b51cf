import { cholesky } from '../algebra/cholesky.js';
import { gradientAt, valueAt, type Quadratic } from '../algebra/quadratic.js';
import { multiply, submatrix } from '../algebra/symmetric.js';
import { addScaled, maxAbs, norm, scaled, subtract } from '../algebra/vector.js';
import { clamp, contains, type Box } from '../input/box.js';
import { minimizeInBall, type Solution, type TrustRegionStep } from './ball.js';
import { descendByProjection } from './projected-descent.js';

/**
 * Minimizes a quadratic over the steps that lie both in the ball of `radius` and in `box`, which must contain
 * zero. A step that reaches a bound equals it exactly. For a convex quadratic the minimum is global. Otherwise
 * the problem is NP-hard, and the answer is the best of the stationary points reached from three starts.
 */
export function minimizeInBallAndBox(model: Quadratic, radius: number, box: Box): TrustRegionStep {
  const n = model.gradient.length;
  const unbounded = minimizeInBall(model, radius);
  if (contains(box, unbounded.step)) return unbounded;

  const starts = [clamp(box, unbounded.step)];
  const convex = cholesky(model.hessian, n, 1e-14 * maxAbs(model.hessian) + Number.MIN_VALUE) !== undefined;
  if (!convex) starts.push(new Float64Array(n), clamp(box, scaled(unbounded.step, -1)));
  let best: TrustRegionStep = { step: new Float64Array(n), value: 0, multiplier: 0 };
  for (const start of starts) {
    // Each face costs n³ and settles one bound, so first settle most of them by steps that cost n².
    const closer = n < 10 ? start : descendByProjection(model, radius, box, start, n).step;
    const found = walkFaces(model, radius, box, closer);
    if (found.value < best.value) best = found;
  }
  return best;
}

/** An active-set method: holds some variables at their bounds, and solves for the rest within the ball. */
function walkFaces(
  model: Quadratic,
  radius: number,
  box: Box,
  start: Float64Array,
  retries = 2,
): TrustRegionStep {
  const { lower, upper } = box;
  const held = Array.from(start, (p, i) => p === lower[i] || p === upper[i]);
  let step = start;
  let value = valueAt(model, step);
  let released = -1;
  for (let change = 0; change < 10 + 5 * step.length; change++) {
    const { step: target, multiplier } = minimizeOnFace(model, radius, step, held);
    const { reached, blocking } = advance(box, step, target);
    const reachedValue = valueAt(model, reached);
    // Under negative curvature the way to the face's minimum may lead uphill, or straight out of the box.
    if (blocking >= 0 && (reachedValue > value || (blocking === released && reachedValue === value))) break;
    step = reached;
    value = reachedValue;
    if (blocking >= 0) {
      held[blocking] = true;
      continue;
    }
    released = mostEagerToLeave(model, box, step, multiplier, held);
    if (released < 0) return { step, value, multiplier };
    held[released] = false;
  }
  const descended = descendByProjection(model, radius, box, step, 1000);
  return retries > 0 ? walkFaces(model, radius, box, descended.step, retries - 1) : descended;
}

function minimizeOnFace(model: Quadratic, radius: number, from: Float64Array, held: boolean[]): Solution {
  const step = from.map((p, i) => (held[i] ? p : 0));
  const free = held.flatMap((isHeld, i) => (isHeld ? [] : [i]));
  const gradient = gradientAt(model, step);
  const face = minimizeInBall(
    {
      gradient: Float64Array.from(free, (i) => gradient[i]),
      hessian: submatrix(model.hessian, step.length, free),
    },
    radius * Math.sqrt(Math.max(1 - (norm(step) / radius) ** 2, 0)),
  );
  free.forEach((i, k) => (step[i] = face.step[k]));
  return { step, multiplier: face.multiplier };
}

/** Goes from `from` toward `target` until a bound blocks the way. `blocking` is its variable, or -1. */
function advance(
  box: Box,
  from: Float64Array,
  target: Float64Array,
): { reached: Float64Array; blocking: number } {
  const inside = clamp(box, target);
  let fraction = Infinity;
  let blocking = -1;
  for (let i = 0; i < from.length; i++) {
    if (inside[i] === target[i]) continue;
    const allowed = (inside[i] - from[i]) / (target[i] - from[i]);
    if (allowed < fraction) [fraction, blocking] = [allowed, i];
  }
  if (blocking < 0) return { reached: target, blocking };
  const reached = clamp(box, addScaled(from.slice(), fraction, subtract(target, from)));
  reached[blocking] = inside[blocking];
  return { reached, blocking };
}

/** The held variable whose bound has the most negative Lagrange multiplier, or -1 if the step is optimal. */
function mostEagerToLeave(
  model: Quadratic,
  { lower, upper }: Box,
  step: Float64Array,
  multiplier: number,
  held: boolean[],
): number {
  const curved = multiply(model.hessian, step);
  let variable = -1;
  let strongest = 0;
  for (let i = 0; i < step.length; i++) {
    if (!held[i] || lower[i] === upper[i]) continue;
    const slope = model.gradient[i] + curved[i] + multiplier * step[i];
    const inward = step[i] === lower[i] ? -slope : slope;
    const noise = 1e-13 * (Math.abs(model.gradient[i]) + Math.abs(curved[i]));
    if (inward > noise && inward > strongest) [variable, strongest] = [i, inward];
  }
  return variable;
}
