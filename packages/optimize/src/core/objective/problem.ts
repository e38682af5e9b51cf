import type { Symmetric } from '../algebra/symmetric.js';
import type { Box } from '../input/box.js';
import type { StopReason } from '../result.js';
import type { Calls } from './calls.js';

export interface Sample {
  x: Float64Array;
  y: number;
  gradient?: Float64Array;
}

export interface Point extends Sample {
  gradient: Float64Array;
}

/** A function to minimize. Unlike a method's `Problem`, it has a gradient only if the user gave one. */
export interface Objective {
  box: Box;
  calls: Calls;
  value(x: Float64Array): number;
  /** Requires that `x` is the point that `value` saw last. */
  gradient?: (x: Float64Array) => Float64Array;
  /** Whether it holds constraints. Those often take a variable only as its square, which hides it at zero. */
  isPenalty?: boolean;
}

/** How one round of a method ends. A long descent is `paused`, since the scales may have changed on the way. */
export interface Outcome<P = Point, Reason = StopReason | 'paused'> {
  point: P;
  reason: Reason;
}

export type Round = Outcome<Sample>;
export type Ending = Outcome<Sample, StopReason>;

/** A smooth function to minimize, as the iterative methods see it. Any value may be NaN or infinite. */
export interface Problem extends Pick<Objective, 'box' | 'calls' | 'value'> {
  /** Requires that `x` is the point that `value` saw last, and `y` its result. */
  gradient(x: Float64Array, y: number): Float64Array;
  hessian(point: Point): Symmetric;
  /** Which derivatives the user gave. The others are estimates, and cost many calls. */
  given: { gradient: boolean; hessian: boolean };
  /** The size of each variable's unit, in the user's units. Default: 1. */
  units?: Float64Array;
}

/** The gradient, with zero for each variable that it presses against a bound. It vanishes at a minimum. */
export function projectedGradient({ x, gradient }: Point, { lower, upper }: Box): Float64Array {
  const projected = gradient.slice();
  for (let i = 0; i < x.length; i++) if (x[i] === (gradient[i] > 0 ? lower[i] : upper[i])) projected[i] = 0;
  return projected;
}

/** The variables that are neither fixed nor pressed against a bound. */
export function freeVariables({ x, gradient }: Point, { lower, upper }: Box): number[] {
  const free = [];
  for (let i = 0; i < x.length; i++) {
    const pressed = (gradient[i] > 0 && x[i] === lower[i]) || (gradient[i] < 0 && x[i] === upper[i]);
    if (!pressed && lower[i] < upper[i]) free.push(i);
  }
  return free;
}
