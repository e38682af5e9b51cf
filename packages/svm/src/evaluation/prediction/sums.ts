import { AddressSpaceError } from '../../runtime/address-space.js';
import type { Backend } from '../../runtime/backend.js';

export interface BatchOptions {
  threads?: number;
  backend?: Backend;
}

/** The function `x → Σ weights[s] · K(vectors[slots[s]], x)`. Several may share the vectors. */
export interface Term {
  readonly slots: Int32Array;
  readonly weights: Float64Array;
}

/** Evaluates some terms in float64, leaving out the kernel's constant. */
export interface Sums<Queries> {
  /** The value of each term at the one row of `query`. */
  at(query: Queries): Float64Array;
  /** The same for one row after another. A row's values do not depend on the other rows, nor on `threads`. */
  atEach(queries: Queries, options?: BatchOptions): Float64Array;
}

/** Sums from a function that writes those of one row. */
export function rowByRow<Queries extends { count: number }>(
  terms: number,
  write: (queries: Queries, row: number, out: Float64Array, offset: number) => void,
): Sums<Queries> {
  const atEach = (queries: Queries): Float64Array => {
    const out = new Float64Array(queries.count * terms);
    for (let row = 0; row < queries.count; row++) write(queries, row, out, row * terms);
    return out;
  };
  return { at: atEach, atEach };
}

/** A batch cannot wait for the memory that a fit holds, such as another fold's. It then goes row by row. */
export function withBatches<Queries>(
  at: Sums<Queries>['at'],
  inBatch: Sums<Queries>['atEach'],
): Sums<Queries> {
  const atEach: Sums<Queries>['atEach'] = (queries, options) => {
    try {
      return inBatch(queries, options);
    } catch (error) {
      if (error instanceof AddressSpaceError) return at(queries);
      throw error;
    }
  };
  return { at, atEach };
}

/** Writes each term's value, given the kernel's value at each vector. */
export function weigh(
  terms: readonly Term[],
  kernels: Float64Array,
  out: Float64Array,
  offset: number,
): void {
  for (let term = 0; term < terms.length; term++) {
    const { slots, weights } = terms[term];
    let sum = 0;
    for (let at = 0; at < slots.length; at++) sum += weights[at] * kernels[slots[at]];
    out[offset + term] = sum;
  }
}
