import { drawIndices, randomFrom } from './random.js';

/** A copy of `items` in an order that depends only on the seed and their number. */
export function shuffled<Item>(items: readonly Item[], seed: number): Item[] {
  return Array.from(drawIndices(randomFrom(seed), items.length, items.length), (index) => items[index]);
}
