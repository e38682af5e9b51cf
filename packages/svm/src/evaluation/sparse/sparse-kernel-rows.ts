import { pickSparseRows, type SparseTable } from '../../input/sparse-table.js';
import type { SimdKernel } from '../../kernels/resolve-kernel.js';
import type { Steps } from '../../runtime/steps.js';
import type { Workspace } from '../../runtime/workspace.js';
import type { Block, KernelRows, Layout } from '../cache/kernel-rows.js';
import { largestValue } from '../points.js';
import { InvertedTable } from './inverted-table.js';

/** A product of two nonzeros, made alone, costs as much as this many in SIMD. */
const SCALAR_WORK = 10;

/** Multiplications between two chances to pause: under a millisecond. */
const WORK_PER_STEP = 1e7;

/** Kernel rows of a sparse table, from an inverted copy of each block. */
export class SparseKernelRows implements KernelRows {
  readonly largestValue: number;
  readonly work: number;
  readonly #kernel: SimdKernel;
  readonly #table: SparseTable;
  readonly #rows: Int32Array;
  readonly #allowedLoss: number;
  readonly #workspace: Workspace;
  readonly #inverted = new Map<Block, InvertedTable>();

  constructor(
    kernel: SimdKernel,
    table: SparseTable,
    { rows, blocks }: Layout,
    allowedLoss: number,
    workspace: Workspace,
  ) {
    this.#kernel = kernel;
    this.#table = table;
    this.#rows = rows;
    this.#allowedLoss = allowedLoss;
    this.#workspace = workspace;
    let [largestNorm, overlap] = [0, 0];
    for (const block of blocks) {
      const members = rows.subarray(block.start, block.start + block.count);
      const inverted = new InvertedTable(
        blocks.length === 1 && block.count === table.count ? table : pickSparseRows(table, members),
      );
      this.#inverted.set(block, inverted);
      largestNorm = Math.max(largestNorm, inverted.largestNorm);
      overlap += inverted.overlap / blocks.length;
    }
    this.largestValue = largestValue(kernel, () => ('gamma' in kernel ? kernel.gamma : 1) * largestNorm);
    this.work = SCALAR_WORK * overlap + (kernel.name === 'linear' ? 4 : 24);
  }

  shiftAt(): number {
    return 0;
  }

  cover(): void {}

  *fill(points: number[], addresses: number[], block: Block): Steps {
    const inverted = this.#inverted.get(block) as InvertedTable;
    const rowsPerStep = Math.ceil(WORK_PER_STEP / (block.count * this.work));
    for (let at = 0; at < points.length; at++) {
      const out = this.#workspace.doubles(addresses[at], block.count);
      inverted.pair(this.#kernel, this.#table, this.#rows[points[at]], this.#allowedLoss, out);
      this.#transform(addresses[at], addresses[at] + block.count * 8);
      if ((at + 1) % rowsPerStep === 0) yield;
    }
  }

  #transform(start: number, end: number): void {
    const kernel = this.#kernel;
    const { loops } = this.#workspace;
    if (kernel.name === 'rbf') loops.exp2Double(start, end);
    else if (kernel.name === 'sigmoid') loops.tanh(start, end);
    else if (kernel.name === 'polynomial') loops.power(start, end, kernel.degree);
  }
}
