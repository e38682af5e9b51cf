import type { Vector } from '../core/algebra/vector.js';
import type { Variables } from './variables.js';

/** A value already known. A `y` that is null or not finite marks a failure. */
export interface Evaluation {
  x: Vector;
  y: number | null;
}

/** One function's variables, and what is already known of it. */
export interface SearchSpace extends Variables {
  /** Values of the function itself, whatever the goal. They cost no calls, and their points are not tried again. */
  evaluations?: readonly Evaluation[];
}

/** A point that the search wants evaluated, or has a result for. */
export interface Trial {
  /** Its place in the search, from 0. Earlier evaluations come first. */
  id: number;
  /** Which function to call; 0 if there is only one. */
  functionIndex: number;
  x: number[];
  status: 'pending' | 'done' | 'failed';
  /** Null unless the status is `done`. */
  y: number | null;
}

export interface DoneTrial extends Trial {
  status: 'done';
  y: number;
  /** Only on the best trial of a noisy search, whose `y` is then an estimate of the mean at `x`. */
  standardError?: number;
}

export type Goal = 'min' | 'max';

export function copyOf<Kind extends Trial>(trial: Kind): Kind {
  return { ...trial, x: [...trial.x] };
}
