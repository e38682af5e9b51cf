import { allIndices, copyRows, rowOf, type Table } from '../../input/table.js';
import type { SimdKernel } from '../../kernels/resolve-kernel.js';
import type { Scheduler } from '../../runtime/scheduler.js';
import type { Steps } from '../../runtime/steps.js';
import { LINE, roundUp, type Workspace } from '../../runtime/workspace.js';
import { doubleForm, EXP2_OF_PRODUCT, largestValue, POWER, productForm, type DoubleForm } from '../points.js';
import type { Block, KernelRows, Layout } from './kernel-rows.js';

/** Points computed, or packed, at a time. A block of the panel is read once for all of them. */
const BATCH = 32;

/** Points in the workspace, and how they become kernel values. */
export interface Panel extends Pick<DoubleForm, 'form' | 'parameter'> {
  readonly address: number;
  readonly points: number;
  readonly width: number;
  readonly largestValue: number;
  /** What a value costs if zeros are skipped, in multiplications. */
  readonly work: number;
}

/** Kernel rows by blocked products with one panel, which is the only copy of the table that it makes. */
export class DenseRows implements KernelRows {
  readonly largestValue: number;
  readonly work: number;
  readonly #table: Table;
  readonly #rows: Int32Array;
  /** What a linear kernel's rows were moved by. */
  readonly #centre?: Float64Array;
  /** NaN until it is asked for. */
  #shifts?: Float64Array;
  readonly #workspace: Workspace;
  readonly #scheduler: Scheduler;
  readonly #width: number;
  readonly #form: DoubleForm;
  readonly #at: Record<'panel' | 'vectors' | 'list' | 'encoding' | 'products', number>;

  /** An RBF kernel is made from dot products if it then loses at most `allowedLoss` roundings. */
  constructor(
    kernel: SimdKernel,
    table: Table,
    layout: Layout,
    centre: Float64Array,
    allowedLoss: number,
    workspace: Workspace,
    scheduler: Scheduler,
  ) {
    const width = (this.#width = table.features + 1);
    this.work = table.features + 8;
    this.#table = table;
    this.#rows = layout.rows;
    this.#workspace = workspace;
    this.#scheduler = scheduler;
    this.#at = {
      panel: workspace.allocate(layout.rows.length * width * 8),
      vectors: workspace.allocate(BATCH * width * 8),
      list: workspace.allocate(BATCH * 4),
      encoding: workspace.allocate((width + 2) * 8),
      products: workspace.allocate(
        BATCH * roundUp(Math.max(...layout.blocks.map(({ count }) => count)), 8) * 8,
      ),
    };
    if (kernel.name === 'linear') this.#centre = centre;
    const exact = doubleForm(kernel);
    this.#form =
      kernel.name === 'rbf'
        ? productForm(kernel.gamma, centre)
        : { ...exact, encoding: [...exact.encoding, ...(this.#centre ?? [])] };
    const largestNorm = this.#pack();
    if (kernel.name === 'rbf' && !(largestNorm <= allowedLoss)) {
      this.#form = exact;
      this.#pack();
    }
    this.largestValue = largestValue(kernel, () => largestNorm);
  }

  panel(work: number): Panel {
    const { form, parameter } = this.#form;
    const { largestValue } = this;
    return {
      address: this.#at.panel,
      points: this.#rows.length,
      width: this.#width,
      form,
      parameter,
      largestValue,
      work,
    };
  }

  shiftAt(point: number): number {
    const centre = this.#centre;
    if (!centre) return 0;
    const shifts = (this.#shifts ??= new Float64Array(this.#rows.length).fill(NaN));
    if (Number.isNaN(shifts[point]))
      shifts[point] = alongCentre(rowOf(this.#table, this.#rows[point]), centre);
    return shifts[point];
  }

  *fill(points: number[], addresses: number[], { start, count }: Block): Steps {
    const { loops } = this.#workspace;
    const { panel, vectors, list, products } = this.#at;
    const { parameter } = this.#form;
    const givesExponents = this.#form.form === EXP2_OF_PRODUCT;
    const form = givesExponents ? POWER : this.#form.form;
    const width = this.#width;
    const lines = Math.ceil(count / 8);
    const rowBytes = lines * LINE;
    for (let done = 0; done < points.length; done += BATCH) {
      const batch = points.slice(done, done + BATCH);
      this.#workspace.integers(list, batch.length).set(batch);
      loops.unpackVectors(vectors, panel, width, list, batch.length);
      const parameters = [
        panel + start * width * 8,
        vectors,
        batch.length,
        width,
        form,
        parameter,
        products,
        rowBytes,
      ];
      yield* this.#scheduler.run('matrixDouble', lines, 16 * batch.length * this.work, parameters);
      if (givesExponents) loops.exp2Double(products, products + batch.length * rowBytes);
      for (let at = 0; at < batch.length; at++)
        loops.copyRow(addresses[done + at], products + at * rowBytes, count * 8);
    }
  }

  /** Fills the panel, and returns the largest squared length of a point. */
  #pack(): number {
    const { values, features } = this.#table;
    const rows = this.#rows;
    const workspace = this.#workspace;
    const { panel, vectors, list, encoding } = this.#at;
    const width = this.#width;
    workspace
      .doubles(encoding, width + 2)
      .fill(0)
      .set(this.#form.encoding);
    workspace.integers(list, BATCH).set(allIndices(BATCH));
    const batch = workspace.doubles(vectors, BATCH * features);
    let largest = 0;
    for (let done = 0; done < rows.length; done += BATCH) {
      const count = Math.min(BATCH, rows.length - done);
      copyRows(batch, values, features, rows.subarray(done, done + count));
      workspace.loops.packPanelDouble(panel + done * width * 8, vectors, width, encoding, list, count);
      largest = Math.max(largest, 2 * workspace.loops.largestShare(vectors, width, encoding, count));
    }
    return largest;
  }
}

function alongCentre(row: Float64Array, centre: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < centre.length; k++) sum += centre[k] * (row[k] - centre[k]);
  return sum;
}
