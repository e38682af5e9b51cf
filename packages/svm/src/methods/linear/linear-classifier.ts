import { total } from '../../algebra/vectors.js';
import { classesFromJSON, labelsAt, type Label } from '../../input/labels.js';
import type { AnyRow, AnyRows } from '../../input/sparse-rows.js';
import { toColumn } from '../../input/table.js';
import type { ClassModel } from '../../models/class-model.js';
import { fitFromJSON } from '../../models/stored-fit.js';
import { stored, type Stored } from '../../models/stored-format.js';
import { tableFromJSON, tableToJSON } from '../../models/stored-tables.js';
import type { Fit } from '../../solver/problem.js';
import { calibrationFromJSON, probabilityOf, type Calibration } from '../probability/platt.js';
import { valuesAt, valuesAtEach, weightRows, type Planes } from './planes.js';

/**
 * A machine for each class, which tells it from the rest: the highest decision value wins. Two classes have a single
 * machine, whose decision value is positive for the second.
 */
export interface LinearClassifier<Class extends Label = number> extends ClassModel<Class> {
  /** For each machine, a weight per column. */
  readonly weights: readonly (readonly number[])[];
  readonly biases: readonly number[];
  /** Converged if every machine did. The gap is the largest of theirs; the objective and iterations are sums. */
  readonly fit: Fit;
  /** `weights[m] · row + biases[m]` for each machine. */
  decisionValues(row: AnyRow): Float64Array;
  decisionValuesBatch(rows: AnyRows, options?: { threads?: number }): Float64Array[];
  /** One for each of `classes`, summing to 1. Requires training with `probabilities: true`. */
  probabilities(row: AnyRow): Float64Array;
  probabilitiesBatch(rows: AnyRows, options?: { threads?: number }): Float64Array[];
  toJSON(): LinearClassifierJSON;
}

export interface LinearClassifierJSON extends Stored<'linear-classifier'> {
  readonly classes: Label[];
  readonly weights: number[][];
  readonly biases: number[];
  readonly fit: Fit;
  /** Whether a row may have more columns than there are weights. */
  readonly isOpen: boolean;
  /** One for each machine, if there are probabilities. */
  readonly calibrations?: Calibration[];
}

export function machinesFor(classes: number): number {
  return classes === 2 ? 1 : classes;
}

export function linearClassifier<Class extends Label>(
  classes: Class[],
  planes: Planes,
  fit: Fit,
  calibrations?: readonly Calibration[],
): LinearClassifier<Class> {
  const size = planes.biases.length;
  const winner = (values: Float64Array, first: number = 0): number => {
    if (size === 1) return Number(values[first] > 0);
    let best = 0;
    for (let place = 1; place < size; place++) if (values[first + place] > values[first + best]) best = place;
    return best;
  };
  const predictBatch: LinearClassifier<Class>['predictBatch'] = (rows, options) => {
    const all = valuesAtEach(planes, rows, options);
    const places: number[] = [];
    for (let first = 0; first < all.length; first += size) places.push(winner(all, first));
    return labelsAt(classes, places);
  };
  const decisionValuesBatch = (rows: AnyRows, options?: { threads?: number }): Float64Array[] => {
    const all = valuesAtEach(planes, rows, options);
    return Array.from({ length: all.length / size }, (_, row) => all.subarray(row * size, (row + 1) * size));
  };
  const weigh = (values: Float64Array): Float64Array => {
    if (!calibrations)
      throw new TypeError('This classifier has no probabilities: train it with { probabilities: true }.');
    const own = values.map((value, index) => Math.max(probabilityOf(calibrations[index], value), 1e-300));
    if (size === 1) return Float64Array.of(1 - own[0], own[0]);
    const sum = total(own);
    return own.map((probability) => probability / sum);
  };
  let weights: LinearClassifier['weights'] | undefined;
  return Object.freeze<LinearClassifier<Class>>({
    features: planes.features,
    classes: Object.freeze(classes),
    get weights() {
      return (weights ??= Object.freeze(weightRows(planes).map((row) => Object.freeze(row))));
    },
    biases: Object.freeze([...planes.biases]),
    fit: Object.freeze(fit),
    predict: (row) => classes[winner(valuesAt(planes, row))],
    predictBatch,
    decisionValues: (row) => valuesAt(planes, row),
    decisionValuesBatch,
    probabilities: (row) => weigh(valuesAt(planes, row)),
    probabilitiesBatch: (rows, options) => decisionValuesBatch(rows, options).map(weigh),
    toJSON: (mode?: unknown) => ({
      ...stored('linear-classifier'),
      classes: [...classes],
      weights: tableToJSON({ values: planes.weights, count: size, features: planes.features }, mode),
      biases: [...planes.biases],
      fit: { ...fit },
      isOpen: planes.isOpen,
      ...(calibrations && { calibrations: calibrations.map((calibration) => ({ ...calibration })) }),
    }),
  });
}

export function linearClassifierFromJSON(json: LinearClassifierJSON): LinearClassifier<Label> {
  const classes = classesFromJSON(json.classes, Infinity);
  const { values, count, features } = tableFromJSON(json.weights, undefined, 'weights');
  const needed = machinesFor(classes.length);
  if (count !== needed)
    throw new RangeError(`${classes.length} classes need ${needed} rows of weights, not ${count}.`);
  const biases = toColumn('biases', json.biases, count);
  const planes = { weights: values, biases, features, isOpen: json.isOpen === true };
  const calibrations =
    json.calibrations && Array.from(biases, (_, index) => calibrationFromJSON(json.calibrations?.[index]));
  return linearClassifier(classes, planes, fitFromJSON(json.fit), calibrations);
}
