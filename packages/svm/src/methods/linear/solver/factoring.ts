import type { Steps } from '../../../runtime/steps.js';
import type { Hessian } from './conjugate-gradients.js';
import { inRuns, type Design } from './design.js';

/** The widest Hessian that is ever formed. With its factor it takes 64 MB. */
const MOST_WIDTH = 2000;

/** About how many multiplications of a pass over the rows take as long as forming and factoring a Hessian. */
export function factoringCost({ width, rowLength, isSparse }: Design, rows: number): number {
  return width > MOST_WIDTH ? Infinity : (rows * rowLength ** 2) / (isSparse ? 2 : 4) + width ** 3 / 6;
}

/** A factor is blurred if this share of a pivot may be rounding. */
const BLURRED_SHARE = 0.1;

/** Factors the Hessian. The matrix is kept, and only the rows that come or go are added or removed. */
export class Factoring {
  readonly #design: Design;
  readonly #at: Record<'gram' | 'factor' | 'held' | 'changes', number>;
  /** The number of rows in the matrix. */
  #held = 0;

  constructor(design: Design) {
    this.#design = design;
    const [gram, factor] = [0, 0].map(() => design.workspace.allocate(design.width * design.vectorBytes));
    this.#at = {
      gram,
      factor,
      held: design.newList(),
      changes: design.workspace.allocate(8 * design.count + 8),
    };
  }

  /** Returns whether rounding has blurred the factor. */
  *factor(hessian: Hessian): Steps<boolean> {
    const { loops, width } = this.#design;
    const { gram, factor } = this.#at;
    yield* this.#update(hessian);
    loops.clear(factor, 8 * width * width);
    let blur = 0;
    yield* inRuns(width, width ** 2 / 2, (from, to) => {
      for (let line = from; line < to; line++)
        blur = Math.max(blur, loops.factorRow(line, hessian.scale, gram, factor));
    });
    return blur > BLURRED_SHARE;
  }

  /** out = Hessian⁻¹ · vector, by the last factor. */
  solve(vector: number, out: number): void {
    this.#design.clear(out);
    this.#design.loops.solveFactored(this.#at.factor, vector, out);
  }

  *#update({ list, count }: Hessian): Steps {
    const { loops, width, workspace } = this.#design;
    const { gram, held, changes } = this.#at;
    const [listEnd, heldEnd] = [list + 4 * count, held + 4 * this.#held];
    const leaving = loops.listChanges(list, listEnd, held, heldEnd, changes) >>> 0;
    const end = loops.listChanges(held, heldEnd, list, listEnd, leaving) >>> 0;
    // Starting afresh also clears the rounding that removed rows leave behind.
    if (end - changes >= 4 * count) {
      loops.clear(gram, 8 * width * width);
      yield* this.#add(list, listEnd, 1);
    } else {
      yield* this.#add(changes, leaving, 1);
      yield* this.#add(leaving, end, -1);
    }
    workspace.integers(held, (this.#held = count)).set(workspace.integers(list, count));
  }

  #add(list: number, end: number, sign: number): Steps {
    const { loops, rowLength } = this.#design;
    return inRuns(Math.ceil((end - list) / 16), 2 * rowLength ** 2, (from, to) =>
      loops.addToGram(list + 16 * from, Math.min(list + 16 * to, end), sign, this.#at.gram),
    );
  }
}
