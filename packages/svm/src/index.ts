export type { Fold } from './validation/fold.js';
export { forwardFolds, type ForwardFoldOptions } from './validation/forward-folds.js';
export { kFolds, type KFoldOptions } from './validation/k-folds.js';
export { regressionScores, type RegressionScores } from './validation/regression-scores.js';
