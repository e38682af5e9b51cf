import { Expansions } from '../evaluation/prediction/expansions.js';
import {
  asDense,
  formOf,
  pickAnyRows,
  toAnyTable,
  weightedSum,
  type AnyTable,
  type RowForm,
} from '../input/any-table.js';
import { checkFinite, checkInteger } from '../input/checks.js';
import { refuseMisspelt } from '../input/misspelt.js';
import type { AnyRow, AnyRows } from '../input/sparse-rows.js';
import { allIndices, toArrays, toColumn, toTable, type Row, type Rows, type Table } from '../input/table.js';
import { kernelToJSON, type KernelJSON } from '../kernels/kernel-to-json.js';
import type { Kernel } from '../kernels/kernels.js';
import { resolveKernel } from '../kernels/resolve-kernel.js';
import type { Backend } from '../runtime/backend.js';
import { stored, type Stored } from './stored-format.js';
import { vectorsFromJSON, vectorsToJSON, type VectorsJSON } from './stored-vectors.js';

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
  /** Dense, even if the rows were sparse. `toJSON` gives those as they were. */
  readonly supportVectors: readonly (readonly number[])[];
  readonly coefficients: readonly number[];
  readonly bias: number;
  /** With the linear kernel, one for each column: the function is then `weights · row + bias`. */
  readonly weights?: readonly number[];
  predict(row: AnyRow): number;
  predictBatch(rows: AnyRows, options?: { threads?: number; backend?: Backend }): Float64Array;
  toJSON(): KernelModelJSON;
}

export interface KernelModelJSON extends Stored {
  readonly kernel: KernelJSON;
  readonly features: number;
  readonly supportVectors: number[][];
  readonly sparseVectors?: VectorsJSON['sparseVectors'];
  readonly open?: true;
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
export interface OwnedParts<Vectors extends AnyTable = Table> {
  readonly kernel: Kernel;
  readonly vectors: Vectors;
  /** Where `vectors` are shared with other models, the ones that are this one's. */
  readonly slots?: Int32Array;
  /** Default dense. */
  readonly form?: RowForm;
  readonly weights: Float64Array;
  readonly bias: number;
}

/** Whoever makes one, or one of a subclass, freezes it. */
export class ExpansionModel implements KernelModel {
  readonly kernel: Kernel;
  readonly features: number;
  readonly bias: number;
  readonly #parts: OwnedParts<AnyTable>;
  #expansions?: Expansions;
  // Typed arrays cannot be frozen, so callers get frozen copies. They are large, and made only when asked for.
  #supportVectors?: readonly (readonly number[])[];
  #coefficients?: readonly number[];
  #weights?: readonly number[];

  constructor(parts: OwnedParts<AnyTable>) {
    resolveKernel(parts.kernel);
    this.kernel = parts.kernel;
    this.features = parts.vectors.features;
    this.bias = parts.bias;
    this.#parts = parts;
  }

  get supportVectors(): readonly (readonly number[])[] {
    return (this.#supportVectors ??= Object.freeze(
      toArrays(asDense(this.#vectors())).map((row) => Object.freeze(row)),
    ));
  }

  get coefficients(): readonly number[] {
    return (this.#coefficients ??= Object.freeze([...this.#parts.weights]));
  }

  get weights(): readonly number[] | undefined {
    const { name, constant } = resolveKernel(this.kernel);
    if (name !== 'linear' || constant) return undefined;
    return (this.#weights ??= Object.freeze([...weightedSum(this.#vectors(), this.#parts.weights)]));
  }

  predict(row: AnyRow): number {
    return this.#expand().at(row)[0];
  }

  predictBatch(rows: AnyRows, options?: { threads?: number; backend?: Backend }): Float64Array {
    const slabs = [...this.#expand().slabs(rows, options)];
    const values = new Float64Array(slabs.reduce((sum, { length }) => sum + length, 0));
    slabs.forEach((slab, index) => values.set(slab, index * slabs[0].length));
    return values;
  }

  toJSON(mode?: unknown): KernelModelJSON {
    return {
      ...stored('kernel-model'),
      kernel: kernelToJSON(this.kernel),
      ...vectorsToJSON(this.#vectors(), this.#parts.form ?? 'dense', mode),
      coefficients: [...this.#parts.weights],
      bias: this.bias,
    };
  }

  #vectors(): AnyTable {
    const { vectors, slots } = this.#parts;
    return slots ? pickAnyRows(vectors, slots) : vectors;
  }

  #expand(): Expansions {
    const { kernel, weights, bias, form } = this.#parts;
    return (this.#expansions ??= new Expansions(
      resolveKernel(kernel),
      this.#vectors(),
      [{ slots: allIndices(weights.length), weights, bias }],
      form === 'open',
    ));
  }
}

/** For the methods that take only dense vectors. */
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

export function partsFromJSON(json: KernelModelJSON, kernel: Kernel): OwnedParts<AnyTable> {
  const { vectors, form } = vectorsFromJSON(json);
  const weights = toColumn('coefficients', json.coefficients, vectors.count);
  return { kernel, vectors, form, weights, bias: checkFinite('bias', json.bias) };
}

/** A model from its parts, such as one that another program trained. Its vectors may be sparse. */
export function kernelModel(
  parts: KernelModelParts | (Omit<KernelModelParts, 'supportVectors'> & { readonly supportVectors: AnyRows }),
): KernelModel {
  refuseMisspelt(parts, ['kernel', 'supportVectors', 'coefficients', 'bias', 'features']);
  const { kernel, supportVectors, coefficients, bias, features } = parts;
  if (features !== undefined) checkInteger('features', features, 1);
  const vectors = toAnyTable(supportVectors, features, 'supportVectors');
  const weights = toColumn('coefficients', coefficients, vectors.count);
  const given = formOf(supportVectors);
  const form = given === 'open' && features !== undefined ? 'sparse' : given;
  return Object.freeze(
    new ExpansionModel({ kernel, vectors, form, weights, bias: checkFinite('bias', bias) }),
  );
}
