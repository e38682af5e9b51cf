import type { Random } from '../random.js';

/**
 * A random point within about `spread` of `from` on each axis that it changes. Most candidates change only a few
 * axes: in many dimensions, changing all of a good point's variables almost always spoils it.
 */
export function varied(from: Float64Array, spread: number, random: Random): Float64Array {
  const n = from.length;
  const at = from.slice();
  const share = [0, 0, 1.5 / n, 1][random.index(4)];
  const forced = random.index(n);
  for (let i = 0; i < n; i++) {
    if (i !== forced && !(share > 0 && random.uniform() < share)) continue;
    at[i] = random.between(Math.max(from[i] - spread, -0.02), Math.min(from[i] + spread, 1.02));
  }
  return at;
}
