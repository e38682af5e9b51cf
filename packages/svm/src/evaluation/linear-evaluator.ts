import { allIndices, columnMeans, type Table } from '../input/table.js';
import { dot } from '../kernels/kernels.js';
import type { Scheduler } from '../runtime/scheduler.js';
import type { Steps } from '../runtime/steps.js';
import type { Precision, Workspace } from '../runtime/workspace.js';
import type { Totals } from './evaluator.js';
import { SimdEvaluator } from './simd-evaluator.js';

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

function subtractFromRows(values: Float64Array, centre: Float64Array): void {
  for (let at = 0; at < values.length;) for (let k = 0; k < centre.length; k++) values[at++] -= centre[k];
}

/**
 * The linear kernel of rows moved to their mean, which keeps the digits of data far from the origin.
 * Coefficients that sum to zero give the same function there, up to a constant.
 *
 * Any number of sources fold into one vector, so a sum costs one kernel value per target.
 */
export class LinearEvaluator extends SimdEvaluator {
  readonly #centre: Float64Array;
  readonly #table: Table;

  constructor(table: Table, workspace: Workspace, scheduler: Scheduler) {
    const { values, features } = table;
    const centre = columnMeans(table);
    const centred = { ...table, values: values.slice() };
    subtractFromRows(centred.values, centre);
    const spareRow = { values: new Float64Array(features), count: 1, features };
    super({ name: 'linear' }, centred, workspace, scheduler, spareRow);
    this.#centre = centre;
    this.#table = table;
  }

  shiftOf(beta: Float64Array): number {
    return dot(this.#centre, foldRows(this.#table, allIndices(beta.length), beta, this.#centre));
  }

  override addSums(
    totals: Totals,
    targets: Int32Array,
    sources: Int32Array,
    weights: Float64Array,
    precision: Precision,
  ): Steps {
    const spare = this.#table.count;
    this.setRows(spare, foldRows(this.#table, sources, weights, this.#centre));
    return super.addSums(totals, targets, Int32Array.of(spare), Float64Array.of(1), precision);
  }
}
