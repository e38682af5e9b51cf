import type { Steps } from '../runtime/steps.js';
import { LINE, roundUp, type Loops, type Workspace } from '../runtime/workspace.js';

/** Bytes of rows taken between two chances to pause. They stay in the second-level cache while they are reused. */
const BAND_BYTES = 2 ** 18;

/** A float64 matrix in the workspace, multiplied in SIMD. It starts uninitialized. */
export class Matrix {
  readonly address: number;
  readonly rowBytes: number;
  readonly rows: number;
  readonly columns: number;
  readonly #workspace: Workspace;
  readonly #loops: Loops;
  /** Addresses of a vector as long as a row, and of one as long as a column. */
  readonly #across: number;
  readonly #down: number;
  /** The loops take values in pairs, so an odd row ends in an extra 0. */
  readonly #pairBytes: number;
  readonly #band: number;

  constructor(workspace: Workspace, rows: number, columns: number) {
    this.rows = rows;
    this.columns = columns;
    this.rowBytes = roundUp(columns * 8, LINE);
    this.address = workspace.allocate(rows * this.rowBytes);
    this.#workspace = workspace;
    this.#loops = workspace.loops;
    this.#across = workspace.allocate(this.rowBytes);
    this.#down = workspace.allocate(rows * 8);
    this.#pairBytes = roundUp(columns * 8, 16);
    this.#band = roundUp(BAND_BYTES / this.rowBytes, 4);
    this.clearPadding();
  }

  /** A view, which the workspace's next allocation may invalidate. */
  row(index: number): Float64Array {
    return this.#workspace.doubles(this.#addressOf(index), this.columns);
  }

  /** A copy of the first `count` values of a column. */
  column(index: number, count: number): Float64Array {
    const stride = this.rowBytes / 8;
    const cells = this.#workspace.doubles(this.address, count * stride);
    const column = new Float64Array(count);
    for (let r = 0; r < count; r++) column[r] = cells[r * stride + index];
    return column;
  }

  /** To be called after writing whole lines to `address`. */
  clearPadding(): void {
    if (this.columns % 2 === 0) return;
    const cells = this.#workspace.doubles(this.address, (this.rows * this.rowBytes) / 8);
    for (let at = this.columns; at < cells.length; at += this.rowBytes / 8) cells[at] = 0;
  }

  /** Σ weights[r] · row r, over the first rows. The result is valid until this matrix is next used. */
  *combine(weights: Float64Array): Steps<Float64Array> {
    this.#workspace.doubles(this.#down, weights.length).set(weights);
    const sum = this.#workspace.doubles(this.#across, this.#pairBytes / 8).fill(0);
    for (let from = 0; from < weights.length; from += this.#band) {
      const count = Math.min(this.#band, weights.length - from);
      const weightsAt = this.#down + from * 8;
      this.#loops.addRows(
        this.#across,
        this.#addressOf(from),
        count,
        this.rowBytes,
        this.#pairBytes,
        weightsAt,
      );
      yield;
    }
    return sum.subarray(0, this.columns);
  }

  /** Each row · vector. The result is valid until this matrix is next used. */
  *times(vector: Float64Array): Steps<Float64Array> {
    this.#workspace
      .doubles(this.#across, this.#pairBytes / 8)
      .fill(0, this.columns)
      .set(vector);
    for (let from = 0; from < this.rows; from += this.#band) {
      this.#dots(this.#down, from, this.rows, this.#across);
      yield;
    }
    return this.#workspace.doubles(this.#down, this.rows);
  }

  /** out[v][r] = vectors[v] · row r, for the first `count` vectors. */
  *timesEach(vectors: Matrix, count: number, out: Matrix): Steps {
    for (let from = 0; from < this.rows; from += this.#band) {
      for (let v = 0; v < count; v++) {
        this.#dots(out.#addressOf(v), from, this.rows, vectors.#addressOf(v));
        if (v % 8 === 0) yield;
      }
    }
  }

  /** The products of every two rows. */
  *gram(): Steps<Matrix> {
    const out = new Matrix(this.#workspace, this.rows, this.rows);
    for (let from = 0; from < this.rows; from += this.#band) {
      for (let v = from; v < this.rows; v++) {
        this.#dots(out.#addressOf(v), from, v + 1, this.#addressOf(v));
        if (v % 8 === 0) yield;
      }
    }
    const stride = out.rowBytes / 8;
    const cells = this.#workspace.doubles(out.address, this.rows * stride);
    for (let v = 0; v < this.rows; v++, yield) {
      for (let r = 0; r < v; r++) cells[r * stride + v] = cells[v * stride + r];
    }
    return out;
  }

  /** out[r] = row r · vector, for the band that starts at `from` and stops short of `end`. */
  #dots(out: number, from: number, end: number, vector: number): void {
    const count = Math.min(this.#band, end - from);
    this.#loops.dotRows(out + from * 8, this.#addressOf(from), count, this.rowBytes, this.#pairBytes, vector);
  }

  #addressOf(row: number): number {
    return this.address + row * this.rowBytes;
  }
}
