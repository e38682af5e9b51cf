// The one problem behind the linear trainers, which is LIBLINEAR's. With a residual r = y - w·x per row, minimize
//
//     ½‖w‖² + Σ loss(r),    where loss(r) is the most of βr - ε|β| - ½ ridge β² over lower ≤ β ≤ upper.
//
// Bounds of 0 and c without a ridge give the hinge; open bounds and a ridge of 1 / 2c give a squared loss.
// The dual is to maximize Σ (βy - ε|β| - ½ ridge β²) - ½‖Σ βx‖². No β can lift it above the least objective, so the
// *gap* between the two proves how near a solution is. It is ½‖w - Σ βx‖² plus each row's *slack*: its loss less
// what its β attains.
import type { Design } from './design.js';

export interface Loss {
  readonly epsilon: number;
  readonly isSquared: boolean;
}

export interface Limits {
  /** The gap at which to stop, as a share of the objective. */
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** The share of an objective that may be rounding. */
const ROUNDING = 1e-14;

/** How far the solution in a design has come, as of its last measurement. */
export class Convergence {
  objective = Infinity;
  slack = Infinity;
  mismatch = 0;
  meanResidual = 0;
  iterations = 0;
  readonly limits: Limits;
  readonly #design: Design;
  /** The highest dual yet. */
  #floor = 0;

  constructor(design: Design, limits: Limits) {
    this.#design = design;
    this.limits = limits;
  }

  /** As a share of the objective. */
  get gap(): number {
    return Math.max(1 - this.#floor / this.objective, 0) || 0;
  }

  get isSolved(): boolean {
    return this.objective < Infinity && this.gap <= this.limits.tolerance;
  }

  get isExhausted(): boolean {
    return this.iterations >= this.limits.maxIterations;
  }

  /** Requires the residuals of the design's weights. `mismatch` is ½‖w - Σ βx‖². */
  measure(mismatch: number): void {
    const design = this.#design;
    this.objective = design.loops.measure() + design.inner(design.weights, design.weights) / 2;
    this.slack = Math.max(design.results[0], 0);
    this.meanResidual = design.results[1] / design.count;
    this.mismatch = mismatch;
    if (!Number.isFinite(this.objective + this.slack + mismatch))
      throw new RangeError('The sums overflow float64: scale the rows, the targets or c down.');
    this.#floor = Math.max(this.#floor, (1 - ROUNDING) * this.objective - this.slack - mismatch);
  }
}
