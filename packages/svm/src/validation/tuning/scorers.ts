import { show } from '../../input/checks.js';
import type { Label } from '../../input/labels.js';
import { balancedAccuracy, f1Score, precisionScore, recallScore } from '../label-metrics.js';
import { logLoss, rocAuc } from '../probability-metrics.js';

/** Scores the held-out predictions of all folds together. Higher is better. */
export type ScoreFunction<Value> = (actual: Value[], predicted: Value[], sampleWeights: number[]) => number;

export type ClassifierScore =
  'accuracy' | 'balancedAccuracy' | 'precision' | 'recall' | 'f1' | 'auc' | 'logLoss';

export type SvrScore = 'meanSquaredError' | 'meanAbsoluteError' | 'r2';

/** A score that was asked for. */
export interface Scorer {
  /** The model's method whose results are scored. Default: its predictions. */
  readonly reads?: 'decisionValuesBatch' | 'probabilitiesBatch';
  score(actual: never[], outputs: never[], sampleWeights: number[]): number;
  /** How far a score is from perfect. If that is unknown, higher is better. */
  loss?(score: number): number;
}

const fromOne = (score: number): number => Math.max(1 - score, 0);

function weightedMean(weights: number[], valueAt: (row: number) => number): number {
  const sum = weights.reduce((all, weight, row) => all + weight * valueAt(row), 0);
  return sum / weights.reduce((all, weight) => all + weight);
}

function chosen<Name extends string>(score: unknown, scorers: Record<Name, Scorer>): Scorer | undefined {
  if (score === undefined) return undefined;
  if (typeof score === 'string' && Object.hasOwn(scorers, score)) return scorers[score as Name];
  if (typeof score !== 'function')
    throw new RangeError(
      `score must be a function or one of ${Object.keys(scorers).join(', ')}, but is ${show(score)}.`,
    );
  return {
    score(actual, predicted, weights) {
      const value: unknown = score(actual, predicted, weights);
      if (typeof value === 'number' && Math.abs(value) !== Infinity) return value;
      throw new TypeError(`score must return a finite number or NaN, but returned ${show(value)}.`);
    },
  };
}

export function classifierScorer(
  score: unknown,
  classes: Label[],
  given: Label | undefined,
): Scorer | undefined {
  if (given !== undefined && !['precision', 'recall', 'f1'].includes(score as string))
    throw new TypeError('positive is only for a score of precision, recall or f1.');
  if (given !== undefined && !classes.includes(given))
    throw new RangeError(`positive is ${show(given)}, but the classes are ${classes.map(show).join(', ')}.`);
  const positive = given ?? (classes.length === 2 ? classes[1] : undefined);
  const ofClass = (metric: typeof f1Score): Scorer => ({
    score: (actual, predicted, sampleWeights) => metric(actual, predicted, { positive, sampleWeights }),
    loss: fromOne,
  });
  return chosen<ClassifierScore>(score, {
    accuracy: {
      score: (actual, predicted, weights) =>
        weightedMean(weights, (row) => Number(actual[row] === predicted[row])),
      loss: fromOne,
    },
    balancedAccuracy: {
      score: (actual, predicted, sampleWeights) => balancedAccuracy(actual, predicted, { sampleWeights }),
      loss: fromOne,
    },
    precision: ofClass(precisionScore),
    recall: ofClass(recallScore),
    f1: ofClass(f1Score),
    auc: {
      reads: classes.length === 2 ? 'decisionValuesBatch' : 'probabilitiesBatch',
      score: (actual, scores, sampleWeights) => rocAuc(actual, scores, { classes, sampleWeights }),
      loss: fromOne,
    },
    logLoss: {
      reads: 'probabilitiesBatch',
      score: (actual, probabilities, sampleWeights) =>
        logLoss(actual, probabilities, { classes, sampleWeights }),
      loss: (value) => value,
    },
  });
}

/** `unit` is the targets' deviation. Each loss is a squared error in that unit. */
export function svrScorer(score: unknown, unit: number): Scorer | undefined {
  const meanError =
    (power: number): Scorer['score'] =>
    (actual: number[], predicted: number[], weights) =>
      weightedMean(weights, (row) => Math.abs(actual[row] - predicted[row]) ** power);
  return chosen<SvrScore>(score, {
    meanSquaredError: { score: meanError(2), loss: (error) => error / unit ** 2 },
    meanAbsoluteError: { score: meanError(1), loss: (error) => (error / unit) ** 2 },
    r2: {
      score(actual, predicted, weights) {
        const mean = weightedMean(weights, (row) => actual[row]);
        return (
          1 -
          meanError(2)(actual, predicted, weights) / weightedMean(weights, (row) => (actual[row] - mean) ** 2)
        );
      },
      loss: fromOne,
    },
  });
}
