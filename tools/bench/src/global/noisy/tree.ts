import type { Random } from '@golddigger/testing';
import { sum } from '../problem.js';

export interface TreeSettings {
  depth: number;
  /** The fewest rows in a leaf. */
  leaf: number;
  /** The chance that a split considers each column. */
  columnShare: number;
  /** The least fall in the sum of squares that is worth a split. */
  gain: number;
}

/** A regression tree, grown greedily on the rows of `indices`. */
export function growTree(
  rows: number[][],
  targets: number[],
  settings: TreeSettings,
  random: Random,
  indices = [...rows.keys()],
): (row: number[]) => number {
  const n = indices.length;
  const mean = sum(indices, (i) => targets[i]) / n;
  let best = { gain: settings.gain, column: -1, threshold: 0 };
  for (let column = 0; column < rows[0].length && settings.depth > 0; column++) {
    if (random.uniform() > settings.columnShare) continue;
    const sorted = indices.toSorted((a, b) => rows[a][column] - rows[b][column]);
    let excess = 0;
    for (let left = 1; left <= n - settings.leaf; left++) {
      excess += targets[sorted[left - 1]] - mean;
      const [below, above] = [rows[sorted[left - 1]][column], rows[sorted[left]][column]];
      const gain = (excess * excess * n) / (left * (n - left));
      if (left >= settings.leaf && below < above && gain > best.gain)
        best = { gain, column, threshold: (below + above) / 2 };
    }
  }
  if (best.column < 0) return () => mean;
  const isLeft = (row: number[]): boolean => row[best.column] < best.threshold;
  const [left, right] = [true, false].map((side) => {
    const part = indices.filter((i) => isLeft(rows[i]) === side);
    return growTree(rows, targets, { ...settings, depth: settings.depth - 1 }, random, part);
  });
  return (row) => (isLeft(row) ? left : right)(row);
}
