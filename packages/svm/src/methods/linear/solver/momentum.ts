import type { Steps } from '../../../runtime/steps.js';
import { inRuns, type Design } from './design.js';
import type { Damping } from './damping.js';

/** The share of a pass's move that is added to it is `passes / (passes + RISE)`, up to the most. */
const RISE = 4;
const MOST_SHARE = 0.8;

/**
 * Nesterov's momentum from one pass to the next, which starts again whenever the dual falls (O'Donoghue and Candès, 2015).
 * It carries the β and Σ βx alike, so only the rows that stop at a bound are read.
 */
export class Momentum {
  readonly #design: Design;
  readonly #damping: Damping;
  /** Σ βx after the last pass. */
  readonly #last: number;
  #passes = 0;
  #dual = Infinity;

  constructor(design: Design, damping: Damping) {
    this.#design = design;
    this.#damping = damping;
    this.#last = design.newVector();
  }

  /** Forgets the last pass. */
  reset(): void {
    this.#dual = Infinity;
  }

  /** Follows a pass. Returns the dual, as the damped problem has it, and the number of rows that were read. */
  *carry(): Steps<{ dual: number; read: number }> {
    const design = this.#design;
    const { loops, sum } = design;
    const dual = loops.dualSum() - design.inner(sum, sum) / 2 + this.#damping.mismatch;
    if (dual < this.#dual && this.#dual < Infinity) this.#damping.ease();
    this.#passes = dual < this.#dual ? 0 : this.#passes + 1;
    this.#dual = dual;
    if (this.#passes === 0) {
      design.copy(this.#last, sum);
      design.copyColumn('shifts', 'betas');
      return { dual, read: 0 };
    }
    const share = Math.min(this.#passes / (this.#passes + RISE), MOST_SHARE);
    let read = 0;
    loops.carryVector(sum, this.#last, share, design.vectorBytes);
    yield* inRuns(Math.ceil(design.count / 2), design.rowLength / 4, (from, to) => {
      read += loops.carryBetas(from, to, share, sum);
    });
    this.#damping.holdBack(this.#last);
    return { dual, read };
  }
}
