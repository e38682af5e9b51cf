/** A stream of random numbers fixed by a seed and a stream number, so that no generator state needs saving. */
export class Random {
  #counter = 0;
  readonly #key: number;
  readonly #salt: number;

  constructor(seed: number, stream: number) {
    // The mixing leaves zero as it is, so without the constants seed 0 would open every stream with 0.
    const mixed = scramble(scramble(Math.floor(seed / 2 ** 32) + 0x9e3779b9) ^ seed);
    this.#key = scramble(mixed + stream);
    this.#salt = scramble(scramble(stream + 0x6a09e667) - mixed);
  }

  /** In (0, 1). */
  uniform(): number {
    return ((scramble(scramble(this.#key + this.#counter++) ^ this.#salt) >>> 0) + 0.5) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.uniform();
  }

  /** A whole number from 0 to `count - 1`. */
  index(count: number): number {
    return Math.floor(count * this.uniform());
  }

  /** Bell-shaped with mean 0 and variance 1, and much cheaper than a true normal variate. */
  bell(): number {
    return 2 * (this.uniform() + this.uniform() + this.uniform()) - 3;
  }

  /** A point of the unit cube. */
  point(dimension: number): Float64Array {
    const point = new Float64Array(dimension);
    for (let i = 0; i < dimension; i++) point[i] = this.uniform();
    return point;
  }
}

/**
 * Repeatable random numbers in [0, 1), to use in place of `Math.random`: a counter with an odd step, scrambled. The
 * sequence repeats after 2³² numbers, and is not for secrets.
 */
export function seededRandom(seed: number): () => number {
  if (!Number.isSafeInteger(seed))
    throw new RangeError(`seed must be a whole number, but is ${String(seed)}.`);
  const counter = Int32Array.of(scramble(seed ^ scramble(Math.floor(seed / 2 ** 32))));
  return () => (scramble((counter[0] += 0x9e3779b9) | 0) >>> 0) / 2 ** 32;
}

/** A one-to-one mixing of 32 bits, by shifts and odd multipliers. */
function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b);
  return twice ^ (twice >>> 16);
}
