import type { Steps } from '../../../runtime/steps.js';
import type { Random } from '../../../sampling/random.js';
import { inRuns, type Design } from './design.js';
import type { Convergence } from './problem.js';

/** Stepping a fifth past the best value saves about a tenth of the passes. */
const RELAXATION = 1.2;

/** A row is set aside when its β is held in place by this share of the last pass's worst violation. */
const MARGIN_SHARE = 0.5;

/** A pass notes each row's slack before mending it, so the gap is first measured at this many times the tolerance. */
const FIRST_CHECK = 2;

/**
 * Dual coordinate descent (Hsieh and others, 2008): each β in turn, in random order, moves to its best value, and w
 * follows. Rows that have settled are set aside, and reactivated whenever a measurement finds the gap too wide.
 */
export class CoordinateDescent {
  readonly #design: Design;
  readonly #random: Random;
  /** The list of the rows still being visited, and their number. */
  readonly #list: number;
  #active = 0;

  constructor(design: Design, random: Random) {
    this.#design = design;
    this.#random = random;
    this.#list = design.newList();
  }

  /** Starts from zeros. Goes on until it is solved, or rows have been visited `passes` times on average. */
  *run(convergence: Convergence, passes: number): Steps {
    const design = this.#design;
    let [margin, checkFactor, dual, visits] = [Infinity, FIRST_CHECK, 0, 0];
    this.#reactivate(margin);
    while (visits < passes * design.count && !convergence.isExhausted) {
      visits += this.#active + 8;
      yield* this.#pass(margin);
      convergence.iterations++;
      const { results } = design;
      dual += results[1];
      margin = MARGIN_SHARE * results[2];
      if (results[0] > checkFactor * convergence.limits.tolerance * dual) continue;
      yield* this.#measure(convergence);
      visits += design.count;
      if (convergence.isSolved) return;
      checkFactor = 1;
      this.#reactivate(margin);
    }
    yield* this.#measure(convergence);
  }

  *#pass(margin: number): Steps {
    const { loops, weights, rowLength, results } = this.#design;
    const list = this.#list;
    let kept = list;
    loops.shuffle(list, this.#active, this.#random() * 2 ** 32);
    results.fill(0);
    yield* inRuns(this.#active, 2 * rowLength, (from, to) => {
      kept = loops.visit(list + 4 * from, list + 4 * to, kept, weights, margin, RELAXATION) >>> 0;
    });
    this.#active = (kept - list) / 4;
  }

  *#measure(convergence: Convergence): Steps {
    const design = this.#design;
    yield* design.multiply(design.weights);
    design.column('residuals').set(design.column('targets'));
    design.lowerResiduals(1);
    convergence.measure(0);
  }

  #reactivate(margin: number): void {
    const { loops, count } = this.#design;
    this.#active = ((loops.reactivate(this.#list, count, margin) >>> 0) - this.#list) / 4;
  }
}
