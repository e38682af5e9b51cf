import type { Point } from '../../core/objective/problem.js';

/** A step, the change in the gradient over it, and their dot product, which is positive. */
export interface Pair {
  step: Float64Array;
  change: Float64Array;
  curvature: number;
}

/** What sets the line-search methods apart: how they choose the next line. */
export interface Directions {
  /** The share of the first slope that may be left at the end of a strong-Wolfe search. */
  readonly flatness: number;
  /**
   * A step that moves only the `free` variables, and whose length is the best guess of how far to go.
   * Undefined asks for steepest descent.
   */
  propose(point: Point, free: number[]): Float64Array | undefined;
  /** Missing if each proposal rests on the present point alone, and so cannot go stale. */
  learn?(pair: Pair): void;
}

/** A copy of `vector` with zero for every variable that is not free. */
export function restrict(vector: Float64Array, free: number[]): Float64Array {
  if (free.length === vector.length) return vector.slice();
  const restricted = new Float64Array(vector.length);
  for (const i of free) restricted[i] = vector[i];
  return restricted;
}
