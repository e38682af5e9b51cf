import { LINEAR_LOOPS } from '../../../generated/linear-loops.js';
import { isSparse, type AnyTable } from '../../../input/any-table.js';
import type { SparseTable } from '../../../input/sparse-table.js';
import type { Table } from '../../../input/table.js';
import type { Steps } from '../../../runtime/steps.js';
import type { WorkerPool } from '../../../runtime/worker-pool.js';
import { LINE, roundUp, type Workspace } from '../../../runtime/workspace.js';

/** The exports of assembly/linear/index.ts. */
type LinearLoops = Record<
  | ('reactivate' | 'shuffle' | 'visit')
  | ('addToGram' | 'factorRow' | 'listChanges' | 'solveFactored')
  | ('bindColumns' | 'bindRows' | 'setLoss')
  | ('drift' | 'follow' | 'measure' | 'slopeAt' | 'smooth')
  | ('addCurved' | 'addSquares' | 'dotEach' | 'spreadDense' | 'spreadSparse')
  | ('addScaled' | 'inner' | 'precondition' | 'turn'),
  (...parameters: number[]) => number
>;

/** As in assembly/linear/layout.ts. */
const COLUMNS = [
  'targets',
  'lower',
  'upper',
  'norms',
  'betas',
  'residuals',
  'sizes',
  'shifts',
  'moves',
] as const;
type Column = (typeof COLUMNS)[number];

/** Bytes that `touch` in assembly/linear/rows.ts may read past the last row. */
const READ_AHEAD = 256;

/** Multiplications between two chances to pause. */
const STEP_WORK = 2 ** 20;

/** Calls `visit` on runs of `count` items that cost `work` each, with a chance to pause after every run. */
export function* inRuns(count: number, work: number, visit: (from: number, to: number) => unknown): Steps {
  const size = Math.ceil(STEP_WORK / (work + 16));
  for (let from = 0; from < count; from += size, yield) visit(from, Math.min(from + size, count));
}

/**
 * The training rows in a workspace, with a column of each number that the solvers keep for a row. Every row ends in
 * one more value, a constant, whose weight makes the bias.
 */
export class Design {
  readonly workspace: Workspace;
  readonly loops: LinearLoops;
  readonly count: number;
  readonly isSparse: boolean;
  /** The length of a vector, with the bias and any padding. */
  readonly width: number;
  readonly vectorBytes: number;
  readonly columnBytes: number;
  /** The mean number of values stored for a row. */
  readonly rowLength: number;
  /** The address of the weights. */
  readonly weights: number;
  readonly #columns: number;
  readonly #stride: number;

  /** `load` must follow. */
  constructor(pool: WorkerPool, table: AnyTable) {
    const workspace = (this.workspace = pool.workspace);
    this.loops = pool.instantiate(LINEAR_LOOPS) as LinearLoops;
    this.count = table.count;
    this.isSparse = isSparse(table);
    this.width = roundUp(table.features + (this.isSparse ? 4 : 1), 2);
    this.vectorBytes = 8 * this.width;
    this.columnBytes = 8 * roundUp(table.count, 2);
    this.rowLength = this.isSparse ? table.values.length / table.count + 2.5 : this.width;
    this.weights = this.newVector();
    // Columns a power of two apart would all fall into the same few sets of the cache.
    this.#stride = roundUp(this.columnBytes, 2 * LINE) + LINE;
    this.#columns = workspace.allocate(COLUMNS.length * this.#stride + LINE);
    workspace.bytes(this.#columns, COLUMNS.length * this.#stride).fill(0);
    this.loops.bindColumns(this.#columns, this.#stride, this.columnBytes);
  }

  *load(table: AnyTable, constant: number): Steps {
    const { count, features } = table;
    const packed = isSparse(table) ? this.#placeSparse(table) : this.#placeDense(table);
    const spread = this.isSparse ? this.loops.spreadSparse : this.loops.spreadDense;
    yield* inRuns(count, 2 * this.rowLength, (from, to) =>
      spread(count - to, count - from, features, constant, packed),
    );
  }

  addressOf(name: Column): number {
    return this.#columns + COLUMNS.indexOf(name) * this.#stride;
  }

  /** This and the other views are invalidated by the next allocation. */
  column(name: Column): Float64Array {
    return this.workspace.doubles(this.addressOf(name), this.count);
  }

  get results(): Float64Array {
    return this.workspace.doubles(this.#columns + COLUMNS.length * this.#stride, 4);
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

  inner(a: number, b: number): number {
    return this.loops.inner(a, b, this.vectorBytes);
  }

  /** Sets the column of moves to each row · vector. */
  multiply(vector: number): Steps {
    const moves = this.addressOf('moves');
    return inRuns(this.count, this.rowLength, (from, to) => this.loops.dotEach(from, to, vector, moves));
  }

  lowerResiduals(length: number): void {
    this.loops.addScaled(this.addressOf('residuals'), -length, this.addressOf('moves'), this.columnBytes);
  }

  #placeDense({ values, count }: Table): number {
    const address = this.workspace.allocate(count * this.vectorBytes + READ_AHEAD);
    this.workspace.doubles(address, values.length).set(values);
    this.loops.bindRows(address, 0, 0, this.vectorBytes);
    return 0;
  }

  /** Returns the address of the table's own starts. */
  #placeSparse({ starts, indices, values, count }: SparseTable): number {
    const { workspace } = this;
    const [packedAt, startsAt] = [this.newList(), this.newList()];
    workspace.integers(packedAt, count + 1).set(starts);
    const spread = workspace.integers(startsAt, count + 1);
    let entries = (spread[0] = 0);
    for (let row = 0; row < count; row++)
      spread[row + 1] = entries += (starts[row + 1] - starts[row] + 4) & ~3;
    const [valuesAt, offsetsAt] = [
      workspace.allocate(8 * entries),
      workspace.allocate(4 * entries + READ_AHEAD),
    ];
    workspace.doubles(valuesAt, values.length).set(values);
    workspace.integers(offsetsAt, indices.length).set(indices);
    this.loops.bindRows(valuesAt, offsetsAt, startsAt, this.vectorBytes);
    return packedAt;
  }
}
