import type { Symmetric } from '../algebra/symmetric.js';
import { allFinite, dot, norm } from '../algebra/vector.js';
import { stepsFrom, takeStep } from '../input/box.js';
import type { Point, Problem } from '../objective/problem.js';
import { ROUNDING, type Stopping } from '../objective/stopping.js';
import type { StopReason } from '../result.js';
import { minimizeInBallAndBox } from './ball-and-box.js';

export interface Region {
  radius: number;
  /** The region is the ellipsoid `|scales * step| <= radius`. Asked after each Hessian. Default: a ball. */
  scales?: () => Float64Array;
  /** Why a stationary point with this Hessian may not be a minimum. */
  flaw?: (hessian: Symmetric, point: Point) => StopReason | undefined;
}

const MAX_REJECTIONS = 100;

interface Attempt {
  /** Its `y` is -Infinity if the objective's was. */
  next?: Point;
  /** Whether the step would have gained more in a larger region, so that a small gain proves nothing. */
  cutShort?: boolean;
  metNotFinite: boolean;
  /** Whether the model's own minimum agrees with x to ten digits. */
  settled?: boolean;
}

/** Shrinks the region until its best step improves the objective, and leaves the radius for the next step. */
export function findStep(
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
  let settled = false;

  for (let rejections = 0; rejections < MAX_REJECTIONS && !problem.calls.exhausted; rejections++) {
    const { step, value: predicted, multiplier } = minimizeInBallAndBox(model, region.radius, box);
    const unscaled = step.map((p, i) =>
      p === box.lower[i] ? room.lower[i] : p === box.upper[i] ? room.upper[i] : p / scales[i],
    );
    const x = takeStep(point.x, unscaled, problem.box);
    const unmoved = x.every((value, i) => value === point.x[i]);
    // The region may be too small for any step in it to be measured.
    const isUnmeasurable = multiplier > 0 && (unmoved || -predicted < 100 * noise);
    if (rejections === 0 && isUnmeasurable && region.radius < 1e100) {
      region.radius *= 10;
      rejections--;
      continue;
    }
    if (rejections === 0)
      settled =
        multiplier === 0 &&
        predicted < 0 &&
        step.every((p, i) => Math.abs(p) <= 1e-10 * Math.abs(scales[i] * point.x[i]));
    if (unmoved) break;

    const y = problem.value(x);
    if (y === -Infinity) return { next: { ...point, y }, metNotFinite };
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
    const cutShort = metNotFinite || (multiplier > 0 && ratio > 0.75);
    if (gradient) return { next: { x, y, gradient }, cutShort, metNotFinite, settled };
    if (-predicted <= noise) break;
  }
  return { metNotFinite, settled };
}
