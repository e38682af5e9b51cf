import type { Steps } from '../runtime/steps.js';
import type { Precision } from '../runtime/workspace.js';

/** One value per target. The arrays are valid until the evaluator is next used. */
export interface KernelSums {
  readonly values: Float64Array;
  /** How far float32 rounding may have moved each value. Absent from sums made in float64. */
  readonly errors?: Float64Array;
}

/** Where in the workspace a kernel matrix goes. Rows are padded to whole lines. */
export interface MatrixPlace {
  readonly address: number;
  readonly rowBytes: number;
}

/** Computes kernel values between the rows of one table, which are named by their indices. */
export interface Evaluator {
  /** The cheapest precision it offers. */
  readonly fastest: Precision;
  /** A bound on the size of any kernel value met so far. */
  readonly largestValue: number;

  /** Σ weights[s] · K(target, sources[s]) for each target. Passing the same `targets` array again saves work. */
  sums(
    targets: Int32Array,
    sources: Int32Array,
    weights: Float64Array,
    precision: Precision,
  ): Steps<KernelSums>;

  /** Writes K(rows[r], columns[c]) to `place`. Each list holds at most `MAX_SIDE` indices. */
  matrix(rows: Int32Array, columns: Int32Array, place: MatrixPlace, precision: Precision): Steps;
}

export const MAX_SIDE = 2048;
