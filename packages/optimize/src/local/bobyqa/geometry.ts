import { dot, norm, scaled, subtract } from '../../core/algebra/vector.js';
import { clamp, roomAlong } from '../../core/input/box.js';
import { project } from '../../core/trust-region/projected-descent.js';
import type { InterpolationModel } from './model.js';

/**
 * Steps within `radius` that would be good new places for point t, because its Lagrange function is large there
 * (Powell 2009, section 3): the best along the lines to the other points, and one each way along its gradient.
 */
export function geometrySteps(model: InterpolationModel, t: number, radius: number): Float64Array[] {
  const { basis, best, room } = model;
  const from = basis.points[best];
  const unit = Float64Array.from(basis.points, (_, k) => Number(k === t));
  const { weights, gradient } = basis.interpolate(unit, from);
  const alpha = weights[t];

  const zero: Float64Array = new Float64Array(from.length);
  let alongLine = zero;
  let largest = 0;
  basis.points.forEach((point, k) => {
    if (k === best) return;
    // On this line the Lagrange function is the parabola s (slope + s bend), which is 0 or 1 at s = 1.
    const line = subtract(point, from);
    const slope = dot(gradient, line);
    const bend = unit[k] - slope;
    const length = norm(line);
    const [least, most] = [-1, 1].map(
      (sign) => sign * Math.min(radius / length, roomAlong(room, zero, line, sign)),
    );
    for (const s of [least, most, Math.min(Math.max(-slope / (2 * bend), least), most)]) {
      const square = (s * (slope + s * bend)) ** 2;
      // An estimate of the denominator σ that needs no product with H.
      const merit = square * (square + (alpha / 2) * (s * (1 - s) * length * length) ** 2);
      if (merit > largest) [largest, alongLine] = [merit, scaled(line, s)];
    }
  });

  const alongGradient = [-1, 1].map((sign) => {
    const { point: step } = project(scaled(gradient, (1e6 * sign * radius) / norm(gradient)), radius, room);
    const slope = dot(gradient, step);
    const bend = basis.points.reduce((sum, point, k) => sum + (weights[k] * dot(point, step) ** 2) / 2, 0);
    const s = -slope / (2 * bend);
    return s > 0 && s < 1 && Math.abs((s * slope) / 2) > Math.abs(slope + bend) ? scaled(step, s) : step;
  });
  return [clamp(room, alongLine), ...alongGradient];
}
