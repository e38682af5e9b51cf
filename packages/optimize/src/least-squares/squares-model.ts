import { addCrossed, addOuter, multiply, type Symmetric } from '../core/algebra/symmetric.js';
import { addScaled, allFinite, dot, norm, scaled, subtract } from '../core/algebra/vector.js';
import type { Point } from '../core/objective/problem.js';

export interface Linearization extends Point {
  residuals: Float64Array;
  columns: Float64Array[];
}

/**
 * The sum of squares |r|², whose gradient is 2 Jᵀr and whose Hessian is 2 JᵀJ + S, with S = 2 Σ rᵢ ∇²rᵢ.
 * Levenberg-Marquardt leaves S out, which is right when the residuals end up small. The quasi-Newton variant
 * estimates S from the change in J, and uses it whenever it would have predicted the last step better (Dennis,
 * Gay and Welsch, An adaptive nonlinear least-squares algorithm, 1981).
 */
export class SquaresModel {
  /** The longest that each column of J has been: a scale for each variable that ignores its units (Moré, 1978). */
  private readonly lengths: Float64Array;
  private readonly gaussNewton: Symmetric;
  private readonly secondOrder?: Symmetric;
  private usesSecondOrder = false;

  /** `current` is the latest point that was accepted. */
  constructor(
    public current: Linearization,
    quasiNewton: boolean,
  ) {
    const n = current.x.length;
    this.lengths = new Float64Array(n);
    this.gaussNewton = new Float64Array(n * n);
    this.moveTo(current);
    if (quasiNewton) this.secondOrder = new Float64Array(n * n);
  }

  moveTo(next: Linearization): void {
    if (this.secondOrder) this.learn(this.secondOrder, this.current, next);
    this.current = next;
    const { columns } = next;
    const n = columns.length;
    for (let i = 0; i < n; i++) {
      this.lengths[i] = Math.max(this.lengths[i], norm(columns[i]));
      for (let j = 0; j <= i; j++)
        this.gaussNewton[i * n + j] = this.gaussNewton[j * n + i] = 2 * dot(columns[i], columns[j]);
    }
  }

  hessian(): Symmetric {
    const { gaussNewton, secondOrder } = this;
    return secondOrder && this.usesSecondOrder ? addScaled(gaussNewton.slice(), 1, secondOrder) : gaussNewton;
  }

  scales(): Float64Array {
    return this.lengths.map((length) => length || 1);
  }

  private learn(secondOrder: Symmetric, from: Linearization, to: Linearization): void {
    const step = subtract(to.x, from.x);
    const missed = to.y - from.y - dot(from.gradient, step) - dot(step, multiply(this.gaussNewton, step)) / 2;
    const curvature = dot(step, multiply(secondOrder, step));
    this.usesSecondOrder = Math.abs(missed - curvature / 2) < Math.abs(missed);

    // S should map the step to 2 (J₊ - J)ᵀ r₊. It is first sized down, as it must vanish with the residuals.
    const wanted = to.gradient.map((slope, i) => slope - 2 * dot(from.columns[i], to.residuals));
    const size = Math.abs(dot(step, wanted) / curvature);
    if (size < 1) secondOrder.set(scaled(secondOrder, size));
    const change = subtract(to.gradient, from.gradient);
    const along = dot(change, step);
    if (!(along > 0)) return;
    const error = subtract(wanted, multiply(secondOrder, step));
    addCrossed(secondOrder, 1 / along, error, change);
    addOuter(secondOrder, -dot(error, step) / along / along, change);
    if (!allFinite(secondOrder)) secondOrder.fill(0);
  }
}
