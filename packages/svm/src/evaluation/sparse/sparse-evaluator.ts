import { gather } from '../../input/indexing.js';
import { squaredLength, type SparseTable } from '../../input/sparse-table.js';
import { allIndices } from '../../input/table.js';
import type { SimdKernel } from '../../kernels/resolve-kernel.js';
import type { Scheduler } from '../../runtime/scheduler.js';
import type { Steps } from '../../runtime/steps.js';
import { LINE, roundUp, type Workspace } from '../../runtime/workspace.js';
import { MAX_SIDE, type Evaluator, type MatrixPlace, type Totals } from '../evaluator.js';
import { Packer } from '../packer.js';
import { doubleForm, largestValue, productForm, type DoubleForm } from '../points.js';
import { RowSource } from '../row-source.js';

/** Sources in a panel, which is padded to a multiple of `PADDING`: see `sumsSparse` in assembly/sweeps.ts. */
const BATCH = 64;
const PADDING = 32;

/** As in assembly/packing.ts. */
const ENTRY = 16;

function largestNorm(table: SparseTable): number {
  let largest = 0;
  for (let row = 0; row < table.count; row++) largest = Math.max(largest, squaredLength(table, row));
  return largest;
}

/** How many rows lie so far out that their dot products lose more than `allowedLoss` roundings of the kernel. */
export function farRows(kernel: SimdKernel, table: SparseTable, allowedLoss: number): number {
  if (kernel.name !== 'rbf') return 0;
  let far = 0;
  for (let row = 0; row < table.count; row++)
    if (2 * kernel.gamma * Math.LOG2E * squaredLength(table, row) > allowedLoss) far++;
  return far;
}

/**
 * Sums in float64 that cost only the targets' nonzeros. The layouts change places: a few sources make the panel, and
 * the targets are sparse vectors. Requires no `farRows`. Queries may be wider than the table.
 */
export class SparseEvaluator implements Evaluator {
  readonly largestValue: number;
  readonly work: number;
  readonly #sources: RowSource;
  readonly #workspace: Workspace;
  readonly #scheduler: Scheduler;
  readonly #form: DoubleForm;
  readonly #packer: Packer;
  /** The entry at which each sample's vector starts, and then the number of all. */
  readonly #starts: Int32Array;
  readonly #at: Record<'panel' | 'weights' | 'entries' | 'starts', number>;
  #targets?: Int32Array;

  constructor(
    kernel: SimdKernel,
    table: SparseTable,
    workspace: Workspace,
    scheduler: Scheduler,
    { members, queries = table }: { members?: Int32Array; queries?: SparseTable },
  ) {
    this.#sources = new RowSource(table, members, 0, workspace);
    const rows = members ?? allIndices(queries.count);
    const size = rows.reduce((sum, row) => sum + queries.starts[row + 1] - queries.starts[row] + 1, 0);
    this.work = (4 * size) / rows.length + 8;
    this.#workspace = workspace;
    this.#scheduler = scheduler;
    this.#form = kernel.name === 'rbf' ? productForm(kernel.gamma, []) : doubleForm(kernel);
    this.largestValue = largestValue(kernel, () => this.#form.encoding[0] ** 2 * largestNorm(table));
    this.#packer = new Packer(this.#form.encoding, 'Double', table.features, workspace);
    this.#at = {
      panel: workspace.allocate(
        Math.min(roundUp(this.#sources.count, 16) + BATCH, MAX_SIDE) * this.#packer.pointBytes,
      ),
      weights: workspace.allocate(BATCH * 8),
      // A matrix takes each vector to be as long as a dense one.
      entries: workspace.allocateLarge((size + table.features) * ENTRY),
      starts: workspace.allocate(rows.length * 4),
    };
    this.#starts = new Int32Array(rows.length + 1);
    const values = workspace.doubles(this.#at.entries, 2 * size);
    const words = workspace.integers(this.#at.entries, 4 * size);
    for (let at = 0; at < rows.length; at++)
      this.#starts[at + 1] = this.#write(values, words, this.#starts[at], queries, rows[at]);
  }

  prepareFastest(): 'Double' {
    return 'Double';
  }

  *addSums(totals: Totals, targets: Int32Array, sources: Int32Array, weights: Float64Array): Steps {
    const workspace = this.#workspace;
    const { panel, entries, starts } = this.#at;
    const { form, parameter } = this.#form;
    if (this.#targets !== targets) gather(workspace.integers(starts, targets.length), this.#starts, targets);
    this.#targets = targets;
    for (let done = 0; done < sources.length; done += BATCH) {
      const batch = sources.subarray(done, done + BATCH);
      const padded = new Int32Array(roundUp(batch.length, PADDING)).fill(batch[0]);
      padded.set(batch);
      workspace
        .doubles(this.#at.weights, BATCH)
        .fill(0)
        .set(weights.subarray(done, done + BATCH));
      this.#packer.pack('Panel', panel, this.#sources, padded);
      yield* this.#scheduler.run('sumsSparse', targets.length, 2 * padded.length * this.work, [
        panel,
        entries,
        padded.length / 8,
        this.#sources.features + 1,
        form,
        parameter,
        this.#at.weights,
        totals.values,
        starts,
        this.#starts[this.#starts.length - 1],
      ]);
    }
  }

  /** Requires that there are no queries. */
  *matrix(rows: Int32Array, columns: Int32Array, { address, rowBytes }: MatrixPlace): Steps {
    const { panel, entries } = this.#at;
    const { form, parameter } = this.#form;
    this.#packer.pack('Panel', panel, this.#sources, columns);
    for (let r = 0; r < rows.length; r++) {
      const vector = entries + this.#starts[rows[r]] * ENTRY;
      const parameters = [
        panel,
        vector,
        1,
        this.#sources.features + 1,
        form,
        parameter,
        address + r * rowBytes,
        rowBytes,
      ];
      yield* this.#scheduler.run('matrixSparse', Math.ceil(columns.length / 8), 16 * this.work, parameters);
    }
  }

  /** Writes a row as a sparse vector from the entry `first` on, and returns the next entry. */
  #write(values: Float64Array, words: Int32Array, first: number, table: SparseTable, row: number): number {
    const [scale, offset, normWeight] = this.#form.encoding;
    let [entry, norm] = [first, 0];
    for (let at = table.starts[row]; at < table.starts[row + 1]; at++) {
      // An infinite value would make NaN of the panel's zeros.
      const value = Math.max(-Number.MAX_VALUE, Math.min(table.values[at] * scale, Number.MAX_VALUE));
      norm += value * value;
      if (table.indices[at] >= this.#sources.features) continue;
      values[2 * ++entry] = value;
      words[4 * entry + 2] = table.indices[at] * LINE;
    }
    const share = (values[2 * first] = normWeight === 0 ? offset : normWeight * norm);
    // The products of a query that is infinitely far away might overflow the other way.
    words[4 * first + 2] = share === -Infinity ? 0 : entry - first;
    return entry + 1;
  }
}
