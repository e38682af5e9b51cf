/** A copy of `items` in an order that depends only on the seed and their number (Fisher and Yates). */
export function shuffled<Item>(items: readonly Item[], seed: number): Item[] {
  if (!Number.isSafeInteger(seed)) throw new RangeError(`seed must be a whole number, not ${String(seed)}.`);
  const order = [...items];
  let state = BigInt(seed);
  for (let last = order.length - 1; last > 0; last--) {
    // Knuth's 64-bit linear congruential generator, of which only the high bits are random enough to use.
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    const other = Number((state * BigInt(last + 1)) >> 64n);
    [order[last], order[other]] = [order[other], order[last]];
  }
  return order;
}
