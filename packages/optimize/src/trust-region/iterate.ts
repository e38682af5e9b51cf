import type { Symmetric } from '../algebra/symmetric.js';
import { allFinite, dot, norm } from '../algebra/vector.js';
import { stepsFrom, takeStep } from '../input/box.js';
import type { Outcome, Point, Problem } from '../objective/problem.js';
import { ROUNDING, type Stopping } from '../objective/stopping.js';
import { isConverged, type StopReason } from '../result.js';
import { minimizeInBallAndBox } from './ball-and-box.js';

export interface Region {
  radius: number;
  /** The region is the ellipsoid `|scales * step| <= radius`. Asked after each Hessian. Default: a ball. */
  scales?: () => Float64Array;
  /** Why a stationary point with this Hessian may not be a minimum. */
  flaw?: (hessian: Symmetric, point: Point) => StopReason | undefined;
}

const MAX_REJECTIONS = 100;

/**
 * Minimizes by trusting a quadratic model within a region, which grows while the model predicts well and shrinks
 * when it does not (Nocedal and Wright, Numerical Optimization, chapter 4).
 */
export function iterateTrustRegion(
  problem: Problem,
  start: Point,
  stopping: Stopping,
  region: Region,
): Outcome {
  let point = start;
  let improvement = Infinity;
  for (;;) {
    const convergence = stopping.convergence(point, improvement);
    const ending = convergence ?? stopping.limit(point);
    if (ending && !(convergence && region.flaw)) return { point, reason: ending };
    const hessian = problem.hessian(point);
    if (!allFinite(hessian)) return { point, reason: problem.calls.exhausted ? 'max-calls' : 'not-finite' };
    const judge = (reason: StopReason): StopReason => {
      const flaw = isConverged(reason) || reason === 'stalled' ? region.flaw?.(hessian, point) : undefined;
      // An estimated Hessian may suggest a way down, but is too rough to overrule the objective.
      return (problem.given.hessian && flaw) || reason;
    };
    if (convergence) {
      // At a saddle the gradient vanishes, but negative curvature still leads down.
      if (region.flaw?.(hessian, point) !== 'indefinite-hessian')
        return { point, reason: judge(convergence) };
      const limit = stopping.limit(point);
      if (limit) return { point, reason: limit };
    }

    const { next, cutShort, metNotFinite, unbounded } = findStep(problem, point, hessian, region, stopping);
    if (unbounded) return { point, reason: 'unbounded' };
    if (!next || !stopping.advances(point, next)) {
      point = next ?? point;
      const reason = stopping.convergence(point, improvement) ?? stopping.stuck(point, metNotFinite);
      return { point, reason: judge(reason) };
    }
    improvement = cutShort ? Infinity : point.y - next.y;
    point = next;
  }
}

interface Attempt {
  next?: Point;
  /** Whether the step would have gained more in a larger region, so that a small gain proves nothing. */
  cutShort?: boolean;
  metNotFinite: boolean;
  unbounded?: boolean;
}

/** Shrinks the region until its best step improves the objective, and leaves the radius for the next step. */
function findStep(
  problem: Problem,
  point: Point,
  hessian: Symmetric,
  region: Region,
  stopping: Stopping,
): Attempt {
  const n = point.x.length;
  const scales = region.scales?.() ?? new Float64Array(n).fill(1);
  const model = {
    gradient: point.gradient.map((slope, i) => slope / scales[i]),
    hessian: hessian.map((entry, k) => entry / scales[Math.floor(k / n)] / scales[k % n]),
  };
  const room = stepsFrom(point.x, problem.box);
  const box = {
    lower: room.lower.map((p, i) => p * scales[i]),
    upper: room.upper.map((p, i) => p * scales[i]),
  };
  const noise = ROUNDING * Math.abs(point.y);
  let metNotFinite = false;

  for (let rejections = 0; rejections < MAX_REJECTIONS && !problem.calls.exhausted; rejections++) {
    const { step, value: predicted, multiplier } = minimizeInBallAndBox(model, region.radius, box);
    const unscaled = step.map((p, i) =>
      p === box.lower[i] ? room.lower[i] : p === box.upper[i] ? room.upper[i] : p / scales[i],
    );
    const x = takeStep(point.x, unscaled, problem.box);
    const unmoved = x.every((value, i) => value === point.x[i]);
    if (
      rejections === 0 &&
      multiplier > 0 &&
      (unmoved || -predicted < 100 * noise) &&
      region.radius < 1e100
    ) {
      // The region is too small for any step in it to be measured.
      region.radius *= 10;
      rejections--;
      continue;
    }
    if (unmoved) break;

    const y = problem.value(x);
    if (y === -Infinity) return { metNotFinite, unbounded: true };
    const lostInRounding =
      stopping.followsGradient && -predicted <= 100 * noise && y <= point.y + 100 * noise;
    const ratio = lostInRounding ? 0.5 : (y - point.y) / predicted;
    const gradient = lostInRounding || (y < point.y && ratio > 1e-4) ? problem.gradient(x, y) : undefined;
    const length = norm(step);
    if (!Number.isFinite(y) || (gradient && !allFinite(gradient))) {
      metNotFinite = true;
      region.radius = length / 4;
      continue;
    }
    if (ratio > 0.75) region.radius = Math.max(region.radius, 2 * length);
    else if (!(ratio >= 0.25)) {
      // Shrink to the bottom of the parabola that fits the objective along the step (Moré, 1978).
      const fall = -dot(model.gradient, step);
      region.radius = length * Math.min(Math.max(fall / (2 * (y - point.y + fall)) || 0, 0.25), 0.5);
    }
    if (gradient)
      return {
        next: { x, y, gradient },
        cutShort: metNotFinite || (multiplier > 0 && ratio > 0.75),
        metNotFinite,
      };
    if (-predicted <= noise) break;
  }
  return { metNotFinite };
}
