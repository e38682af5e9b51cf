import { refuseMisspelt } from '../input/misspelt.js';
import { indexRange, requireWhole, type Fold } from './fold.js';
import { shuffled } from './shuffled.js';

export interface KFoldOptions {
  /** At least 2. Default 5. */
  folds?: number;
  /** Shuffles the samples first. Without it, each fold tests one run of consecutive samples. */
  seed?: number;
}

/**
 * Splits `count` samples so that each is tested exactly once, by a fold that trains on all the samples it does
 * not test. Test sets differ in size by at most one. For samples ordered in time use `forwardFolds`.
 */
export function kFolds(count: number, { folds, seed }?: KFoldOptions): Fold[];
export function kFolds(count: number, options: KFoldOptions = {}): Fold[] {
  refuseMisspelt(options, ['folds', 'seed']);
  const { folds = 5, seed } = options;
  requireWhole('count', count, 0);
  requireWhole('folds', folds, 2);
  if (count < folds) throw new RangeError(`${folds} folds need at least ${folds} samples, not ${count}.`);

  const indices = indexRange(0, count);
  const order = seed === undefined ? indices : shuffled(indices, seed);
  const startOf = (fold: number): number => fold * Math.floor(count / folds) + Math.min(fold, count % folds);
  return indexRange(0, folds).map((fold) => {
    const tested = new Set(order.slice(startOf(fold), startOf(fold + 1)));
    return { train: indices.filter((i) => !tested.has(i)), test: indices.filter((i) => tested.has(i)) };
  });
}
