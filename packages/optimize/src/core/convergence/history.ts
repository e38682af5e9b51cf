import type { Vector } from '../algebra/vector.js';
import type { Sample } from '../objective/problem.js';

/** A gain below this share of `y` is lost: a long sum errs by up to a thousand roundings. */
const RELATIVE_GAIN = 1e3 * Number.EPSILON;
/** Below this share of the descent, an objective has vanished, and its own size is no measure any more. */
const VANISHED = 1e-12;

/** The start and the extent of a search: the only measures of "small" that are left where the minimum is zero. */
export class History {
  /** How far each variable has been from its start, at a point that was then the lowest. */
  readonly travel: Float64Array;
  private first?: number;
  private lowest = Infinity;

  /** `tolerances` are the user's: a gain, and a step in each variable, that are not worth having. */
  constructor(
    readonly start: Float64Array,
    readonly tolerances: { gain?: number; steps?: Float64Array } = {},
  ) {
    this.travel = new Float64Array(start.length);
  }

  /** Notes a value of the objective, and returns it. The first must be the start's. */
  record(x: Float64Array, y: number): number {
    this.first ??= y;
    if (!(y < this.lowest && y > -Infinity)) return y;
    this.lowest = y;
    for (let i = 0; i < x.length; i++)
      this.travel[i] = Math.max(this.travel[i], Math.abs(x[i] - this.start[i]));
    return y;
  }

  /** How far below the start `y` is. */
  descent(y: number): number {
    return Math.max((this.first ?? y) - y, 0);
  }

  /** The descent, but at most 1, since a start may be any amount too high. */
  magnitude(y: number): number {
    return Math.min(this.descent(y), 1);
  }

  /** The gain that rounding hides. A sum of squares stops at the square of its terms' rounding errors. */
  rounding(y: number): number {
    return Math.max(RELATIVE_GAIN * Math.abs(y), RELATIVE_GAIN ** 2 * this.magnitude(y));
  }

  /** Whether the user's tolerances, or the extent of the search, make this step and its gain not worth having. */
  isNegligible({ x, y }: Sample, step: Vector, gain: number): boolean {
    const { gain: tolerance = 0, steps } = this.tolerances;
    if (gain < tolerance || steps?.every((most, i) => Math.abs(step[i]) <= most)) return true;
    const vanished = VANISHED * this.magnitude(y);
    // A minimum that is not zero is still wanted to nine digits.
    if (gain > vanished || (Math.abs(y) > vanished && gain > 1e-9 * Math.abs(y))) return false;
    // The data may all be tiny, so x must have settled too: to three digits of its travel, or ten of itself.
    return this.travel.every((far, i) => Math.abs(step[i]) <= Math.max(1e-3 * far, 1e-10 * Math.abs(x[i])));
  }
}
