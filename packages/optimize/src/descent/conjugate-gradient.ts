import { addScaled, dot, scaled } from '../algebra/vector.js';
import type { Point } from '../objective/problem.js';
import { restrict, type Directions } from './directions.js';

/**
 * Nonlinear conjugate gradients in Shanno's (1978) form: the BFGS update of a scaled identity by the last step
 * alone. After an exact line search that is the Polak-Ribière direction. After an inexact one it still leads
 * downhill, which the classical formulas do not promise.
 */
export class ConjugateGradient implements Directions {
  readonly flatness = 0.1;
  private last?: { step: Float64Array; change: Float64Array };

  propose({ gradient }: Point, free: number[]): Float64Array | undefined {
    if (!this.last) return undefined;
    const [step, change, slopes] = [this.last.step, this.last.change, gradient].map((v) => restrict(v, free));
    const curvature = dot(step, change);
    if (!(curvature > 0)) return undefined;
    const along = dot(step, slopes) / curvature;
    const scale = curvature / dot(change, change);
    const direction = addScaled(scaled(slopes, -scale), scale * along, change);
    return addScaled(direction, (scale * dot(change, slopes)) / curvature - 2 * along, step);
  }

  learn(step: Float64Array, change: Float64Array): void {
    this.last = { step, change };
  }

  forget(): void {
    this.last = undefined;
  }
}
