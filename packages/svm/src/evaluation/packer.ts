import { allIndices } from '../input/table.js';
import type { Steps } from '../runtime/steps.js';
import { bytesOf, roundUp, type Precision, type Workspace } from '../runtime/workspace.js';
import type { Encoding } from './points.js';
import { MOST_STAGED, type RowSource } from './row-source.js';

/** Values copied at a time. They stay in the cache, and V8 can swap in a loop's optimized code between two calls. */
const STAGED_VALUES = 8192;

/** Batches between two chances to pause. Fresh memory can make them take a few milliseconds. */
const BATCHES_PER_STEP = 16;

/** Makes the points of assembly/packing.ts from a few rows at a time. */
export class Packer {
  readonly precision: Precision;
  readonly pointBytes: number;
  readonly #width: number;
  readonly #workspace: Workspace;
  /** Rows at a time: whole blocks of a panel. */
  readonly #batch: number;
  readonly #at: Record<'encoding' | 'rows', number>;

  constructor(encoding: Encoding, precision: Precision, features: number, workspace: Workspace) {
    const width = (this.#width = features + 1);
    this.precision = precision;
    this.pointBytes = width * bytesOf(precision);
    this.#workspace = workspace;
    this.#batch = Math.min(MOST_STAGED, roundUp(STAGED_VALUES / width, 16));
    this.#at = {
      encoding: workspace.allocate((width + 2) * 8),
      rows: workspace.allocate(this.#batch * width * 8),
    };
    workspace
      .doubles(this.#at.encoding, width + 2)
      .fill(0)
      .set(encoding);
  }

  /** Returns the largest squared length of a point. */
  pack(layout: 'Panel' | 'Vectors', to: number, source: RowSource, rows: Int32Array): number {
    const pack = this.#workspace.loops[`pack${layout}${this.precision}`];
    let largest = 0;
    for (let done = 0; done < rows.length; done += this.#batch) {
      const batch = rows.subarray(done, done + this.#batch);
      source.stage(this.#at.rows, batch);
      const norm = pack(
        to + done * this.pointBytes,
        this.#at.rows,
        this.#width,
        this.#at.encoding,
        batch.length,
      );
      largest = Math.max(largest, norm);
    }
    return largest;
  }

  /** Packs a panel that may be long. */
  *packInSteps(to: number, source: RowSource, rows: Int32Array): Steps {
    const step = BATCHES_PER_STEP * this.#batch;
    for (let done = 0; done < rows.length; done += step, yield)
      this.pack('Panel', to + done * this.pointBytes, source, rows.subarray(done, done + step));
  }

  /** The largest squared length of any row's point. */
  largestNorm(source: RowSource): number {
    const rows = allIndices(source.count);
    const mark = this.#workspace.mark();
    const spare = this.#workspace.allocate(this.#batch * this.pointBytes);
    let largest = 0;
    for (let done = 0; done < rows.length; done += this.#batch)
      largest = Math.max(
        largest,
        this.pack('Vectors', spare, source, rows.subarray(done, done + this.#batch)),
      );
    this.#workspace.freeTo(mark);
    return largest;
  }
}
