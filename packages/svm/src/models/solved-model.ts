import { keepRows, type AnyTable, type RowForm } from '../input/any-table.js';
import { toColumn } from '../input/table.js';
import type { Kernel } from '../kernels/kernels.js';
import type { Fit } from '../solver/problem.js';
import {
  ExpansionModel,
  partsFromJSON,
  type KernelModel,
  type KernelModelJSON,
  type OwnedParts,
} from './kernel-model.js';
import { factsOf, type MachineFacts } from './machine.js';
import { fitFromJSON } from './stored-fit.js';

/** A support vector machine: a kernel model that knows where its vectors came from and how its fit ended. */
export interface SvmModel extends KernelModel, MachineFacts {
  /** The training row of each support vector, in rising order. */
  readonly supportIndices: readonly number[];
  readonly fit: Fit;
  toJSON(): SvmModelJSON;
}

export interface SvmModelJSON extends KernelModelJSON, MachineFacts {
  readonly supportIndices: number[];
  readonly fit: Fit;
}

export class SolvedModel extends ExpansionModel implements SvmModel {
  readonly supportIndices: readonly number[];
  readonly fit: Fit;

  constructor(parts: OwnedParts<AnyTable>, supportIndices: number[], fit: Fit, facts: MachineFacts = {}) {
    super(parts);
    this.supportIndices = Object.freeze(supportIndices);
    this.fit = Object.freeze(supportIndices.length === 0 ? { ...fit, constant: true } : fit);
    Object.freeze(Object.assign(this, factsOf(facts)));
  }

  override toJSON(mode?: unknown): SvmModelJSON {
    return {
      ...super.toJSON(mode),
      type: 'svm',
      supportIndices: [...this.supportIndices],
      fit: { ...this.fit },
      ...factsOf(this as MachineFacts),
    };
  }
}

/** The model with one coefficient per row of `table`, leaving out the zeros. It uses up the table. */
export function solvedModel(
  { kernel, table, form }: { kernel: Kernel; table: AnyTable; form?: RowForm },
  beta: Float64Array,
  bias: number,
  fit: Fit,
  facts?: MachineFacts,
): SvmModel {
  const support: number[] = [];
  for (let row = 0; row < table.count; row++) if (beta[row] !== 0) support.push(row);
  const weights = new Float64Array(support.map((row) => beta[row]));
  return new SolvedModel(
    { kernel, vectors: keepRows(table, support), form, weights, bias },
    support,
    fit,
    facts,
  );
}

export function solvedModelFromJSON(json: SvmModelJSON, kernel: Kernel): SvmModel {
  const parts = partsFromJSON(json, kernel);
  const supportIndices = [...toColumn('supportIndices', json.supportIndices, parts.vectors.count)];
  return new SolvedModel(parts, supportIndices, fitFromJSON(json.fit), json);
}
