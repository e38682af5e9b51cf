import type { Steps } from '../runtime/steps.js';
import { roundUp, type Workspace } from '../runtime/workspace.js';
import type { Packer } from './packer.js';
import type { RowSource } from './row-source.js';

/** Targets that cannot stay packed go through in runs of about this many values. */
const RUN_VALUES = 2 ** 17;

/** `count` targets from the position `first` on, as a panel at `address`. */
interface Run {
  readonly address: number;
  readonly first: number;
  readonly count: number;
}

/** The targets of sums, as a panel. As many as there is room for stay packed, and the rest are packed at every use. */
export class TargetPanel {
  readonly #source: RowSource;
  readonly #bytes: number;
  readonly #runLength: number;
  readonly #at: Record<'kept' | 'passing', number>;
  #packed?: { targets: Int32Array; packer: Packer };

  constructor(source: RowSource, mostBytes: number, workspace: Workspace) {
    const width = source.features + 1;
    const count = roundUp(source.count, 16);
    this.#source = source;
    this.#bytes = Math.min(mostBytes, count * width * 8);
    this.#runLength = Math.min(count, roundUp(RUN_VALUES / width, 128));
    this.#at = {
      kept: workspace.allocateLarge(this.#bytes),
      passing: workspace.allocate(this.#runLength * width * 8),
    };
  }

  /** Has `sweep` run over all the targets. The same `targets` array and packer again save work. */
  *sweep(targets: Int32Array, packer: Packer, sweep: (run: Run) => Steps): Steps {
    const kept = Math.min(targets.length, 16 * Math.floor(this.#bytes / packer.pointBytes / 16));
    if (this.#packed?.targets !== targets || this.#packed.packer !== packer) {
      yield* packer.packInSteps(this.#at.kept, this.#source, targets.subarray(0, kept));
      this.#packed = { targets, packer };
    }
    if (kept > 0) yield* sweep({ address: this.#at.kept, first: 0, count: kept });
    for (let first = kept; first < targets.length; first += this.#runLength) {
      const rows = targets.subarray(first, first + this.#runLength);
      packer.pack('Panel', this.#at.passing, this.#source, rows);
      yield* sweep({ address: this.#at.passing, first, count: rows.length });
    }
  }
}
