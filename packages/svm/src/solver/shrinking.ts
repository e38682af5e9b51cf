import type { Steps } from '../runtime/steps.js';
import type { Precision } from '../runtime/workspace.js';
import type { ActiveSet } from './active-set.js';
import { marked } from '../input/indexing.js';

/** Shrinking must drop at least this share of the active samples, or repacking the rest is not worth it. */
const LEAST_DROP = 0.3;

/** Samples set aside together, and the coefficients that could still move as they were then. */
interface Layer {
  readonly aside: Int32Array;
  readonly kept: Int32Array;
  readonly keptBeta: Float64Array;
}

/**
 * Sets aside samples that violate nothing (Joachims, 1999). They later catch up with the net change since, so
 * setting a sample aside never costs more kernel values than keeping it would have.
 */
export class Shrinking {
  readonly #active: ActiveSet;
  readonly #layers: Layer[] = [];

  constructor(active: ActiveSet) {
    this.#active = active;
  }

  get isShrunk(): boolean {
    return this.#layers.length > 0;
  }

  /** Requires `findViolators`. Returns whether it set anything aside. */
  shrink(): boolean {
    const active = this.#active;
    const { samples } = active;
    if (active.evaluator.wholeRows) return false;
    const { count, marks } = active.within((group) => [group.greatestGain, group.leastCost]);
    if (count > (1 - LEAST_DROP) * samples.length) return false;
    const kept = marked(samples, marks, 1);
    const aside = marked(samples, marks, 0);
    active.store();
    active.load(kept);
    this.#layers.push({ aside, kept, keptBeta: active.column('beta').slice() });
    return true;
  }

  /** Brings every gradient of the state up to date. */
  *restore(precision: Precision): Steps {
    const active = this.#active;
    active.store();
    for (const { aside, kept, keptBeta } of this.#layers.splice(0))
      yield* active.catchUp(aside, active.state.changesSince(kept, keptBeta), precision);
  }
}
