import { seededRandom } from '@golddigger/optimize';
import { total } from '../algebra/vectors.js';
import { show } from '../input/checks.js';
import { allIndices } from '../input/table.js';

/** Gives the next number in [0, 1). */
export type Random = () => number;

/** The draws for the option `seed`. */
export function randomFrom(seed: number = 0): Random {
  if (!Number.isSafeInteger(seed)) throw new RangeError(`seed must be a whole number, but is ${show(seed)}.`);
  return seededRandom(seed);
}

/** `size` different indices below `count`, in random order; all of them if there are no more. */
export function drawIndices(random: Random, count: number, size: number): Int32Array {
  const indices = allIndices(count);
  for (let next = 0; next < Math.min(size, count); next++) {
    const other = next + Math.floor(random() * (count - next));
    const drawn = indices[other];
    indices[other] = indices[next];
    indices[next] = drawn;
  }
  return indices.slice(0, size);
}

export function shuffle(random: Random, items: Int32Array): void {
  for (let last = items.length - 1; last > 0; last--) {
    const other = (random() * (last + 1)) | 0;
    const drawn = items[other];
    items[other] = items[last];
    items[last] = drawn;
  }
}

/** An index, with a chance in proportion to its weight; -1 if all weights are 0. */
export function drawWeighted(random: Random, weights: Float64Array): number {
  let left = random() * total(weights);
  let drawn = -1;
  for (let index = 0; index < weights.length && left >= 0; index++) {
    if (weights[index] > 0) drawn = index;
    left -= weights[index];
  }
  return drawn;
}
