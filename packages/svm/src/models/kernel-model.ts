import { expansion, type Expansion } from '../evaluation/kernel-sums.js';
import { checkFinite, checkInteger } from '../input/checks.js';
import { toArrays, toColumn, toRow, toTable, type Row, type Rows, type Table } from '../input/table.js';
import { kernelToJSON, type KernelJSON } from '../kernels/kernel-to-json.js';
import type { Kernel } from '../kernels/kernels.js';
import { resolveKernel } from '../kernels/resolve-kernel.js';
import { stored, type Stored } from './stored-format.js';

/** What every trained model can do. Models are immutable, and predict in float64. */
export interface Model {
  /** The number of columns in a row. */
  readonly features: number;
  predict(row: Row): number;
  /** Agrees with `predict` to rounding. Large batches use all cores, or at most `threads`. */
  predictBatch(rows: Rows, options?: { threads?: number }): Float64Array;
  toJSON(): Stored;
}

/** The function `Σ coefficients[i] · K(supportVectors[i], row) + bias`. */
export interface KernelModel extends Model {
  readonly kernel: Kernel;
  readonly supportVectors: readonly (readonly number[])[];
  readonly coefficients: readonly number[];
  readonly bias: number;
  toJSON(): KernelModelJSON;
}

export interface KernelModelJSON extends Stored {
  readonly kernel: KernelJSON;
  readonly features: number;
  readonly supportVectors: number[][];
  readonly coefficients: number[];
  readonly bias: number;
}

export interface KernelModelParts {
  readonly kernel: Kernel;
  readonly supportVectors: Rows;
  readonly coefficients: ArrayLike<number>;
  readonly bias: number;
  /** Needed only when there is no support vector to tell it. */
  readonly features?: number;
}

/** Parts that have been checked, and that nobody else holds. */
export interface OwnedParts {
  readonly kernel: Kernel;
  readonly vectors: Table;
  readonly weights: Float64Array;
  readonly bias: number;
}

/** Whoever makes one, or one of a subclass, freezes it. */
export class ExpansionModel implements KernelModel {
  readonly kernel: Kernel;
  readonly features: number;
  readonly bias: number;
  readonly #vectors: Table;
  readonly #weights: Float64Array;
  readonly #expansion: Expansion;
  // Typed arrays cannot be frozen, so callers get frozen copies. They are large, and made only when asked for.
  #supportVectors?: readonly (readonly number[])[];
  #coefficients?: readonly number[];

  constructor({ kernel, vectors, weights, bias }: OwnedParts) {
    this.kernel = kernel;
    this.features = vectors.features;
    this.bias = bias;
    this.#vectors = vectors;
    this.#weights = weights;
    this.#expansion = expansion(resolveKernel(kernel), vectors, weights);
  }

  get supportVectors(): readonly (readonly number[])[] {
    return (this.#supportVectors ??= Object.freeze(toArrays(this.#vectors).map((row) => Object.freeze(row))));
  }

  get coefficients(): readonly number[] {
    return (this.#coefficients ??= Object.freeze([...this.#weights]));
  }

  predict(row: Row): number {
    return this.#expansion.at(toRow(row, this.features)) + this.bias;
  }

  predictBatch(rows: Rows, { threads }: { threads?: number } = {}): Float64Array {
    if (threads !== undefined) checkInteger('threads', threads, 1);
    return this.#expansion.atEach(toTable(rows, this.features), threads).map((sum) => sum + this.bias);
  }

  toJSON(): KernelModelJSON {
    return {
      ...stored('kernel-model'),
      kernel: kernelToJSON(this.kernel),
      features: this.features,
      supportVectors: toArrays(this.#vectors),
      coefficients: [...this.#weights],
      bias: this.bias,
    };
  }
}

export function ownParts({
  kernel,
  supportVectors,
  coefficients,
  bias,
  features,
}: KernelModelParts): OwnedParts {
  if (features !== undefined) checkInteger('features', features, 1);
  const vectors = toTable(supportVectors, features, 'supportVectors');
  const weights = toColumn('coefficients', coefficients, vectors.count);
  return { kernel, vectors, weights, bias: checkFinite('bias', bias) };
}

/** A model from its parts, such as one that another program trained. */
export function kernelModel(parts: KernelModelParts): KernelModel {
  return Object.freeze(new ExpansionModel(ownParts(parts)));
}
