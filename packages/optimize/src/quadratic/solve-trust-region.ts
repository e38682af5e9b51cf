import { isConvex } from '../core/algebra/convexity.js';
import { rowsOf } from '../core/algebra/symmetric.js';
import type { Vector } from '../core/algebra/vector.js';
import { checkInside, contains, readBox, type Bounds } from '../core/input/box.js';
import { readQuadratic } from '../core/input/matrix.js';
import { checkPositive } from '../core/input/numbers.js';
import { checkOptionNames } from '../core/input/options.js';
import { localOptimum, type LocalOptimum, type StopReason } from '../core/result.js';
import { minimizeInBallAndBox } from '../core/trust-region/ball-and-box.js';
import { minimizeInBall } from '../core/trust-region/ball.js';

export interface TrustRegionOptions extends Bounds {
  radius: number;
}

/**
 * Minimizes `½ xᵀ hessian x + gradient · x` over the x within `radius` of zero and within the bounds, which must
 * contain zero. The Hessian may be singular or indefinite. With both negative curvature and binding bounds the
 * problem is NP-hard; a point that cannot be proved the global minimum is reported as not converged.
 */
export function solveTrustRegion(
  hessian: readonly Vector[],
  gradient: Vector,
  options: TrustRegionOptions,
): LocalOptimum {
  const model = readQuadratic('solveTrustRegion', hessian, gradient);
  const n = gradient.length;
  checkOptionNames(options, ['radius', 'lower', 'upper']);
  checkPositive('radius', options.radius);
  const box = readBox(options, n);
  checkInside('The center', new Float64Array(n), box);

  const inBall = minimizeInBall(model, options.radius);
  const isInside = contains(box, inBall.step);
  const { step, value, multiplier } = isInside ? inBall : minimizeInBallAndBox(model, options.radius, box);
  let reason: StopReason = Number.isFinite(value) ? 'optimal' : 'not-finite';
  if (!isInside) {
    // A stationary point is the global minimum if the Lagrangian is convex.
    const lagrangian = model.hessian.map((entry, k) =>
      k % (n + 1) === 0 ? entry + multiplier * (1 + 1e-9) : entry,
    );
    const movable = [...step.keys()].filter((i) => box.lower[i] < box.upper[i]);
    if (reason === 'optimal' && !isConvex(rowsOf(lagrangian, n), movable)) reason = 'indefinite-hessian';
  }
  return localOptimum(step, value, 0, reason);
}
