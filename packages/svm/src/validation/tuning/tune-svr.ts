import { checkOptions } from '../../input/checks.js';
import type { DataRecord } from '../../input/records.js';
import { meanWeight, toWeights } from '../../input/sample-weights.js';
import type { AnyRows } from '../../input/sparse-rows.js';
import { toColumn } from '../../input/table.js';
import { rbf } from '../../kernels/kernels.js';
import { columnSpreads } from '../../methods/normalizer/column-spreads.js';
import { trainSvr } from '../../methods/regression/train-svr.js';
import type { SvmModel } from '../../models/solved-model.js';
import { kFolds } from '../../sampling/k-folds.js';
import { svrScorer, type ScoreFunction, type SvrScore } from './scorers.js';
import { searchFolds } from './search-folds.js';
import { search, type Family } from './search.js';
import { toSource } from './sources.js';
import {
  rangeOf,
  TUNING_OPTIONS,
  type Range,
  type Tuned,
  type TunedOnRecords,
  type TuningOptions,
} from './tuning.js';

export interface SvrTrial {
  readonly c: number;
  readonly gamma: number;
  readonly epsilon: number;
  /** Over the held-out rows, each counting as its weight. */
  readonly meanSquaredError: number;
  /** Present if a `score` was asked for. */
  readonly score?: number;
}

export interface SvrTuningOptions extends TuningOptions<SvrTrial> {
  /** It may also be fixed at 0. */
  readonly epsilon?: Range;
  /** What the search improves. Default: the mean squared error. */
  readonly score?: SvrScore | ScoreFunction<number>;
}

/**
 * Searches `c`, `gamma` and `epsilon` of an RBF regression for the least cross-validated squared error, and refits it
 * on every row. The columns are normalized inside each fold. By default `c` runs from 2⁻⁶ to 2¹⁰ times the targets'
 * standard deviation, and `epsilon` from 2⁻⁹ to 1 times. For rows in time order, pass `forwardFolds` as `folds`.
 */
export function tuneSvr(
  rows: AnyRows,
  targets: ArrayLike<number>,
  options?: SvrTuningOptions,
): Promise<Tuned<SvmModel, SvrTrial>>;
/** The same for records. `targets` may be the name of their column. Each fold learns its own encoding. */
export function tuneSvr(
  records: readonly DataRecord[],
  targets: ArrayLike<number | string> | string,
  options?: SvrTuningOptions,
): Promise<TunedOnRecords<SvmModel, SvrTrial>>;
// A call takes the first signature that fits, and `ReturnType` the last: both must be that of rows.
// eslint-disable-next-line @typescript-eslint/unified-signatures
export function tuneSvr(
  rows: AnyRows,
  targets: ArrayLike<number>,
  options?: SvrTuningOptions,
): Promise<Tuned<SvmModel, SvrTrial>>;
export async function tuneSvr(
  data: AnyRows | readonly DataRecord[],
  targets: ArrayLike<number | string> | string,
  options: SvrTuningOptions = {},
): Promise<object> {
  checkOptions('tuneSvr', options, [...TUNING_OPTIONS, 'epsilon']);
  const source = toSource(data, targets, 'numbers', options.columns);
  const { count } = source;
  const { searchRows = source.searchRows } = options;
  const actual = toColumn('targets', source.outcomes as ArrayLike<number>, count);
  const weights = toWeights(options, count);
  const unit = Math.sqrt(columnSpreads({ values: actual, count, features: 1 }, weights).variances[0]) || 1;
  const usualC = unit / meanWeight(weights);
  // 0 has no place on a logarithmic scale, so it is left out of the point.
  const epsilons = options.epsilon === 0 ? [] : [rangeOf('epsilon', options.epsilon, unit, [-9, 0])];

  const family: Family<SvmModel, SvrTrial> = {
    folds: searchFolds({ ...options, searchRows }, weights, (rows, choice) => kFolds(rows.length, choice)),
    actual,
    sampleWeights: weights,
    weights,
    scorer: svrScorer(options.score, unit),
    ranges: [rangeOf('c', options.c, usualC, [-6, 10]), ...epsilons],
    usual: [usualC, ...epsilons.map(() => unit / 10)],
    train: (rows, chosen, [gamma, c, epsilon = 0], controls) =>
      trainSvr(
        rows,
        chosen.map((row) => actual[row]),
        {
          ...{ kernel: rbf(gamma), c, epsilon, tolerance: unit / 1000, ...controls },
          sampleWeights: chosen.map((row) => weights[row]),
        },
      ),
    loss: (row, predicted: number) => (predicted - actual[row]) ** 2,
    objective: (loss) => Math.log((options.score ? loss : loss / unit ** 2) + 1e-12),
    describe: (meanSquaredError, [gamma, c, epsilon = 0]) => ({ c, gamma, epsilon, meanSquaredError }),
  };
  return search(source, family, options);
}
