import { checkOptions, show } from '../../input/checks.js';
import { areSigns, toLabels, toSigns, type Label, type Labels } from '../../input/labels.js';
import { toWeights, type WeightOptions } from '../../input/sample-weights.js';
import type { AnyRows } from '../../input/sparse-rows.js';
import { toColumn, type Row, type Rows } from '../../input/table.js';
import { checkModel } from '../../models/check-model.js';
import type { AnyModel } from '../../models/class-model.js';
import type { KernelModel, Model } from '../../models/kernel-model.js';
import { stored, type Stored } from '../../models/stored-format.js';
import { jsonOf } from '../../models/stored-tables.js';
import type { Backend } from '../../runtime/backend.js';
import { fitPlatt, probabilityOf, type Calibration } from './platt.js';
import { weightedCopies } from './weighted-copies.js';

/** A model whose `predict` gives the probability of +1, or of a classifier's second class. */
export interface CalibratedModel<Inner extends Model = KernelModel> extends Model {
  /** Gives the decision values. */
  readonly model: Inner;
  readonly calibration: Calibration;
  predict(row: Parameters<Inner['predict']>[0] | Row): number;
  predictBatch(
    rows: Parameters<Inner['predictBatch']>[0] | Rows,
    options?: { threads?: number; backend?: Backend },
  ): Float64Array;
  toJSON(): CalibratedModelJSON;
}

/** The same around a classifier whose labels are strings. */
export interface CalibratedClassifier<Inner extends AnyModel> extends Omit<CalibratedModel<Model>, 'model'> {
  readonly model: Inner;
  predict(row: Parameters<Inner['predict']>[0] | Row): number;
  predictBatch(
    rows: Parameters<Inner['predictBatch']>[0] | Rows,
    options?: { threads?: number; backend?: Backend },
  ): Float64Array;
}

export interface CalibratedModelJSON extends Stored<'calibrated-model'> {
  readonly calibration: Calibration;
  /** Its `predict` is what is calibrated. A classifier is wrapped in the type `decision-values`. */
  readonly model: Stored;
}

/** What a classifier may offer in place of a number from `predict`. */
interface Classifying extends AnyModel {
  readonly classes: readonly Label[];
  decisionValues?(row: Row): Float64Array;
  decisionValuesBatch?(rows: Rows, options?: object): Float64Array[];
  probabilities(row: Row): Float64Array;
  probabilitiesBatch(rows: Rows, options?: object): Float64Array[];
}

/**
 * Turns any model's decision values into probabilities, by Platt's method.
 *
 * Requires labels of +1 and -1, or a classifier of two classes and labels of those. The rows must be ones that `model`
 * was not trained on: its own would make it overconfident.
 */
export function calibratedModel<Inner extends Model>(
  model: Inner,
  rows: AnyRows | Parameters<Inner['predictBatch']>[0],
  labels: ArrayLike<number>,
  options?: WeightOptions,
): CalibratedModel<Inner>;
/** The same for a classifier whose labels are strings. */
export function calibratedModel<Inner extends AnyModel>(
  model: Inner,
  rows: AnyRows | Parameters<Inner['predictBatch']>[0],
  labels: ArrayLike<Label>,
  options?: WeightOptions,
): CalibratedClassifier<Inner>;
// `ReturnType` and `Parameters` read the last signature.
export function calibratedModel<Inner extends Model>(
  model: Inner,
  rows: AnyRows,
  labels: ArrayLike<number>,
): CalibratedModel<Inner>;
export function calibratedModel<Inner extends AnyModel>(
  model: Inner,
  rows: AnyRows | Parameters<Inner['predictBatch']>[0],
  labels: ArrayLike<Label>,
  options: WeightOptions = {},
): CalibratedClassifier<Inner> {
  checkOptions('calibratedModel', options, ['sampleWeights']);
  const decider = 'classes' in checkModel(model) ? decisionsOf(model) : (model as AnyModel as Model);
  const found = decider.predictBatch(rows as Rows);
  const checked = twoClasses(model, labels, found.length);
  const signs = checked.values.map((value) => (value === checked.classes[1] ? 1 : -1));
  const { weights } = weightedCopies(toWeights(options, signs.length, checked));
  const calibration = fitPlatt(toColumn('decision values', found, signs.length), signs, weights);
  return withCalibration(model, decider, calibration);
}

function twoClasses(model: AnyModel, labels: ArrayLike<Label>, count: number): Labels {
  const { classes } = model as Partial<Classifying>;
  if (!classes) return toSigns('calibratedModel', labels as ArrayLike<number>, count);
  const checked = toLabels(labels, count);
  const stranger = checked.names.find((name) => !classes.includes(name));
  if (stranger === undefined || areSigns(checked.names)) return checked;
  throw new RangeError(
    `labels has the class ${show(stranger)}, but the model's are ${classes.map(show).join(' and ')}.`,
  );
}

/** A classifier of two classes, as a model whose `predict` is positive for the second. */
export function decisionsOf(model: AnyModel): Model {
  const { classes, decisionValues, decisionValuesBatch, probabilities, probabilitiesBatch } =
    model as Classifying;
  if (classes?.length !== 2) {
    throw new RangeError(
      `calibratedModel takes a classifier of two classes, but this has ${show(classes?.length)}: train it with { probabilities: true }.`,
    );
  }
  const logOf = (probability: number): number => Math.log(Math.max(probability, Number.MIN_VALUE));
  const read = ([first, second]: Float64Array): number =>
    decisionValues ? first : logOf(second) - logOf(first);
  return {
    features: model.features,
    predict: (row) => read((decisionValues ?? probabilities).call(model, row)),
    predictBatch: (rows, options) =>
      Float64Array.from((decisionValuesBatch ?? probabilitiesBatch).call(model, rows, options), read),
    toJSON: (mode?: unknown) => ({ ...stored('decision-values'), model: jsonOf(model, mode) }),
  };
}

/** `decider` is `model` itself, or its `decisionsOf`. */
export function withCalibration<Inner extends AnyModel>(
  model: Inner,
  decider: Model,
  calibration: Calibration,
): CalibratedClassifier<Inner> {
  return Object.freeze<CalibratedClassifier<Inner>>({
    model,
    calibration,
    features: model.features,
    predict: (row) => probabilityOf(calibration, decider.predict(row)),
    predictBatch: (rows, options) =>
      decider.predictBatch(rows, options).map((decision) => probabilityOf(calibration, decision)),
    toJSON: (mode?: unknown) => ({
      ...stored('calibrated-model'),
      calibration: { ...calibration },
      model: jsonOf(decider, mode),
    }),
  });
}
