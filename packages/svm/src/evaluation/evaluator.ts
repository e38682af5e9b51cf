import type { Steps } from '../runtime/steps.js';
import { roundUp, type Precision, type Workspace } from '../runtime/workspace.js';

/** Where in the workspace sums are added up: two float64 arrays with a slot per target, padded to 16 slots. */
export interface Totals {
  readonly values: number;
  /** How far float32 rounding may have moved each value. Sums made in float64 leave it alone. */
  readonly errors: number;
}

/** Where in the workspace a kernel matrix goes. Rows are padded to whole lines. */
export interface MatrixPlace {
  readonly address: number;
  readonly rowBytes: number;
}

/** Computes kernel values between the rows of one table, which are named by their indices. */
export interface Evaluator {
  /** A bound on the size of any kernel value met so far. */
  readonly largestValue: number;
  /** What a kernel value costs, in multiplications. */
  readonly work: number;
  /** Present if it works on whole rows, so that targets must be every sample: the most rows in a matrix. */
  readonly wholeRows?: number;

  /** Readies the cheapest precision it has, and names it. Float32 may be used only after this has offered it. */
  prepareFastest(): Precision;

  /** What Kβ lacks at every sample, for coefficients that sum to 0, if the rows were moved. See `LinearEvaluator`. */
  shiftOf?(beta: Float64Array): number;

  /** Adds Σ weights[s] · K(target, sources[s]) to each target's total. The same `targets` array again saves work. */
  addSums(
    totals: Totals,
    targets: Int32Array,
    sources: Int32Array,
    weights: Float64Array,
    precision: Precision,
  ): Steps;

  /** Writes K(rows[r], columns[c]) to `place`. Each list holds at most `MAX_SIDE` indices. */
  matrix(rows: Int32Array, columns: Int32Array, place: MatrixPlace, precision: Precision): Steps;
}

export const MAX_SIDE = 2048;

/** Σ weights[s] · K(target, sources[s]) for each target, in float64. The result is valid until the next call. */
export type KernelSums = (
  targets: Int32Array,
  sources: Int32Array,
  weights: Float64Array,
) => Steps<Float64Array>;

export function kernelSums(evaluator: Evaluator, workspace: Workspace, mostTargets: number): KernelSums {
  const address = workspace.allocate(roundUp(mostTargets, 16) * 8);
  return function* (targets, sources, weights) {
    workspace.doubles(address, targets.length).fill(0);
    yield* evaluator.addSums({ values: address, errors: 0 }, targets, sources, weights, 'Double');
    return workspace.doubles(address, targets.length);
  };
}
