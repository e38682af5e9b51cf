// The one problem behind regression and classification. With a coefficient β per sample, minimize
//
//     ½ βᵀKβ - yᵀβ + ε‖β‖₁    where lower ≤ β ≤ upper, and the β of each group keep the sum they start with.
//
// Let F = Kβ - y. Raising a β that is below its upper bound has a *cost* per unit: F + ε if β ≥ 0, else F - ε.
// Lowering one that is above its lower bound has a *gain*: F + ε if β > 0, else F - ε. Moving weight from one
// sample to another of its group pays while some gain exceeds some cost. The *gap* is the largest such excess,
// which is LIBSVM's stopping measure; the bias is minus the level where costs and gains meet.
import type { Source } from '../evaluation/plan.js';

/** When to stop. */
export interface Settings {
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** All of the problem but K. */
export interface Dual extends Settings {
  readonly targets: Float64Array;
  readonly epsilon: number;
  /** At most 0 and at least 0. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Where to start from, within the bounds. By default all zeros. */
  readonly start?: Float64Array;
  /** The first sample of a second group. By default there is one group. */
  readonly split?: number;
}

export interface Problem extends Dual, Source {
  /** The table's row for each sample, if rows stand more than once. */
  readonly rows?: Int32Array;
}

/** How a fit ended. */
export interface Fit {
  /** Whether the gap reached the tolerance. If not, the fit hit `maxIterations` or the limit of float64. */
  readonly converged: boolean;
  /** The largest violation of the optimality conditions, in float64 and in the units of the tolerance. */
  readonly gap: number;
  /** The dual objective, as LIBSVM reports it. */
  readonly objective: number;
  /** Steps of sequential minimal optimization, each of which moves two coefficients. */
  readonly iterations: number;
  /** Present if the model predicts the same for every row, as when `epsilon` is wider than the targets. */
  readonly constant?: true;
  /** What to change, if the model learnt little or nothing, or if the columns' scales kept it from converging. */
  readonly advice?: string;
}

export interface Solution {
  readonly beta: Float64Array;
  /** The bias of each group. */
  readonly biases: number[];
  /** Kβ: the function at each sample, without its bias. */
  readonly sums: Float64Array;
  readonly fit: Fit;
}

export interface SolverProgress {
  readonly iterations: number;
  readonly gap: number;
  readonly tolerance: number;
  /** A rough share of the work done, which never falls. It is 1 in the last report. */
  readonly fraction: number;
}

/** Places a report within a larger job, or drops it. */
export type MapProgress = (progress: SolverProgress) => SolverProgress | undefined;
