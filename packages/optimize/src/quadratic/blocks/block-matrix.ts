import type { Vector } from '../../core/algebra/vector.js';
import { describe } from '../../core/input/describe.js';
import { readFinite } from '../../core/input/numbers.js';
import { checkLimit, lengthOf } from '../../core/input/structure.js';
import type { Hessian } from '../hessian.js';
import { symmetricRows } from '../symmetric-rows.js';

/** Two different blocks of one size, and the Hessian's entry between variable k of one and variable k of the other. */
export type Coupling = readonly [number, number, Vector];

/** @internal A symmetric matrix of dense blocks on the diagonal, and diagonal blocks off it. */
export class BlockMatrix implements Hessian {
  readonly diagonal: Float64Array;
  private readonly blocks: { start: number; size: number; entries: Float64Array }[];
  private readonly couplings: { first: number; second: number; entries: Float64Array }[];

  constructor(blocks: readonly (readonly Vector[])[], couplings: readonly Coupling[]) {
    if (lengthOf('blocks', blocks) === 0) throw new RangeError('blocks is empty.');
    const sizes = Array.from(blocks, (block, b) => lengthOf(`blocks[${b}]`, block));
    let count = sizes.reduce((sum, size) => sum + size * size, 0);
    for (let k = 0; k < lengthOf('couplings', couplings); k++) {
      const name = `couplings[${k}]`;
      if (lengthOf(name, couplings[k]) !== 3) throw new TypeError(`${name} must be [block, block, entries].`);
      const [a, b] = couplings[k];
      if (a === b || ![a, b].every((end) => Number.isInteger(end) && sizes[end] === sizes[a] && end in sizes))
        throw new RangeError(
          `${name} must join two blocks of one size, but joins ${describe(a)} and ${describe(b)}.`,
        );
      count += sizes[a];
    }
    checkLimit('solveBlockQp', count, 2e7, 'entries in blocks and couplings');

    let n = 0;
    this.blocks = sizes.map((size, b) => {
      if (size === 0) throw new RangeError(`blocks[${b}] has no rows.`);
      const entries = new Float64Array(size * size);
      symmetricRows(`blocks[${b}]`, blocks[b], size).forEach((row, i) => entries.set(row, i * size));
      return { start: (n += size) - size, size, entries };
    });
    this.couplings = couplings.map(([a, b, entries], k) => ({
      first: this.blocks[a].start,
      second: this.blocks[b].start,
      entries: readFinite(`couplings[${k}][2]`, entries, sizes[a]),
    }));
    this.diagonal = new Float64Array(n);
    for (const { start, size, entries } of this.blocks)
      for (let i = 0; i < size; i++) this.diagonal[start + i] = entries[i * size + i];
  }

  multiply(x: Float64Array, product: Float64Array, absolute = false): Float64Array {
    for (const { start, size, entries } of this.blocks)
      for (let i = 0; i < size; i++) {
        let sum = 0;
        if (absolute) for (let j = 0; j < size; j++) sum += Math.abs(entries[i * size + j] * x[start + j]);
        else for (let j = 0; j < size; j++) sum += entries[i * size + j] * x[start + j];
        product[start + i] = sum;
      }
    for (const { first, second, entries } of this.couplings)
      for (let k = 0; k < entries.length; k++) {
        const toFirst = entries[k] * x[second + k];
        const toSecond = entries[k] * x[first + k];
        product[first + k] += absolute ? Math.abs(toFirst) : toFirst;
        product[second + k] += absolute ? Math.abs(toSecond) : toSecond;
      }
    return product;
  }
}
