import type { Source } from '../../evaluation/plan.js';
import type { Fit, Settings } from '../problem.js';
import type { Nu } from '../stopping/nu-margin.js';
import type { TrainingError } from '../training-error.js';

/** A machine for each of several pairs of classes, all on one table. */
export interface PairsProblem extends Source, Settings {
  /** The rows of each class, in rising order. */
  readonly classes: readonly Int32Array[];
  /** Places among `classes`. The decision value is positive for the second. */
  readonly pairs: readonly (readonly [number, number])[];
  /** The bound on each row's coefficient. With `nu`, its weight. */
  readonly costs: Float64Array;
  readonly nu?: Nu;
  /** For each fold, the share of each row's cost that it holds out. With these, every pair is also cross-validated. */
  readonly folds?: readonly Float64Array[];
  /** The task that has claimed each pair, or 0. Threads that share it share the work. */
  readonly owners: Int32Array;
  /** Counted from 1. A task that starts again, having lost a worker, fits the pairs that it had claimed again too. */
  readonly taskId: number;
}

export interface PairSolution {
  readonly pair: number;
  /** The rows whose coefficient is not 0, in rising order. */
  readonly support: number[];
  readonly weights: number[];
  readonly bias: number;
  readonly fit: Fit;
  readonly error: TrainingError;
  /** For one fold after another, its decision values for the rows that it holds out: the first class's, then the second's. */
  readonly decisions?: Float64Array;
  /** Those of the folds too. */
  readonly iterations: number;
}

export function sizeOf({ classes }: Pick<PairsProblem, 'classes'>, pair: readonly [number, number]): number {
  return classes[pair[0]].length + classes[pair[1]].length;
}
