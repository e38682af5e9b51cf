import { asDense, isSparse, suitedTable, type AnyTable } from '../../input/any-table.js';
import { checkInteger } from '../../input/checks.js';
import { refuseMisspelt } from '../../input/misspelt.js';
import {
  isSparseRow,
  toSparseRow,
  toSparseTable,
  type AnyRow,
  type AnyRows,
} from '../../input/sparse-rows.js';
import type { SparseTable } from '../../input/sparse-table.js';
import { toRow, toTable, type Rows, type Table } from '../../input/table.js';
import type { ResolvedKernel } from '../../kernels/resolve-kernel.js';
import { resolveBackend } from '../../runtime/backend.js';
import { denseSums } from './dense-sums.js';
import { sparseSums } from './sparse-sums.js';
import type { BatchOptions, Sums, Term } from './sums.js';

/** Values of queries, or of results, handled at a time, which bounds the working memory. */
const SLAB_VALUES = 2 ** 21;

/** Some functions `Σ weight · K(vector, row) + bias` over the same vectors, for users' rows of either kind. */
export class Expansions {
  readonly #features: number;
  readonly #isOpen: boolean;
  readonly #biases: number[];
  readonly #sparse: Sums<SparseTable>;
  /** Absent where the vectors are sparse. */
  readonly #dense?: Sums<Table>;

  /** With `isOpen`, rows may have columns past those of the vectors. A custom kernel never sees such rows. */
  constructor(
    kernel: ResolvedKernel,
    vectors: AnyTable,
    terms: readonly (Term & { bias: number })[],
    isOpen: boolean,
  ) {
    const { constant = 0 } = kernel;
    this.#features = vectors.features;
    this.#isOpen = isOpen && kernel.name !== 'custom';
    this.#biases = terms.map(({ weights, bias }) =>
      constant === 0 ? bias : bias + constant * weights.reduce((sum, weight) => sum + weight, 0),
    );
    const suited = kernel.name === 'custom' ? asDense(vectors) : suitedTable(vectors);
    if (isSparse(suited) && kernel.name !== 'custom') this.#sparse = sparseSums(kernel, suited, terms);
    else {
      this.#dense = denseSums({ ...kernel, constant: 0 }, asDense(suited), terms);
      this.#sparse = throughDense(this.#dense, vectors.features, kernel.name === 'rbf' ? kernel.gamma : 0);
    }
  }

  /** The value of each function. */
  at(row: AnyRow): Float64Array {
    const features = this.#features;
    if (this.#dense && !this.#isOpen && !isSparseRow(row))
      return this.#biased(this.#dense.at({ values: toRow(row, features), count: 1, features }));
    return this.#biased(this.#sparse.at(toSparseRow(row, features, this.#isOpen)));
  }

  /** Checks every row, and then gives the functions' values at one row after another, a slab of rows at a time. */
  *slabs(rows: AnyRows, options: BatchOptions = {}): Generator<Float64Array> {
    refuseMisspelt(options, ['threads', 'backend']);
    if (options.threads !== undefined) checkInteger('threads', options.threads, 1);
    if (options.backend !== undefined) resolveBackend(options.backend);
    const features = this.#features;
    const dense = this.#dense;
    const queries =
      dense && !this.#isOpen && !(Array.isArray(rows) && rows.some(isSparseRow))
        ? toTable(rows as Rows, features)
        : toSparseTable(rows, features, 'rows', this.#isOpen);
    const size = Math.ceil(SLAB_VALUES / Math.max(this.#biases.length, dense ? features : 1));
    for (let done = 0; done < queries.count; done += size) {
      const count = Math.min(size, queries.count - done);
      if (isSparse(queries))
        yield this.#biased(
          this.#sparse.atEach({ ...queries, starts: queries.starts.subarray(done), count }, options),
        );
      else if (dense) {
        const values = queries.values.subarray(done * features, (done + count) * features);
        yield this.#biased(dense.atEach({ values, count, features }, options));
      }
    }
  }

  #biased(sums: Float64Array): Float64Array {
    const biases = this.#biases;
    for (let at = 0; at < sums.length;)
      for (let term = 0; term < biases.length; term++) sums[at++] += biases[term];
    return sums;
  }
}

/** Columns past `features` meet only zeros. They add to an RBF kernel's distance, and leave dot products alone. */
function throughDense(dense: Sums<Table>, features: number, gamma: number): Sums<SparseTable> {
  const through =
    (verb: keyof Sums<Table>) =>
    ({ starts, indices, values, count }: SparseTable, options?: BatchOptions) => {
      const table = { values: new Float64Array(count * features), count, features };
      const beyond = new Float64Array(count);
      for (let row = 0; row < count; row++) {
        for (let at = starts[row]; at < starts[row + 1]; at++) {
          if (indices[at] < features) table.values[row * features + indices[at]] = values[at];
          else if (gamma > 0) beyond[row] += gamma * values[at] ** 2;
        }
      }
      const sums = dense[verb](table, options);
      const terms = sums.length / count;
      return beyond.some((excess) => excess > 0)
        ? sums.map((sum, at) => sum * Math.exp(-beyond[Math.floor(at / terms)]))
        : sums;
    };
  return { at: through('at'), atEach: through('atEach') };
}
