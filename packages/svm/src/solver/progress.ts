import type { ActiveSet } from './active-set.js';
import type { MapProgress, SolverProgress } from './problem.js';

/** Milliseconds between two reports. */
const INTERVAL = 50;

/** Guesses how far a fit has come. The clock decides only when it speaks, never what the solver does. */
export class Progress {
  readonly #active: ActiveSet;
  readonly #mapProgress: MapProgress;
  #firstGap?: number;
  #fraction = 0;
  #due = 0;

  constructor(active: ActiveSet, mapProgress: MapProgress) {
    this.#mapProgress = mapProgress;
    this.#active = active;
  }

  /** A report, if one is due. Requires that `findViolators` found a gap above the tolerance. */
  report(gap: number, iterations: number, changes: number): SolverProgress | undefined {
    const now = performance.now();
    if (now < this.#due) return undefined;
    this.#due = now + INTERVAL;
    const { tolerance } = this.#active.state.problem;
    this.#firstGap ??= gap;
    const violators = this.#active.within(({ level }) => [
      level - tolerance / 2,
      level + tolerance / 2,
    ]).count;
    // Early on, each violator needs about one change; late, the gap falls by a steady factor.
    const byCount = changes / (changes + violators + 1);
    const byGap = Math.log(this.#firstGap / gap) / Math.log(this.#firstGap / tolerance);
    this.#fraction = Math.max(this.#fraction, Math.min((byCount + byGap) / 2, 0.99) || 0);
    return this.#mapProgress({ iterations, gap, tolerance, fraction: this.#fraction });
  }
}

/** Passes on the first report, and then one in each interval. */
export function throttled(interval: number = INTERVAL): MapProgress {
  let due = 0;
  return (progress) => {
    const now = performance.now();
    if (now < due) return undefined;
    due = now + interval;
    return progress;
  };
}
