import { allFinite, maxAbs } from '../algebra/vector.js';
import { roomAlong } from '../input/box.js';
import type { Point, Problem } from '../objective/problem.js';
import { FAR_AWAY, ROUNDING } from '../objective/stopping.js';

/** The objective at a distance `t` along a line. `slope` is NaN and `gradient` missing until they are measured. */
export interface Trial {
  t: number;
  x: Float64Array;
  y: number;
  /** The change in the objective that the gradient at the origin predicts. */
  predicted: number;
  slope: number;
  gradient?: Float64Array;
}

/** The share of the predicted decrease that a step must deliver: Armijo's constant. */
const SUFFICIENT = 1e-4;

/** The objective along a downhill ray that bends at each bound it meets, and so stays in the box. */
export class Line {
  readonly origin: Trial;
  /** The distance to the first bound. */
  readonly firstBend: number;
  /** How far the objective may rise by rounding alone, in a step that is still accepted. */
  readonly slack: number;
  metNotFinite = false;
  unbounded = false;

  /** `direction` must not point out of the box. */
  constructor(
    readonly problem: Problem,
    private readonly start: Point,
    private readonly direction: Float64Array,
    toleratesRounding: boolean,
  ) {
    this.firstBend = roomAlong(problem.box, start.x, direction);
    this.origin = { ...start, t: 0, predicted: 0, slope: this.slopeAt(0, start.gradient) };
    this.slack = toleratesRounding ? 100 * ROUNDING * Math.abs(start.y) : 0;
  }

  /** Calls the objective at `t`, unless that is the very point of `known`. */
  evaluate(t: number, known: Trial): Trial | undefined {
    const { lower, upper } = this.problem.box;
    const { start, direction } = this;
    const x = new Float64Array(direction.length);
    let predicted = 0;
    let differs = false;
    for (let i = 0; i < x.length; i++) {
      if (t >= this.firstBend && t >= this.bendOf(i)) x[i] = direction[i] > 0 ? upper[i] : lower[i];
      else x[i] = Math.min(Math.max(start.x[i] + t * direction[i], lower[i]), upper[i]);
      predicted += start.gradient[i] * (x[i] - start.x[i]);
      differs ||= x[i] !== known.x[i];
    }
    if (!differs || this.problem.calls.exhausted) return undefined;
    const y = allFinite(x) ? this.problem.value(x) : NaN;
    this.unbounded ||= y === -Infinity || (y < known.y && maxAbs(x) > FAR_AWAY);
    this.metNotFinite ||= !Number.isFinite(y);
    return { t, x, y: Number.isFinite(y) ? y : NaN, predicted, slope: NaN };
  }

  /** Adds the gradient to the latest trial. If it is not finite, the trial becomes one to avoid. */
  measureSlope(trial: Trial): void {
    const gradient = this.problem.gradient(trial.x, trial.y);
    if (allFinite(gradient)) {
      trial.gradient = gradient;
      trial.slope = this.slopeAt(trial.t, gradient);
    } else {
      trial.y = NaN;
      this.metNotFinite = true;
    }
  }

  decreasesEnough({ y, predicted }: Trial): boolean {
    if (-predicted <= this.slack) return y <= this.start.y + this.slack;
    return y < this.start.y && y <= this.start.y + SUFFICIENT * predicted;
  }

  /** Whether a stretch of the line is so short that rounding would hide any gain along it. */
  isTooShort(length: number): boolean {
    return this.slack === 0 && -this.origin.slope * length <= Number.EPSILON * Math.abs(this.start.y);
  }

  private bendOf(i: number): number {
    const { lower, upper } = this.problem.box;
    const speed = this.direction[i];
    return speed === 0 ? Infinity : ((speed > 0 ? upper[i] : lower[i]) - this.start.x[i]) / speed;
  }

  private slopeAt(t: number, gradient: Float64Array): number {
    let slope = 0;
    for (let i = 0; i < gradient.length; i++)
      if (t < this.firstBend || t < this.bendOf(i)) slope += gradient[i] * this.direction[i];
    return slope;
  }
}
