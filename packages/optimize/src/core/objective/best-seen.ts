import { maxAbs } from '../algebra/vector.js';
import type { StopReason } from '../result.js';
import type { Calls } from './calls.js';

/** Keeps the lowest point that a search has seen, and notices what should end the search. */
export class BestSeen {
  x: Float64Array;
  y: number;
  /** How many values were NaN or infinite. */
  failures = 0;
  private unbounded = false;
  /** Interpolation takes the fourth power of distances, so it must give up long before x overflows. */
  private readonly farAway: number;

  constructor(
    private readonly f: (x: Float64Array) => number,
    start: { x: Float64Array; y: number },
    private readonly calls: Calls,
  ) {
    this.x = start.x;
    this.y = start.y;
    this.farAway = 1e30 * Math.max(maxAbs(start.x), 1);
  }

  /** The objective at `x`, or NaN if it is not finite. */
  evaluate(x: Float64Array): number {
    const y = this.unbounded ? NaN : this.f(x);
    this.unbounded ||= y === -Infinity || (y < this.y && maxAbs(x) > this.farAway);
    if (!Number.isFinite(y)) {
      this.failures++;
      return NaN;
    }
    if (y < this.y) [this.x, this.y] = [x, y];
    return y;
  }

  /** Why the search cannot go on, if it cannot. */
  get ending(): StopReason | undefined {
    if (this.unbounded) return 'unbounded';
    return this.calls.exhausted ? 'max-calls' : undefined;
  }
}
