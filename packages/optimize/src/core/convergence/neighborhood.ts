import { subtract, type Vector } from '../algebra/vector.js';
import { roomAlong } from '../input/box.js';
import { BestSeen } from '../objective/best-seen.js';
import type { Objective, Sample } from '../objective/problem.js';
import type { History } from './history.js';

/** How many times its error a second difference must be, to have four correct digits. */
export const CLEARANCE = 1e4;
/** The share of its size by which a variable may move without evidence. Numerical derivatives go as far. */
const NEAR = 1e-3;
/** A variable that grows this many times its start may be partway along a valley that looks level nearby. */
const GROWN = 1e4;

/** The objective around a point. */
export class Neighborhood {
  readonly x: Float64Array;
  readonly y: number;
  /** The user's gradient. Without one, all is measured from values. */
  readonly gradient?: Float64Array;
  /** The second difference to aim for: `CLEARANCE` times the error that the values are taken to have. */
  height: number;
  /** The lowest point that has turned up. */
  readonly seen: BestSeen;
  private readonly hasGrown: boolean;

  constructor(
    readonly objective: Objective,
    readonly history: History,
    { x, y, gradient }: Sample,
  ) {
    [this.x, this.y, this.seen] = [x, y, new BestSeen(objective.value, { x, y }, objective.calls)];
    if (objective.gradient && !gradient) objective.value(x);
    this.gradient = objective.gradient && (gradient ?? objective.gradient(x));
    this.hasGrown = x.some((value, i) => Math.abs(value) > GROWN * Math.max(Math.abs(history.start[i]), 1));
    // In a sum of squares, each residual carries the rounding error of the larger numbers that it came from.
    const terms = Math.max(Math.abs(y), Math.sqrt(Math.abs(y) * history.magnitude(y)));
    const error = y === 0 && history.descent(y) === 0 ? Number.EPSILON : Number.EPSILON * terms;
    this.height = Math.max(CLEARANCE * error, 10 * history.rounding(y), 1e-290);
  }

  /** Whether the steps are short beside the problem. Noise or a huge constant may force them to span it. */
  get isLocal(): boolean {
    return this.height <= 1e-8 * Math.max(this.history.descent(this.y), 1);
  }

  /**
   * How far variable i may be probed: nearby, or to where even a curvature of 1 would rise above rounding. In a search
   * that has grown, also a twentieth of the way that the variable has come.
   */
  reach(i: number): number {
    const size = Math.max(Math.abs(this.x[i]), Math.abs(this.history.start[i]), 1);
    const covered = this.hasGrown ? Math.min(this.history.travel[i], Math.abs(this.x[i])) : 0;
    return Math.max(NEAR * size, covered / 20, Math.sqrt(this.height / 100));
  }

  /** A step in variable i alone. */
  along(i: number, length: number): Float64Array {
    return new Float64Array(this.x.length).fill(length, i, i + 1);
  }

  /** `x + t * step`, kept in the box. */
  at(step: Vector, t = 1, x = this.x): Float64Array {
    const { lower, upper } = this.objective.box;
    return x.map((value, i) => Math.min(Math.max(value + t * step[i], lower[i]), upper[i]));
  }

  /** How much higher the objective is at `x + t * step`, or NaN if it is not finite there. */
  rise(step: Vector, t = 1): number {
    return this.seen.evaluate(this.at(step, t)) - this.y;
  }

  /** How the user's gradient changes over `step`, which `rise` must have seen last. NaN if there is none. */
  gradientChange(step: Vector): Float64Array {
    const there = this.objective.gradient?.(this.at(step));
    return there && this.gradient ? subtract(there, this.gradient) : this.x.map(() => NaN);
  }

  /** How many times `step` fits in the box, going forward (`sign` 1) or back (-1). */
  room(step: Vector, sign: number): number {
    return roomAlong(this.objective.box, this.x, step, sign);
  }

  /** Whether a probe stays in the box, and takes no variable across zero by a step as large as its start. */
  allows(step: Float64Array, t: number): boolean {
    const { start } = this.history;
    const flips = (part: number, i: number): boolean =>
      (this.x[i] + t * part) * start[i] < 0 &&
      this.x[i] * start[i] > 0 &&
      Math.abs(2 * t * part) > Math.abs(start[i]);
    return this.room(step, Math.sign(t)) >= 0.999 * Math.abs(t) && !step.some(flips);
  }

  /** Steps from the lowest point, and triples the step for as long as the gain grows with it. */
  extrapolate(step: Vector, t: number): void {
    const { x, y } = this.seen;
    for (let gain = 0; Math.abs(t) < 1e20; t *= 3) {
      const next = y - this.seen.evaluate(this.at(step, t, x));
      if (!(next > 1.5 * gain)) break;
      gain = next;
    }
  }
}
