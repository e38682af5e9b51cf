import { checkPositive, show } from '../../input/checks.js';
import type { ColumnTypes } from '../../methods/encoder/column-types.js';
import type { EncodedModel } from '../../methods/encoder/encoded-model.js';
import type { AnyModel } from '../../models/class-model.js';
import type { NormalizedModel } from '../../methods/normalizer/normalized-model.js';
import type { Backend } from '../../runtime/backend.js';
import type { FoldChoice } from '../../sampling/fold-choice.js';

/** The least and the greatest value to try, or the only one. */
export type Range = number | readonly [number, number];

export interface TuningOptions<Trial> extends FoldChoice {
  readonly c?: Range;
  /** Of the RBF kernel, on the normalized rows. */
  readonly gamma?: Range;
  /** Default 40. */
  readonly maxTrials?: number;
  /** The trials use about this many rows, and the refit all. Default: 5,000 records, or all rows of numbers. */
  readonly searchRows?: number;
  /** A number of at least 0 for each row. They weigh the fits, the columns' scales and the score. Default 1. */
  readonly sampleWeights?: ArrayLike<number>;
  /** For records, as in `fitEncoder`. */
  readonly columns?: ColumnTypes;
  /** False leaves the columns on their own scales, as tf-idf or pixels should be. Default true. */
  readonly normalize?: boolean;
  /** The most threads for all fits together. Default: one per core. The result does not depend on it. */
  readonly threads?: number;
  /** Forces WebAssembly or the native sweeps, in every fit and prediction. */
  readonly backend?: Backend;
  /** Aborting rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called for each trial, in order. */
  readonly onTrial?: (trial: Trial) => void;
}

export const TUNING_OPTIONS = [
  'c',
  'gamma',
  'maxTrials',
  'searchRows',
  'score',
  'sampleWeights',
  'columns',
  'normalize',
  'folds',
  'seed',
  'threads',
  'backend',
  'signal',
  'onTrial',
];

export interface Tuned<Inner extends AnyModel, Trial> {
  /** Refitted on every row with the best trial's settings. It takes raw rows. */
  readonly model: NormalizedModel<Inner>;
  /** Its score is the best of many, so it flatters the model: judge that on rows kept apart. */
  readonly best: Trial;
  /** In the order tried. One that was given up as too slow to converge has a score of NaN. */
  readonly trials: Trial[];
}

export interface TunedOnRecords<Inner extends AnyModel, Trial> extends Omit<Tuned<Inner, Trial>, 'model'> {
  /** Refitted on every record with the best trial's settings. It takes records. */
  readonly model: EncodedModel<Inner>;
  /** Present if a column of the records is the very thing to be predicted. */
  readonly advice?: string;
}

/** The range given, or else `unit` times these powers of two. */
export function rangeOf(
  name: string,
  given: Range | undefined,
  unit: number,
  powers: [number, number],
): number[] {
  if (given === undefined) return powers.map((power) => unit * 2 ** power);
  const ends: unknown = typeof given === 'number' ? [given, given] : given;
  if (!Array.isArray(ends) || ends.length !== 2)
    throw new TypeError(`${name} must be a number or [least, greatest], but is ${show(given)}.`);
  const [least, greatest] = ends.map((end) => checkPositive(name, end));
  if (least > greatest) throw new RangeError(`${name} must rise, but runs from ${least} to ${greatest}.`);
  return [least, greatest];
}
