import type { Steps } from '../runtime/steps.js';
import { roundUp, type Precision } from '../runtime/workspace.js';
import type { ActiveSet } from './active-set.js';
import type { SolverProgress } from './problem.js';
import type { Progress } from './progress.js';
import { Shrinking } from './shrinking.js';
import type { Rounding } from './stopping/rounding.js';
import { endingAt, subproblemGoal, type Ending } from './stopping/rules.js';
import type { Outcome, Subproblem } from './subproblem.js';

const STEPS_PER_SLOT = 20;

/** An easy problem has few support vectors, and a large set would move many others in vain. */
const FIRST_SIZE = 32;
/** Up to the usual size, it grows by a slot for this many changes. */
const CHANGES_PER_SLOT = 4;
/** Unless the whole kernel matrix takes fewer multiplications than this, about what a few rounds cost. */
const NEGLIGIBLE_WORK = 4e5;

/** Most problems need no fewer changes with a larger working set, whose own matrix then costs a fifth of the time. */
const USUAL_SIZE = 256;
/** Hard ones do, so the set grows by its usual size after every so many changes per sample. */
const CHANGES_PER_GROWTH = 4;

/** Shrinking is tried after this many changes per active sample. */
const SHRINK_INTERVAL = 0.04;
/** What was set aside comes back once the gap has fallen by this factor, before the rest is polished in vain. */
const RESTORE_FALL = 10;

/** Rounds of choosing a working set, optimizing it, and updating the gradient, as in ThunderSVM. */
export class Descent {
  iterations = 0;
  readonly #active: ActiveSet;
  readonly #rounding: Rounding;
  readonly #subproblem: Subproblem;
  readonly #shrinking: Shrinking;
  readonly #progress: Progress;
  #size: number;
  #changes = 0;
  #sinceShrinking = 0;

  constructor(active: ActiveSet, subproblem: Subproblem, rounding: Rounding, progress: Progress) {
    this.#active = active;
    this.#subproblem = subproblem;
    this.#rounding = rounding;
    this.#shrinking = new Shrinking(active);
    this.#progress = progress;
    this.#size = this.#nextSize();
  }

  /** Leaves every gradient of the state up to date. */
  *run(precision: Precision): Steps<Ending, SolverProgress> {
    for (;;) {
      this.#active.load(this.#active.state.everySample);
      const ending = yield* this.#rounds(precision);
      const wasShrunk = this.#shrinking.isShrunk;
      yield* this.#shrinking.restore(precision);
      if (!wasShrunk || ending === 'exhausted') return ending;
    }
  }

  *#rounds(precision: Precision): Steps<Ending, SolverProgress> {
    const active = this.#active;
    const { tolerance, maxIterations } = active.state.problem;
    this.#sinceShrinking = 0;
    for (let restoreGap = 0, noiseFloor = 0; ;) {
      const gap = active.findViolators(this.#size);
      const stepsLeft = maxIterations - this.iterations;
      const ending = endingAt(gap, Math.max(tolerance, restoreGap), noiseFloor, stepsLeft);
      if (ending) return ending;
      yield this.#progress.report(gap, this.iterations, this.#changes);
      if (this.#shrinks()) {
        restoreGap ||= gap / RESTORE_FALL;
        continue;
      }

      const limits = {
        gap: subproblemGoal(gap, tolerance, this.#holdsAll),
        steps: Math.min(stepsLeft, this.#size * STEPS_PER_SLOT),
      };
      const outcome = yield* this.#subproblem.solve(gap, limits, precision);
      this.#count(outcome);
      if (outcome.changes.samples.length === 0) return 'stalled';
      yield* active.apply(outcome.changes, precision);
      noiseFloor = this.#rounding.noiseFloor(this.#subproblem.positions);
    }
  }

  #shrinks(): boolean {
    if (this.#sinceShrinking <= this.#active.samples.length * SHRINK_INTERVAL) return false;
    this.#sinceShrinking = 0;
    return this.#shrinking.shrink();
  }

  #count({ steps, changes }: Outcome): void {
    const changed = changes.samples.length;
    this.iterations += steps;
    this.#sinceShrinking += changed;
    this.#rounding.count(changes);
    this.#changes += changed;
    this.#size = this.#nextSize();
  }

  /** Whether the working set is the whole problem, and in float64. */
  get #holdsAll(): boolean {
    const { state, groups, evaluator } = this.#active;
    return evaluator.wholeRows !== undefined && this.#size >= groups.length * state.beta.length;
  }

  #nextSize(): number {
    const { state, evaluator, largestSize } = this.#active;
    const count = state.beta.length;
    if (count * count * evaluator.work <= NEGLIGIBLE_WORK) return largestSize;
    const growth = Math.max(1, Math.floor(this.#changes / (CHANGES_PER_GROWTH * count)));
    const early = roundUp(1 + this.#changes / CHANGES_PER_SLOT, FIRST_SIZE);
    return Math.min(early, growth * USUAL_SIZE, largestSize);
  }
}
