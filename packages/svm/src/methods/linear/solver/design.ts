import type { Steps } from '../../../runtime/steps.js';
import type { WorkerPool } from '../../../runtime/worker-pool.js';
import { LINE, roundUp, type Workspace } from '../../../runtime/workspace.js';
import { linearLoops, type LinearLoops } from '../linear-loops.js';
import { checkCopy } from '../row-reader.js';
import type { PackedRows } from './packed-rows.js';

/** As in assembly/linear/layout.ts. */
const COMMON_COLUMNS = ['norms', 'sizes', 'moves'] as const;
const OWN_COLUMNS = ['targets', 'lower', 'upper', 'betas', 'residuals', 'shifts'] as const;
const COLUMNS = [...COMMON_COLUMNS, ...OWN_COLUMNS];
type Column = (typeof COLUMNS)[number];

/** The bytes that a machine's own columns take for each row. */
export const MACHINE_BYTES = 8 * OWN_COLUMNS.length;

/** The addresses of a machine's own columns, of its weights, and of its Σ βx, which equals them at the optimum. */
export interface Machine {
  readonly columns: number;
  readonly weights: number;
  readonly sum: number;
}

/** Multiplications between two chances to pause. */
const STEP_WORK = 2 ** 20;

/** Calls `visit` on runs of `count` items that cost `work` each, with a chance to pause after every run. */
export function* inRuns(count: number, work: number, visit: (from: number, to: number) => unknown): Steps {
  const size = Math.ceil(STEP_WORK / (work + 16));
  for (let from = 0; from < count; from += size, yield) visit(from, Math.min(from + size, count));
}

/**
 * The training rows in a workspace, with a column of each number that the solvers keep for a row. Every row ends in
 * one more value, a constant, whose weight makes the bias. The loops and the views work on one machine at a time.
 */
export class Design {
  readonly workspace: Workspace;
  readonly loops: LinearLoops;
  readonly rows: PackedRows;
  readonly count: number;
  readonly isSparse: boolean;
  /** The length of a vector, with the bias and any padding. */
  readonly width: number;
  readonly vectorBytes: number;
  readonly columnBytes: number;
  /** The mean number of values stored for a row. */
  readonly rowLength: number;
  readonly #address: number;
  readonly #common: number;
  readonly #stride: number;
  #machine: Machine = { columns: 0, weights: 0, sum: 0 };

  /** Requires that the rows' contents lie at `address`. `setNorms` must follow. */
  constructor(pool: WorkerPool, rows: PackedRows, address: number) {
    const workspace = (this.workspace = pool.workspace);
    this.loops = linearLoops(pool);
    this.rows = rows;
    this.#address = address;
    this.count = rows.count;
    this.isSparse = rows.starts !== undefined;
    this.width = rows.width;
    this.vectorBytes = 8 * this.width;
    this.columnBytes = 8 * roundUp(rows.count, 2);
    this.rowLength = rows.starts ? (4 * rows.starts[rows.count]) / rows.count : rows.width;
    const starts = rows.starts ? this.newList() : 0;
    if (rows.starts) workspace.integers(starts, rows.count + 1).set(rows.starts);
    this.loops.bindRows(address, starts, this.vectorBytes);
    // Columns a power of two apart would all fall into the same few sets of the cache.
    this.#stride = roundUp(this.columnBytes, 2 * LINE) + LINE;
    this.#common = this.#newColumns(COMMON_COLUMNS.length);
    this.loops.bindColumns(this.#common, 0, this.#stride, this.columnBytes);
  }

  newMachine(): Machine {
    return {
      columns: this.#newColumns(OWN_COLUMNS.length),
      weights: this.newVector(),
      sum: this.newVector(),
    };
  }

  select(machine: Machine): void {
    this.#machine = machine;
    this.loops.bindColumns(this.#common, machine.columns, this.#stride, this.columnBytes);
  }

  get weights(): number {
    return this.#machine.weights;
  }

  get sum(): number {
    return this.#machine.sum;
  }

  /** Throws if any is not finite. */
  *setNorms(): Steps {
    yield* inRuns(this.count, this.rowLength, this.loops.setNorms);
    const norms = this.column('norms');
    if (!norms.includes(Infinity) && !norms.includes(NaN)) return;
    for (let row = 0; row < this.count && !this.isSparse; row++)
      checkCopy(this.vector(this.#address + row * this.vectorBytes), row);
    throw new RangeError('The rows overflow float64: scale them down.');
  }

  addressOf(name: Column): number {
    const place = COLUMNS.indexOf(name);
    const own = place - COMMON_COLUMNS.length;
    return own < 0 ? this.#common + place * this.#stride : this.#machine.columns + own * this.#stride;
  }

  /** This and the other views are invalidated by the next allocation. */
  column(name: Column): Float64Array {
    return this.workspace.doubles(this.addressOf(name), this.count);
  }

  /** The contents of the rows. */
  get values(): Float64Array {
    return this.workspace.doubles(this.#address, this.rows.length);
  }

  get results(): Float64Array {
    return this.workspace.doubles(this.#machine.columns + OWN_COLUMNS.length * this.#stride, 4);
  }

  vector(address: number): Float64Array {
    return this.workspace.doubles(address, this.width);
  }

  newVector(): number {
    return this.workspace.allocate(this.vectorBytes);
  }

  /** Room for a list of every row, and for the loops to write a little past its end. */
  newList(): number {
    return this.workspace.allocate(4 * (this.count + 2));
  }

  clear(vector: number): void {
    this.loops.clear(vector, this.vectorBytes);
  }

  copy(to: number, from: number): void {
    this.loops.copy(to, from, this.vectorBytes);
  }

  copyColumn(to: Column, from: Column): void {
    this.loops.copy(this.addressOf(to), this.addressOf(from), this.columnBytes);
  }

  inner(a: number, b: number): number {
    return this.loops.inner(a, b, this.vectorBytes);
  }

  /** Sets the column of moves to each row · vector. */
  multiply(vector: number): Steps {
    const moves = this.addressOf('moves');
    return inRuns(this.count, this.rowLength, (from, to) => this.loops.dotEach(from, to, vector, 1, moves));
  }

  lowerResiduals(length: number): void {
    this.loops.addScaled(this.addressOf('residuals'), -length, this.addressOf('moves'), this.columnBytes);
  }

  #newColumns(count: number): number {
    const address = this.workspace.allocate(count * this.#stride + LINE);
    this.loops.clear(address, count * this.#stride);
    return address;
  }
}
