import { cholesky, solveCholesky } from '../../core/algebra/cholesky.js';
import { addCrossed, multiply, submatrix, type Symmetric } from '../../core/algebra/symmetric.js';
import { addScaled, dot, scaled } from '../../core/algebra/vector.js';
import type { Point } from '../../core/objective/problem.js';
import { restrict, type Directions, type Pair } from './directions.js';

/** The BFGS update of a dense inverse Hessian (Nocedal and Wright, Numerical Optimization, section 6.1). */
export class Bfgs implements Directions {
  readonly flatness = 0.9;
  private inverse?: Symmetric;

  propose({ gradient }: Point, free: number[]): Float64Array | undefined {
    if (!this.inverse) return undefined;
    const n = gradient.length;
    const step = multiply(this.inverse, scaled(restrict(gradient, free), -1));
    if (free.length === n) return step;

    // The model's minimum with the other variables held: find the forces that cancel their movement.
    const isFree = new Set(free);
    const held = [...gradient.keys()].filter((i) => !isFree.has(i));
    const factor = cholesky(submatrix(this.inverse, n, held), held.length);
    if (!factor) return undefined;
    const movement = held.map((i) => step[i]);
    const forces = solveCholesky(factor, movement);
    for (const [k, i] of held.entries())
      addScaled(step, -forces[k], this.inverse.subarray(i * n, (i + 1) * n));
    return restrict(step, free);
  }

  learn({ step, change, curvature }: Pair): void {
    const n = step.length;
    if (!this.inverse) {
      this.inverse = new Float64Array(n * n);
      const scale = dot(step, step) / curvature;
      for (let i = 0; i < n; i++) this.inverse[i * n + i] = scale;
    }
    let expected = multiply(this.inverse, change);
    // BFGS soon corrects steps that are too long, but short ones only slowly, so scale those up (Al-Baali, 1998).
    const growth = Math.min(curvature / dot(change, expected), 2);
    if (growth > 1) [this.inverse, expected] = [scaled(this.inverse, growth), scaled(expected, growth)];
    const weight = (1 + dot(change, expected) / curvature) / 2;
    addCrossed(this.inverse, 1 / curvature, step, addScaled(scaled(step, weight), -1, expected));
  }
}
