import { maxAbs } from '../../core/algebra/vector.js';
import { negligible, type Iterate } from './iterate.js';

/** A quantity that stops a step, after what distance and at which of its limits. */
export interface Block {
  quantity: number;
  distance: number;
  limit: number;
  /** Its line in the tableau, if it is basic. */
  line?: Float64Array;
}

/** The speed of every quantity when the variables have the given speeds. It is 0 where that is rounding error. */
export function speedsOf(iterate: Iterate, direction: Float64Array): Float64Array {
  const speeds = new Float64Array(iterate.values.length);
  const { cancellation } = iterate.tableau;
  const least = negligible(iterate.precision) * maxAbs(direction);
  for (let j = 0; j < direction.length; j++) if (Math.abs(direction[j]) > least) speeds[j] = direction[j];
  iterate.forRows(direction, (k, sum, size) => {
    if (iterate.tableau.columnOf[k] < 0 && Math.abs(sum) > cancellation * size + least) speeds[k] = sum;
  });
  return speeds;
}

/**
 * The first limit in the way of a step. Of those that tie to rounding error, it takes the largest pivot (Harris, 1973).
 * While constraints are violated, the step also ends where their total stops falling, which it does at the rate `fall`.
 */
export function firstBlock(iterate: Iterate, speeds: Float64Array, fall: number): Block | undefined {
  const { values, lower, upper, allowed } = iterate;
  const [near, recoveries] = [[] as Block[], [] as Block[]];
  let reach = Infinity;
  for (let k = 0; k < speeds.length; k++) {
    const speed = speeds[k];
    if (speed === 0) continue;
    const side = iterate.violation(k) * speed;
    if (side > 0) continue;
    if (side < 0) {
      const limit = speed > 0 ? lower[k] : upper[k];
      recoveries.push({ quantity: k, distance: (limit - values[k]) / speed, limit });
    }
    const limit = speed > 0 ? upper[k] : lower[k];
    const distance = (limit - values[k]) / speed;
    if (distance > reach || distance === Infinity) continue;
    reach = Math.min(reach, distance + (0.5 * allowed[k]) / Math.abs(speed));
    near.push({ quantity: k, distance: Math.max(distance, 0), limit });
  }
  reach = Math.max(reach, 0);
  recoveries.sort((a, b) => a.distance - b.distance);
  for (let left = fall, at = 0; at < recoveries.length && recoveries[at].distance <= reach; at++) {
    left -= Math.abs(speeds[recoveries[at].quantity]);
    if (left <= 1e-9 * fall || at === recoveries.length - 1) return recoveries[at];
  }
  const pivotOf = ({ quantity }: Block): number => Math.abs(speeds[quantity]);
  const ties = near.filter(({ distance }) => distance <= reach);
  return ties.length === 0
    ? undefined
    : ties.reduce((best, each) => (pivotOf(each) > pivotOf(best) ? each : best));
}
