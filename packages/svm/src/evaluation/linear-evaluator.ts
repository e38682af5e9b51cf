import { allIndices, type Table } from '../input/table.js';
import { dot } from '../kernels/kernels.js';
import type { Scheduler } from '../runtime/scheduler.js';
import type { Steps } from '../runtime/steps.js';
import type { Workspace } from '../runtime/workspace.js';
import type { Totals } from './evaluator.js';
import { roughCentre } from './points.js';
import { SimdEvaluator, type SimdOptions } from './simd-evaluator.js';

/** Σ weights[s] · (row sources[s] - centre) */
export function foldRows(
  { values, features }: Table,
  sources: Int32Array,
  weights: Float64Array,
  centre: Float64Array,
): Float64Array {
  const folded = new Float64Array(features);
  for (let s = 0; s < sources.length; s++) {
    for (let k = 0, at = sources[s] * features; k < features; k++)
      folded[k] += weights[s] * (values[at + k] - centre[k]);
  }
  return folded;
}

/**
 * The linear kernel of rows moved to near their mean, which keeps the digits of data far from the origin.
 * Coefficients that sum to zero give the same function there, up to a constant.
 *
 * Any number of sources fold into one vector, so a sum costs one kernel value per target.
 */
export class LinearEvaluator extends SimdEvaluator {
  readonly #centre: Float64Array;
  readonly #table: Table;

  constructor(table: Table, workspace: Workspace, scheduler: Scheduler, options: SimdOptions) {
    const centre = roughCentre(table, options.members);
    super({ name: 'linear' }, table, workspace, scheduler, { ...options, centre });
    this.#centre = centre;
    this.#table = table;
  }

  shiftOf(beta: Float64Array): number {
    return dot(this.#centre, this.#folded(allIndices(beta.length), beta));
  }

  override addSums(totals: Totals, targets: Int32Array, sources: Int32Array, weights: Float64Array): Steps {
    return this.addPoint(totals, targets, this.#folded(sources, weights));
  }

  #folded(sources: Int32Array, weights: Float64Array): Float64Array {
    return foldRows(this.#table, this.sources.rowsOf(sources), weights, this.#centre);
  }
}
