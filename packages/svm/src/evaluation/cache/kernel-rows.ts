import type { Steps } from '../../runtime/steps.js';
import { roundUp } from '../../runtime/workspace.js';

/** The points of one class, which lie side by side. */
export interface Block {
  readonly start: number;
  readonly count: number;
}

/** A table's rows sorted into blocks. A *point* is a place in that order. */
export interface Layout {
  /** The row of each point. Each block is padded to a whole line of a panel with copies of its last. */
  readonly rows: Int32Array;
  readonly blocks: readonly Block[];
}

/** Computes runs of the kernel matrix in float64. A value does not depend on what else is asked for with it. */
export interface KernelRows {
  /** A bound on the size of any value. */
  readonly largestValue: number;
  /** What a value costs, in multiplications. */
  readonly work: number;

  /** A point's part in `Evaluator.shiftOf`, for a coefficient of 1. */
  shiftAt(point: number): number;

  /** Readies one block or two, which until the next call are the only ones that `fill` is given or given points of. */
  cover(blocks: readonly Block[]): void;

  /** Writes each point's values against `block` at its address. Up to seven slots after them are overwritten. */
  fill(points: number[], addresses: number[], block: Block): Steps;
}

export function layOut(classes: readonly Int32Array[]): Layout {
  const rows = new Int32Array(classes.reduce((sum, { length }) => sum + roundUp(length, 8), 0));
  let end = 0;
  const blocks = classes.map((members) => {
    const start = end;
    end += roundUp(members.length, 8);
    rows.fill(members[members.length - 1], start, end).set(members, start);
    return { start, count: members.length };
  });
  return { rows, blocks };
}

export function isIn(point: number, { start, count }: Block): boolean {
  return point >= start && point < start + count;
}

/** Room for `count` values and the slots that `fill` overwrites. */
export function rowBytesFor(count: number): number {
  return roundUp(count + 7, 8) * 8;
}
