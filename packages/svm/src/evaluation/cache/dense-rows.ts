import type { AnyTable } from '../../input/any-table.js';
import { allIndices } from '../../input/table.js';
import type { SimdKernel } from '../../kernels/resolve-kernel.js';
import type { Scheduler } from '../../runtime/scheduler.js';
import { runAtOnce, type Steps } from '../../runtime/steps.js';
import { roundUp, type Workspace } from '../../runtime/workspace.js';
import { Packer } from '../packer.js';
import { doubleForm, EXP2_OF_DISTANCE, largestValue, productForm, type DoubleForm } from '../points.js';
import { RowSource } from '../row-source.js';
import { isIn, type Block, type KernelRows, type Layout } from './kernel-rows.js';

/** Points computed at a time. A block of the panel is read once for all of them. */
const BATCH = 32;

/** Skipping zeros pays below this share of nonzeros. It changes no bit of a result. */
export const SKIPPING_SHARE = 0.3;

/** How the rows become points. */
export interface Packing {
  /** Any point among the rows. The RBF and linear kernels measure from it. */
  readonly centre: Float64Array;
  /** How many values of a row differ from it, on average. */
  readonly nonzeros: number;
  /** An RBF kernel is made from dot products if it then loses at most this many roundings. */
  readonly allowedLoss: number;
  /** Whether the panel holds every block. If not, it holds the two in hand. */
  readonly isWhole: boolean;
}

/** Points in the workspace, and how they become kernel values. */
export interface Panel extends Pick<DoubleForm, 'form' | 'parameter'> {
  readonly address: number;
  readonly points: number;
  readonly width: number;
}

/** Kernel rows by blocked products with a panel of float64 points. */
export class DenseRows implements KernelRows {
  readonly largestValue: number;
  readonly work: number;
  /** Its indices are the points. */
  readonly #source: RowSource;
  /** What a linear kernel's rows were moved by. */
  readonly #centre?: Float64Array;
  /** NaN until it is asked for. */
  #shifts?: Float64Array;
  readonly #workspace: Workspace;
  readonly #scheduler: Scheduler;
  readonly #width: number;
  readonly #form: DoubleForm;
  readonly #packer: Packer;
  readonly #skipsZeros: boolean;
  readonly #at: Record<'panel' | 'vectors' | 'list', number>;
  /** The place in the panel of each block that is there. */
  readonly #places = new Map<Block, number>();
  /** Where the second of two blocks goes, unless the panel is whole. */
  readonly #secondPlace?: number;
  #covered: readonly Block[] = [];

  constructor(
    kernel: SimdKernel,
    table: AnyTable,
    { rows, blocks }: Layout,
    { centre, nonzeros, allowedLoss, isWhole }: Packing,
    workspace: Workspace,
    scheduler: Scheduler,
  ) {
    const width = (this.#width = table.features + 1);
    const largest = roundUp(Math.max(...blocks.map(({ count }) => count)), 8);
    this.#source = new RowSource(table, rows, 0, workspace);
    this.#workspace = workspace;
    this.#scheduler = scheduler;
    if (!isWhole) this.#secondPlace = largest;
    this.#at = {
      panel: workspace.allocateLarge((isWhole ? rows.length : 2 * largest) * width * 8),
      vectors: workspace.allocate(BATCH * width * 16),
      list: workspace.allocate(2 * BATCH * 4),
    };
    if (kernel.name === 'linear') this.#centre = centre;
    const exact = doubleForm(kernel, this.#centre);
    this.#form = kernel.name === 'rbf' ? productForm(kernel.gamma, centre) : exact;
    const packerOf = ({ encoding }: DoubleForm): Packer =>
      new Packer(encoding, 'Double', table.features, workspace);
    this.#packer = packerOf(this.#form);
    const largestNorm = (): number => this.#packer.largestNorm(this.#source);
    if (kernel.name === 'rbf' && !(largestNorm() <= allowedLoss))
      this.#packer = packerOf((this.#form = exact));
    this.largestValue = largestValue(kernel, largestNorm);
    this.#skipsZeros = this.#form.form !== EXP2_OF_DISTANCE && nonzeros < SKIPPING_SHARE * table.features;
    this.work = Math.min(table.features, nonzeros / SKIPPING_SHARE) + 8;
  }

  shiftAt(point: number): number {
    const centre = this.#centre;
    if (!centre) return 0;
    const shifts = (this.#shifts ??= new Float64Array(this.#source.count).fill(NaN));
    if (Number.isNaN(shifts[point])) {
      this.#source.stage(this.#at.vectors, Int32Array.of(point));
      shifts[point] = alongCentre(this.#workspace.doubles(this.#at.vectors, centre.length), centre);
    }
    return shifts[point];
  }

  cover(blocks: readonly Block[]): void {
    this.#covered = blocks;
  }

  /** Packs a whole panel, for assembly/lazy-rows.ts. */
  panel(blocks: readonly Block[]): Panel {
    const { form, parameter } = this.#form;
    for (const block of blocks) runAtOnce(this.#pack(block));
    return { address: this.#at.panel, points: this.#source.count, width: this.#width, form, parameter };
  }

  *fill(points: number[], addresses: number[], block: Block): Steps {
    const { loops } = this.#workspace;
    const { panel, vectors, list } = this.#at;
    const { form, parameter } = this.#form;
    const width = this.#width;
    for (const covered of this.#covered) if (!this.#places.has(covered)) yield* this.#pack(covered);
    const columns = panel + (this.#places.get(block) as number) * width * 8;
    const [unpack, sweep] = this.#skipsZeros
      ? [loops.unpackSparse, 'matrixSparse' as const]
      : [loops.unpackVectors, 'matrixDouble' as const];
    for (let done = 0; done < points.length; done += BATCH) {
      const count = Math.min(BATCH, points.length - done);
      const listed = this.#workspace.integers(list, 2 * BATCH);
      for (let at = 0; at < count; at++) {
        listed[at] = this.#placeOf(points[done + at]);
        listed[BATCH + at] = addresses[done + at];
      }
      unpack(vectors, panel, width, list, count);
      const parameters = [columns, vectors, count, width, form, parameter, list + 4 * BATCH, 0];
      yield* this.#scheduler.run(sweep, Math.ceil(block.count / 8), 16 * count * this.work, parameters);
    }
  }

  #placeOf(point: number): number {
    const block = this.#covered[isIn(point, this.#covered[0]) ? 0 : 1];
    return (this.#places.get(block) as number) + point - block.start;
  }

  /** In a panel that is not whole, the block takes the place that no covered block has. */
  #makeRoom(block: Block): number {
    if (this.#secondPlace === undefined) return block.start;
    for (const other of this.#places.keys()) if (!this.#covered.includes(other)) this.#places.delete(other);
    return [...this.#places.values()].includes(0) ? this.#secondPlace : 0;
  }

  #pack(block: Block): Steps {
    const place = this.#makeRoom(block);
    const rows = allIndices(block.start + block.count).subarray(block.start);
    this.#places.set(block, place);
    return this.#packer.packInSteps(this.#at.panel + place * this.#width * 8, this.#source, rows);
  }
}

function alongCentre(row: Float64Array, centre: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < centre.length; k++) sum += centre[k] * (row[k] - centre[k]);
  return sum;
}
