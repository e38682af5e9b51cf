import { checkBoolean, checkOptions } from '../../input/checks.js';
import { toLabels, type ClassOf, type Label } from '../../input/labels.js';
import type { DataRecord } from '../../input/records.js';
import { meanWeight, toWeights } from '../../input/sample-weights.js';
import type { AnyRows } from '../../input/sparse-rows.js';
import { rbf } from '../../kernels/kernels.js';
import { costsByRow, type ClassWeights } from '../../methods/classification/class-costs.js';
import type { Classifier } from '../../methods/multiclass/classifier.js';
import { trainClassifier } from '../../methods/multiclass/train-classifier.js';
import type { Fold } from '../../sampling/fold.js';
import { stratifiedFolds } from '../../sampling/stratified-folds.js';
import { classifierScorer, type ClassifierScore, type ScoreFunction } from './scorers.js';
import { searchFolds } from './search-folds.js';
import { search, type Family } from './search.js';
import { toSource } from './sources.js';
import { rangeOf, TUNING_OPTIONS, type Tuned, type TunedOnRecords, type TuningOptions } from './tuning.js';

export interface ClassifierTrial {
  readonly c: number;
  readonly gamma: number;
  /** The share of held-out rows that were predicted rightly, each counting as its weight times its class's. */
  readonly accuracy: number;
  /** Present if a `score` was asked for. */
  readonly score?: number;
}

export interface ClassifierTuningOptions extends TuningOptions<ClassifierTrial> {
  /** As for `trainClassifier`. They weigh the accuracy and the score too. */
  readonly classWeights?: ClassWeights;
  /** Whether the refitted model learns probabilities. Default: only if the score needs them. */
  readonly probabilities?: boolean;
  /** What the search improves. Default: the accuracy. */
  readonly score?: ClassifierScore | ScoreFunction<Label>;
  /** The class whose precision, recall or F1 is the score. Default: the greater of two, or the mean over more. */
  readonly positive?: Label;
}

/**
 * Searches `c` and `gamma` of an RBF classifier for the best cross-validated score, and refits it on every row.
 * The columns are normalized inside each fold. By default `c` runs from 2⁻³ to 2¹², over the mean sample weight.
 */
export function tuneClassifier<Given extends Label = number>(
  rows: AnyRows,
  labels: ArrayLike<Given>,
  options?: ClassifierTuningOptions,
): Promise<Tuned<Classifier<ClassOf<Given>>, ClassifierTrial>>;
/** The same for records, of which the column named holds the labels. Each fold learns its own encoding. */
export function tuneClassifier(
  records: readonly DataRecord[],
  label: string,
  options?: ClassifierTuningOptions,
): Promise<TunedOnRecords<Classifier<string> | Classifier<number>, ClassifierTrial>>;
/** The same for records, with their labels apart. */
export function tuneClassifier<Given extends Label = number>(
  records: readonly DataRecord[],
  labels: ArrayLike<Given>,
  options?: ClassifierTuningOptions,
): Promise<TunedOnRecords<Classifier<ClassOf<Given>>, ClassifierTrial>>;
// A call takes the first signature that fits, and `ReturnType` the last: both must be that of rows.
// eslint-disable-next-line @typescript-eslint/unified-signatures
export function tuneClassifier<Given extends Label = number>(
  rows: AnyRows,
  labels: ArrayLike<Given>,
  options?: ClassifierTuningOptions,
): Promise<Tuned<Classifier<ClassOf<Given>>, ClassifierTrial>>;
export async function tuneClassifier(
  data: AnyRows | readonly DataRecord[],
  labels: ArrayLike<Label> | string,
  options: ClassifierTuningOptions = {},
): Promise<object> {
  const known = [...TUNING_OPTIONS, 'classWeights', 'probabilities', 'positive'];
  const { classWeights, seed } = checkOptions('tuneClassifier', options, known);
  const source = toSource(data, labels, 'classes', options.columns);
  const { count } = source;
  const checked = toLabels(source.outcomes as ArrayLike<Label>, count);
  const actual = Array.from(source.outcomes as ArrayLike<Label>);
  const sampleWeights = toWeights(options, count, checked);
  const scorer = classifierScorer(options.score, checked.names, options.positive);
  const needsProbabilities = scorer?.reads === 'probabilitiesBatch';
  const { probabilities = needsProbabilities, searchRows = source.searchRows } = options;
  checkBoolean('probabilities', probabilities);
  const split = (rows: number[], choice: object): Fold[] =>
    stratifiedFolds(
      rows.map((row) => actual[row]),
      choice,
    );
  const usualC = 1 / meanWeight(sampleWeights);

  const family: Family<Classifier, ClassifierTrial> = {
    folds: searchFolds({ ...options, searchRows }, sampleWeights, split, checked.values),
    actual,
    sampleWeights,
    weights: costsByRow({ classWeights, sampleWeights }, checked),
    scorer,
    ranges: [rangeOf('c', options.c, usualC, [-3, 12])],
    usual: [usualC],
    train: (rows, chosen, [gamma, c], controls, isFinal) =>
      trainClassifier(
        rows,
        chosen.map((row) => actual[row]),
        {
          ...{ kernel: rbf(gamma), c, classWeights, seed, ...controls },
          sampleWeights: chosen.map((row) => sampleWeights[row]),
          probabilities: isFinal ? probabilities : needsProbabilities,
        },
      ),
    loss: (row, predicted: Label) => Number(predicted !== actual[row]),
    // The logarithm keeps the settings that learn nothing from hiding the differences among the good ones.
    // The last term is far less than one error, and breaks a tie in favour of the smoother function.
    objective: (error, [gamma, c]) =>
      Math.log(error + 1 / count) + (1e-4 / count) * Math.log((c / usualC) * gamma),
    describe: (error, [gamma, c]) => ({ c, gamma, accuracy: 1 - error }),
  };
  return search(source, family, options);
}
