import { allFinite } from '../../core/algebra/vector.js';
import type { Box } from '../../core/input/box.js';
import type { StopReason } from '../../core/result.js';
import type { Riccati } from './riccati.js';

/** The controls of a plan that are on a bound, and NaN for the others. */
export function heldIn({ lower, upper }: Box, plan: Float64Array): Float64Array {
  return plan.map((u, i) => (u === lower[i % lower.length] || u === upper[i % lower.length] ? u : NaN));
}

/**
 * An active-set method on a plan within its bounds, in place. It heads for the best plan that keeps the held controls,
 * holds each control that meets a bound on the way, and on arrival frees those whose bound no longer helps.
 */
export function improvePlan({ lower, upper }: Box, riccati: Riccati, x: Float64Array): StopReason {
  const inputs = lower.length;
  const { plan, slopes } = riccati;
  const held = heldIn({ lower, upper }, x);
  for (let count = 0; count < 100 + 20 * x.length; count++) {
    riccati.prepare(held);
    riccati.roll(held, false);
    if (!allFinite(plan) || !allFinite(slopes)) return 'not-finite';

    let share = 1;
    for (let i = 0; i < x.length; i++) {
      const inside = Math.min(Math.max(plan[i], lower[i % inputs]), upper[i % inputs]);
      if (inside !== plan[i]) share = Math.min(share, (inside - x[i]) / (plan[i] - x[i]), 1 - Number.EPSILON);
    }
    let changed = share < 1;
    for (let i = 0; i < x.length; i++) {
      const least = lower[i % inputs];
      const most = upper[i % inputs];
      if (Number.isNaN(held[i])) {
        const inside = Math.min(Math.max(plan[i], least), most);
        const meets = inside !== plan[i] && (inside - x[i]) / (plan[i] - x[i]) <= share + Number.EPSILON;
        if (meets) held[i] = inside;
        x[i] =
          meets || share === 1 ? inside : Math.min(Math.max(x[i] + share * (plan[i] - x[i]), least), most);
      } else if (share === 1 && (slopes[i] > 0 ? x[i] > least : slopes[i] < 0 && x[i] < most)) {
        held[i] = NaN;
        changed = true;
      }
    }
    if (!changed) return 'optimal';
  }
  return 'max-iterations';
}
