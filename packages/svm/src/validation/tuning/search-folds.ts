import { checkInteger } from '../../input/checks.js';
import { foldsFrom, type FoldChoice } from '../../sampling/fold-choice.js';
import { indexRange, type Fold } from '../../sampling/fold.js';
import { shuffled } from '../../sampling/shuffled.js';

/** However rare a class is, a subset keeps this many of its rows on each side of a fold. */
const FEWEST_OF_A_CLASS = 10;

/**
 * The folds of a search. They leave out the rows of weight 0, and are thinned to about `searchRows` rows, alike in each
 * of the `classes`. `split` makes folds of some rows, by their places.
 */
export function searchFolds(
  options: FoldChoice & { searchRows: number },
  weights: Float64Array,
  split: (rows: number[], choice: { folds?: number; seed: number }) => Fold[],
  classes?: Float64Array,
): Fold[] {
  const { searchRows, seed = 0 } = options;
  if (searchRows !== Infinity) checkInteger('searchRows', searchRows, 1);
  const counts = (row: number): boolean => weights[row] > 0;
  const rows = indexRange(0, weights.length).filter(counts);
  const share = searchRows / rows.length;
  const order = share < 1 ? shuffled(rows, seed) : rows;
  const thinned = (part: number[]): number[] => {
    if (share >= 1) return part.filter(counts);
    const members = new Set(part);
    const groups = new Map<number | undefined, number[]>();
    for (const row of order)
      if (members.has(row) && !groups.get(classes?.[row])?.push(row)) groups.set(classes?.[row], [row]);
    return [...groups.values()]
      .flatMap((group) => group.slice(0, Math.max(FEWEST_OF_A_CLASS, Math.round(share * group.length))))
      .sort((a, b) => a - b);
  };
  const folds = foldsFrom(options, weights.length, (choice) =>
    split(rows, choice).map(({ train, test }) => ({
      train: train.map((at) => rows[at]),
      test: test.map((at) => rows[at]),
    })),
  )
    .map(({ train, test }) => ({ train: thinned(train), test: thinned(test) }))
    .filter(({ train, test }) => train.length > 0 && test.length > 0);
  if (folds.length === 0) throw new RangeError('No fold both trains on and tests a row of a weight above 0.');
  return folds;
}
