import { checkFinite, checkInteger } from '../input/checks.js';
import { pickRows, toColumn, type Table } from '../input/table.js';
import type { Kernel } from '../kernels/kernels.js';
import type { Fit } from '../solver/problem.js';
import {
  ExpansionModel,
  ownParts,
  type KernelModel,
  type KernelModelJSON,
  type OwnedParts,
} from './kernel-model.js';

/** A support vector machine: a kernel model that knows where its vectors came from and how its fit ended. */
export interface SvmModel extends KernelModel {
  /** The training row of each support vector, in rising order. */
  readonly supportIndices: readonly number[];
  readonly fit: Fit;
  toJSON(): SvmModelJSON;
}

export interface SvmModelJSON extends KernelModelJSON {
  readonly supportIndices: number[];
  readonly fit: Fit;
}

class SolvedModel extends ExpansionModel implements SvmModel {
  readonly supportIndices: readonly number[];
  readonly fit: Fit;

  constructor(parts: OwnedParts, supportIndices: number[], fit: Fit) {
    super(parts);
    this.supportIndices = Object.freeze(supportIndices);
    this.fit = Object.freeze(fit);
    Object.freeze(this);
  }

  override toJSON(): SvmModelJSON {
    return { ...super.toJSON(), type: 'svm', supportIndices: [...this.supportIndices], fit: { ...this.fit } };
  }
}

/**
 * The model with one coefficient per row of `table`, leaving out the zeros.
 * If the table is part of the training rows, `origins` tells which.
 */
export function solvedModel(
  kernel: Kernel,
  table: Table,
  beta: Float64Array,
  bias: number,
  fit: Fit,
  origins?: readonly number[],
): SvmModel {
  const support: number[] = [];
  for (let row = 0; row < table.count; row++) if (beta[row] !== 0) support.push(row);
  const weights = new Float64Array(support.map((row) => beta[row]));
  const parts = { kernel, vectors: pickRows(table, support), weights, bias };
  return new SolvedModel(parts, origins ? support.map((row) => origins[row]) : support, fit);
}

export function solvedModelFromJSON(json: SvmModelJSON, kernel: Kernel): SvmModel {
  const parts = ownParts({ ...json, kernel });
  return new SolvedModel(parts, [...toColumn('supportIndices', json.supportIndices, parts.vectors.count)], {
    converged: json.fit?.converged === true,
    gap: checkFinite('fit.gap', json.fit?.gap),
    objective: checkFinite('fit.objective', json.fit.objective),
    iterations: checkInteger('fit.iterations', json.fit.iterations, 0),
  });
}
