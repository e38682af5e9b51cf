import type { Steps } from '../../../runtime/steps.js';
import { inRuns, type Design } from './design.js';

/** They stop when the residual has fallen by this factor, or after so many steps. */
const RESIDUAL_FALL = 0.1;
const MOST_STEPS = 500;

/** A blurred factor understates the very residuals that it cannot mend, so with one they must fall much further. */
const REFINED_FALL = 1e-6;
const MOST_REFINEMENTS = 50;

/** Without a factor, the preconditioner is the identity plus this share of the data's diagonal (Hsia, Chiang and Lin, 2018). */
const DIAGONAL_SHARE = 0.01;

/** The Hessian I + scale · Σ size · x xᵀ, over a rising list of rows. */
export interface Hessian {
  readonly list: number;
  readonly count: number;
  readonly scale: number;
}

/** Solves Newton's equations by products with the rows, which lose far less to rounding than their Hessian does. */
export class ConjugateGradients {
  readonly #design: Design;
  readonly #at: Record<'residual' | 'direction' | 'product' | 'squares', number>;
  #meanSize?: number;

  constructor(design: Design) {
    this.#design = design;
    const [residual, direction, product, squares] = [0, 0, 0, 0].map(() => design.newVector());
    this.#at = { residual, direction, product, squares };
  }

  /** Sets `step` to roughly Hessian⁻¹ · force, and returns the number of steps. Gives up if that passes `most`. */
  *solve(hessian: Hessian, force: number, step: number, most: number): Steps<number> {
    const { loops, vectorBytes, count } = this.#design;
    this.#meanSize ??= yield* this.#prepare();
    const share = (DIAGONAL_SHARE * hessian.scale * this.#meanSize * hessian.count) / count;
    return yield* this.#iterate(hessian, force, step, most, RESIDUAL_FALL, (vector, out) =>
      loops.precondition(out, vector, share, this.#at.squares, vectorBytes),
    );
  }

  /** The same, finely, given a `nearSolve` that sets `out` to nearly Hessian⁻¹ · vector. */
  *refine(
    hessian: Hessian,
    force: number,
    step: number,
    nearSolve: (vector: number, out: number) => void,
  ): Steps {
    yield* this.#iterate(hessian, force, step, MOST_REFINEMENTS, REFINED_FALL, (vector, out) => {
      nearSolve(vector, out);
      return this.#design.inner(vector, out);
    });
  }

  /** `precondition` returns out · vector. */
  *#iterate(
    { list, count, scale }: Hessian,
    force: number,
    step: number,
    most: number,
    fall: number,
    precondition: (vector: number, out: number) => number,
  ): Steps<number> {
    const design = this.#design;
    const { loops, vectorBytes } = design;
    const { residual, direction, product } = this.#at;
    design.clear(step);
    design.copy(residual, force);
    design.clear(direction);
    for (let steps = 0, last = Infinity, goal = 0; ; steps++) {
      const size = precondition(residual, product);
      goal ||= fall ** 2 * size;
      if (!(size > goal) || steps > most || steps === MOST_STEPS) return steps;
      loops.turn(direction, size / last, product, vectorBytes);
      yield* inRuns(count, 2 * design.rowLength, (from, to) =>
        loops.addCurved(list + 4 * from, list + 4 * to, scale, direction, product),
      );
      const length = size / design.inner(direction, product);
      loops.addScaled(step, length, direction, vectorBytes);
      loops.addScaled(residual, -length, product, vectorBytes);
      last = size;
    }
  }

  /** Sums each column's squares, and returns the mean size of a row's loss. */
  *#prepare(): Steps<number> {
    const design = this.#design;
    const { squares } = this.#at;
    design.clear(squares);
    yield* inRuns(design.count, design.rowLength, (from, to) => design.loops.addSquares(from, to, squares));
    const sizes = design.addressOf('sizes');
    return Math.sqrt(design.loops.inner(sizes, sizes, design.columnBytes) / design.count);
  }
}
