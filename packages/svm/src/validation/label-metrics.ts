// Each takes labels and predictions as `classificationScores` does. As in scikit-learn, a share of nothing is 0.
import { checkOptions, show } from '../input/checks.js';
import type { Label } from '../input/labels.js';
import type { WeightOptions } from '../input/sample-weights.js';
import { confusionOf } from './classification-scores.js';

export interface LabelMetricOptions extends WeightOptions {
  /** The class to score. Default: the greater of two, or with more classes, the mean over all of them. */
  readonly positive?: Label;
}

/** For one class: the weight of its rows, of the rows predicted as it, and of those that are both. */
type Tally = Record<'actual' | 'predicted' | 'both', number>;

function talliesOf(confusion: number[][]): Tally[] {
  return confusion.map((weights, place) => ({
    actual: weights.reduce((sum, weight) => sum + weight),
    predicted: confusion.reduce((sum, others) => sum + others[place], 0),
    both: weights[place],
  }));
}

function meanOf(tallies: Tally[], share: (tally: Tally) => number): number {
  return tallies.reduce((sum, tally) => sum + (share(tally) || 0), 0) / tallies.length;
}

function scored(
  owner: string,
  labels: ArrayLike<Label>,
  predictions: ArrayLike<Label>,
  options: LabelMetricOptions,
): Tally[] {
  const { positive } = checkOptions(owner, options, ['positive', 'sampleWeights']);
  const { classes, confusion } = confusionOf(labels, predictions, options);
  const tallies = talliesOf(confusion);
  if (positive === undefined && classes.length === 1 && classes[0] !== 1)
    throw new RangeError(
      `${owner} needs the option positive, since ${show(classes[0])} is the only class here.`,
    );
  if (positive === undefined) return classes.length === 2 ? [tallies[1]] : tallies;
  if (classes.includes(positive)) return [tallies[classes.indexOf(positive)]];
  if (classes.length === 1) return [{ actual: 0, predicted: 0, both: 0 }];
  throw new RangeError(`positive is ${show(positive)}, but the classes are ${classes.map(show).join(', ')}.`);
}

/** The share of the rows predicted as a class that are of it. */
export function precisionScore(
  labels: ArrayLike<Label>,
  predictions: ArrayLike<Label>,
  options: LabelMetricOptions = {},
): number {
  return meanOf(
    scored('precisionScore', labels, predictions, options),
    ({ both, predicted }) => both / predicted,
  );
}

/** The share of a class's rows that were predicted as it. */
export function recallScore(
  labels: ArrayLike<Label>,
  predictions: ArrayLike<Label>,
  options: LabelMetricOptions = {},
): number {
  return meanOf(scored('recallScore', labels, predictions, options), ({ both, actual }) => both / actual);
}

/** The harmonic mean of a class's precision and recall. */
export function f1Score(
  labels: ArrayLike<Label>,
  predictions: ArrayLike<Label>,
  options: LabelMetricOptions = {},
): number {
  const tallies = scored('f1Score', labels, predictions, options);
  return meanOf(tallies, ({ both, actual, predicted }) => (2 * both) / (actual + predicted));
}

/** The mean recall of the classes that have rows. */
export function balancedAccuracy(
  labels: ArrayLike<Label>,
  predictions: ArrayLike<Label>,
  options: WeightOptions = {},
): number {
  const { confusion } = confusionOf(
    labels,
    predictions,
    checkOptions('balancedAccuracy', options, ['sampleWeights']),
  );
  return meanOf(
    talliesOf(confusion).filter(({ actual }) => actual > 0),
    ({ both, actual }) => both / actual,
  );
}
