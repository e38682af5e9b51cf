import { allFinite, maxAbs, type Vector } from '../algebra/vector.js';
import type { Box } from '../input/box.js';
import { checkPositive } from '../input/numbers.js';

type Outputs = (x: Float64Array) => Vector;

/** A change of fewer rounding errors than this gives a derivative with under four correct digits. */
const RESOLVED = 1e4 * Number.EPSILON;

const USUAL_STEP = 1e-6;
/** A central difference errs by the square of the crookedness that comes from curvature: here, by 1e-9. */
const STRAIGHT = 3e-5;
/** The factor between the steps that are tried in turn. */
const RUNG = 20;

interface Difference {
  slopes: Float64Array;
  /** The largest change in an output. */
  change: number;
  /** The largest departure from a straight line, or the rounding error if that is more, as a share of the change. */
  crookedness: number;
}

/** Numerical derivatives of second order that never leave the box. Each costs two calls per variable. */
export class Differences {
  private readonly floors: Float64Array;
  /** A step is relative to its variable, within these limits. They start as guesses, and are then measured. */
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  /** Each variable's latest difference. */
  private readonly latest: { step: number; change: number; crookedness: number }[] = [];

  constructor(
    start: Float64Array,
    private readonly box: Box,
    private readonly relativeStep = USUAL_STEP,
  ) {
    checkPositive('differenceStep', relativeStep);
    // A small start hints at small units.
    this.floors = start.map(
      (x) => relativeStep * (x === 0 ? 0.1 : Math.min(Math.max(Math.abs(x), 1e-8), 0.1)),
    );
    this.least = this.floors.slice();
    this.most = start.map(() => Infinity);
  }

  /** The steepest one-sided slope in the latest call of `columns`. A step that straddles a peak shows in no other. */
  get steepest(): number {
    return maxAbs(this.latest.map(({ step, change }) => (change === Infinity ? 0 : change / step)));
  }

  /** Keeps the steps near those that were measured to suit the function at `x`. */
  fit(x: Float64Array, steps: Float64Array): void {
    steps.forEach((step, i) => this.fitVariable(i, x[i], step / 10, 10 * step));
  }

  /**
   * Mends the steps over which a function of many outputs, such as residuals, was not straight in the latest call of
   * `columns`. Curvature calls for a shorter step and noise for a longer one, so each way is followed while it helps.
   * Returns whether any step changed.
   */
  straighten(f: Outputs, x: Float64Array, value: Vector): boolean {
    let changed = false;
    this.latest.forEach((first, i) => {
      let best: { step: number; crookedness: number } = first;
      // A variable without effect gives no reason to look farther.
      if (first.crookedness === Infinity) return;
      for (const factor of [1 / RUNG, RUNG])
        for (
          let step = best.step * factor, k = 0;
          !(best.crookedness <= STRAIGHT) && k < RUNG;
          step *= factor, k++
        ) {
          if (step < Number.EPSILON * Math.abs(x[i])) break;
          const { crookedness } = this.differentiate(f, x, value, i, step);
          if (crookedness < (best.crookedness < 0.1 ? best.crookedness : 0.1)) best = { step, crookedness };
          // A step that is far too long is no better for being a little shorter.
          else if (best.crookedness < 0.1 || crookedness === Infinity || (factor > 1 && k > 0)) break;
        }
      if (best === first) return;
      this.fitVariable(i, x[i], best.step, best.step);
      changed = true;
    });
    return changed;
  }

  /** For each variable, the derivatives of all outputs of `f`, whose value at `x` is `value`. */
  columns(f: Outputs, x: Float64Array, value: Vector, widening = 1): Float64Array[] {
    return Array.from(x, (center, i) => {
      let step = widening * this.step(i, center);
      // A change that is lost in rounding calls for a longer step, up to a thousandth of the variable's size.
      const near = 1e-3 * Math.max(Math.abs(center), 1);
      const widest = Math.min(near, this.box.upper[i] - this.box.lower[i]);
      for (; ; step *= 100) {
        const { slopes, change, crookedness } = this.differentiate(f, x, value, i, step);
        this.latest[i] = { step, change, crookedness };
        if (!(change < RESOLVED * maxAbs(value)) || step * 100 > widest) return slopes;
      }
    });
  }

  gradient(f: (x: Float64Array) => number, x: Float64Array, y: number, widening = 1): Float64Array {
    const columns = this.columns((probe) => [f(probe)], x, [y], widening);
    return Float64Array.from(columns, ([slope]) => slope);
  }

  private step(i: number, center: number): number {
    const step = Math.min(Math.max(this.relativeStep * Math.abs(center), this.least[i]), this.most[i]);
    return Math.max(step, Number.EPSILON * Math.abs(center));
  }

  private fitVariable(i: number, center: number, least: number, most: number): void {
    // A user who widens the step knows of noise.
    const widest = most * Math.max(this.relativeStep / USUAL_STEP, 1);
    this.least[i] = Math.min(Math.max(least, this.relativeStep > USUAL_STEP ? this.floors[i] : 0), widest);
    this.most[i] = this.relativeStep * Math.abs(center) > widest ? widest : Infinity;
  }

  /** Tries a central difference, then one-sided ones if a bound or a NaN is in the way. */
  differentiate(f: Outputs, x: Float64Array, value: Vector, i: number, wanted: number): Difference {
    const [center, lower, upper] = [x[i], this.box.lower[i], this.box.upper[i]];
    const step = Math.min(wanted, (upper - lower) / 4);
    const slopes = new Float64Array(value.length);
    if (center + step === center) return { slopes, change: Infinity, crookedness: 0 };
    const along = (position: number): Vector => {
      const probe = x.slice();
      probe[i] = position;
      return f(probe);
    };
    for (const [first, second] of [
      [center + step, center - step],
      [center + step, center + 2 * step],
      [center - step, center - 2 * step],
    ]) {
      if (Math.min(first, second) < lower || Math.max(first, second) > upper) continue;
      const [a, b] = [first - center, second - center];
      const [atA, atB] = [along(first), along(second)];
      let [change, bend] = [0, 0];
      for (let k = 0; k < slopes.length; k++) {
        const [riseA, riseB] = [atA[k] - value[k], atB[k] - value[k]];
        // The slope, at the center, of the parabola through the three points.
        slopes[k] = ((riseA / a) * b - (riseB / b) * a) / (b - a);
        change = Math.max(change, Math.abs(riseA), Math.abs(riseB));
        if (riseA !== 0 || riseB !== 0)
          bend = Math.max(bend, Math.abs(riseA - riseB * (a / b)), Number.EPSILON * Math.abs(value[k]));
      }
      if (allFinite(slopes)) return { slopes, change, crookedness: change > 0 ? bend / change : Infinity };
    }
    return { slopes: slopes.fill(NaN), change: NaN, crookedness: NaN };
  }
}
