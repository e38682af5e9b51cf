import type { Source } from '../../evaluation/plan.js';
import type { Fit, Settings } from '../problem.js';

/** A machine for each of several pairs of classes, all on one table. */
export interface PairsProblem extends Source, Settings {
  /** The rows of each class, in rising order. */
  readonly classes: readonly Int32Array[];
  /** Places among `classes`. The decision value is positive for the second. */
  readonly pairs: readonly (readonly [number, number])[];
  /** The bound on each row's coefficient. With `nu`, its weight. */
  readonly costs: Float64Array;
  readonly nu?: number;
  /** Each row's fold. With these, every pair is also cross-validated. */
  readonly folds?: Int32Array;
  /** The lane that has claimed each pair, or 0. Threads that share it share the work. */
  readonly owners: Int32Array;
  /** Counted from 1. A lane that starts again, having lost a worker, fits the pairs that it had claimed again too. */
  readonly lane: number;
}

export interface PairSolution {
  readonly pair: number;
  /** The rows whose coefficient is not 0, in rising order. */
  readonly support: number[];
  readonly weights: number[];
  readonly bias: number;
  readonly fit: Fit;
  /** With folds: the decision value of each row of the first class, then the second, by the fit that left it out. */
  readonly decisions?: Float64Array;
  /** Those of the folds too. */
  readonly iterations: number;
}

export function sizeOf({ classes }: Pick<PairsProblem, 'classes'>, pair: readonly [number, number]): number {
  return classes[pair[0]].length + classes[pair[1]].length;
}
