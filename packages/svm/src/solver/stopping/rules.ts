// When the solver stops, and whether it may then say that it converged. problem.ts defines the gap.
import type { Precision } from '../../runtime/workspace.js';

/** A gap is taken as measured only if float64's rounding error is at most this share of the tolerance. */
const TRUSTED_ERROR = 1 / 5;

/** A subproblem is solved to this share of the gap. Going further moves coefficients that must soon move again. */
const GAP_SHARE = 0.2;
/** It aims this far inside the tolerance, so that the audit seldom finds the gap just outside. */
const TOLERANCE_SHARE = 0.8;

/** Another descent in the same precision is worthwhile while each divides the gap by this. */
const LEAST_FALL = 4;

/**
 * Why a descent ended. `solved`: its gap is within the tolerance. `noisy`: within the rounding of the gradient.
 * `stalled`: no step changes anything. `exhausted`: it may take no more steps.
 */
export type Ending = 'solved' | 'noisy' | 'stalled' | 'exhausted';

export function isTrusted(float64Error: number, tolerance: number): boolean {
  return float64Error <= TRUSTED_ERROR * tolerance;
}

/** The verdict of every route. Requires a gap that was measured in float64. */
export function hasConverged(gap: number, float64Error: number, tolerance: number): boolean {
  return gap <= tolerance && isTrusted(float64Error, tolerance);
}

/** Why a descent that aims at `goal` should end before its next round, if it should. */
export function endingAt(
  gap: number,
  goal: number,
  noiseFloor: number,
  stepsLeft: number,
): Ending | undefined {
  if (gap <= goal) return 'solved';
  if (!(gap > noiseFloor && gap < Infinity)) return 'noisy';
  return stepsLeft > 0 ? undefined : 'exhausted';
}

/** The gap at which a round stops. A working set that is the whole problem goes straight to the tolerance. */
export function subproblemGoal(gap: number, tolerance: number, isWholeProblem: boolean): number {
  return Math.max(isWholeProblem ? 0 : gap * GAP_SHARE, tolerance * TOLERANCE_SHARE);
}

/** Decides after each descent whether another should follow, and in which precision. */
export class Refinement {
  precision: Precision;
  readonly #tolerance: number;
  #lastGap = Infinity;

  constructor(precision: Precision, tolerance: number) {
    this.precision = precision;
    this.#tolerance = tolerance;
  }

  /** Requires a gap that was measured in float64. */
  goesOn(ending: Ending, gap: number, float64Error: number): boolean {
    const tolerance = this.#tolerance;
    if (gap <= tolerance || ending === 'exhausted') return false;
    // A near miss, after the audit moved an extreme a little, is no sign of trouble.
    if (ending === 'solved' && gap <= 2 * tolerance && isTrusted(float64Error, tolerance)) return true;
    if (ending !== 'stalled' && gap <= this.#lastGap / LEAST_FALL) {
      this.#lastGap = gap;
      return true;
    }
    if (this.precision === 'Double') return false;
    this.precision = 'Double';
    this.#lastGap = Infinity;
    return true;
  }
}
