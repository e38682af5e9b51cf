/** What every optimizer returns. */
export interface Optimum<X = number[]> {
  /** The best point found. */
  x: X;
  /** The objective at `x`. */
  y: number;
  /** How often your function was called, numerical derivatives included. Zero if the solver takes none. */
  calls: number;
}

/** Why a local optimizer stopped. Later releases may add reasons, so branch on `converged`. */
export type StopReason =
  // Converged.
  | 'gradient-norm'
  | 'objective-change'
  | 'step-size'
  | 'optimal'
  // Not converged.
  | 'max-calls'
  | 'max-iterations'
  | 'stalled'
  | 'not-finite'
  | 'unbounded'
  | 'infeasible'
  | 'singular-hessian'
  | 'indefinite-hessian';

export interface LocalOptimum<X = number[]> extends Optimum<X> {
  /** Whether a test of convergence ended the search, as opposed to a limit or a failure. */
  converged: boolean;
  reason: StopReason;
}

/** @internal */
export function isConverged(reason: string): boolean {
  return ['gradient-norm', 'objective-change', 'step-size', 'optimal'].includes(reason);
}

/** @internal */
export function localOptimum(
  x: ArrayLike<number>,
  y: number,
  calls: number,
  reason: StopReason,
): LocalOptimum {
  return { x: Array.from(x), y, calls, converged: isConverged(reason), reason };
}
