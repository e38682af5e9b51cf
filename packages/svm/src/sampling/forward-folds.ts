import { refuseMisspelt } from '../input/misspelt.js';
import { indexRange, requireWhole, type Fold } from './fold.js';

export interface ForwardFoldOptions {
  /** At least 1. Default 5. */
  folds?: number;
  /** Samples left out between each training set and its test set: as many as a target looks ahead. Default 0. */
  gap?: number;
}

/**
 * Splits `count` samples, ordered in time, so that no fold trains on its own future. The last `folds` runs of
 * `floor(count / (folds + 1))` samples are tested in turn, each by a fit on everything up to `gap` before it.
 */
export function forwardFolds(count: number, { folds, gap }?: ForwardFoldOptions): Fold[];
export function forwardFolds(count: number, options: ForwardFoldOptions = {}): Fold[] {
  refuseMisspelt(options, ['folds', 'gap']);
  const { folds = 5, gap = 0 } = options;
  requireWhole('count', count, 0);
  requireWhole('folds', folds, 1);
  requireWhole('gap', gap, 0);
  const testSize = Math.floor(count / (folds + 1));
  const firstTest = count - folds * testSize;
  if (testSize < 1 || firstTest <= gap) {
    const enough = (folds + 1) * (gap + 1);
    throw new RangeError(
      `${count} samples are too few for ${folds} folds with a gap of ${gap}; ${enough} would do.`,
    );
  }

  return indexRange(0, folds).map((fold) => {
    const start = firstTest + fold * testSize;
    return { train: indexRange(0, start - gap), test: indexRange(start, start + testSize) };
  });
}
