// Images and embeddings owe most of their length to a few directions. A step of coordinate descent is short in
// proportion to its row's squared length, so those directions slow all the others.
//
// So along each of them, the weights follow only a small share of every move of Σ βx. They lag behind, and make up that
// same share of the lag after each pass. This is the proximal point method, in a metric that is stiff along those
// directions alone, so the optimum is the same. The lag is the mismatch of problem.ts, and counts in the gap.
import type { Design } from './design.js';
import { DOMINANT_SHARE, LEAST_REST, type Directions } from './dominant-directions.js';

/** The rows that move must together keep this many rows' curvature along a direction, or the weights would swing. */
const LEAST_ROWS = 4;

const EASING = 1.3;

/** One machine's dampings, lags and spreads, as in assembly/linear/layout.ts. Requires that machine to be selected. */
export class Damping {
  readonly address: number;
  readonly #design: Design;
  readonly #directions: Directions;
  #easing = 1;

  constructor(design: Design, directions: Directions) {
    this.#design = design;
    this.#directions = directions;
    this.address = design.workspace.allocate(3 * 8 * directions.rank);
  }

  /** ½‖w - Σ βx‖² */
  get mismatch(): number {
    const lags = this.address + 8 * this.#directions.rank;
    return this.#design.loops.inner(lags, lags, 8 * this.#directions.rank) / 2;
  }

  /** Starts with no lag, and as if every row were to move. */
  reset(): void {
    const { count } = this.#design;
    const { rank, squares } = this.#directions;
    this.#state.fill(0).set(
      squares.map((square) => count * square),
      2 * rank,
    );
    this.#easing = 1;
    this.catchUp(count);
  }

  /** Damps less from now on. Weights that keep swinging thus end in plain coordinate descent, which cannot swing. */
  ease(): void {
    this.#easing *= EASING;
  }

  /** Ends a pass in which `moved` rows moved. Suits the dampings to those rows, and makes up a share of each lag. */
  catchUp(moved: number): void {
    const { rank, rest } = this.#directions;
    const state = this.#state;
    const kept = this.#easing * rest * Math.max(LEAST_ROWS, DOMINANT_SHARE * moved);
    for (let k = 0; k < rank; k++) {
      const followed = Math.max(kept / state[2 * rank + k], DOMINANT_SHARE * LEAST_REST);
      state[k] = followed < 1 ? 1 - followed : 0;
      state[rank + k] *= state[k];
      state[2 * rank + k] = 0;
    }
  }

  /** Holds the weights back, now that Σ βx has moved from the vector at `last`. */
  holdBack(last: number): void {
    const design = this.#design;
    const { rank, vectors } = this.#directions;
    const state = this.#state;
    for (let k = 0; k < vectors.length; k++)
      state[rank + k] -= state[k] * (design.inner(vectors[k], design.sum) - design.inner(vectors[k], last));
  }

  /** Sets the design's weights, which the passes hold only as Σ βx and the lags. */
  setWeights(): void {
    const design = this.#design;
    const { rank, vectors } = this.#directions;
    const state = this.#state;
    design.copy(design.weights, design.sum);
    for (let k = 0; k < vectors.length; k++)
      design.loops.addScaled(design.weights, state[rank + k], vectors[k], design.vectorBytes);
  }

  get #state(): Float64Array {
    return this.#design.workspace.doubles(this.address, 3 * this.#directions.rank);
  }
}
