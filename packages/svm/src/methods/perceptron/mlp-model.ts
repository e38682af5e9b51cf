import { largestPlace } from '../../algebra/vectors.js';
import { checkInteger, show } from '../../input/checks.js';
import { classesFromJSON, labelsAt, type Label, type LabelBatch } from '../../input/labels.js';
import { refuseMisspelt } from '../../input/misspelt.js';
import { rowOf, toArrays, toRow, toTable, type Row, type DenseRows } from '../../input/table.js';
import type { Model } from '../../models/kernel-model.js';
import { stored, type Stored } from '../../models/stored-format.js';
import { Network, softmax, type Layer } from './network.js';

/** A multilayer perceptron that predicts a number. */
export interface MlpModel extends Model {
  predictBatch(rows: DenseRows, options?: { threads?: number }): Float64Array;
  toJSON(): MlpJSON;
}

/** A multilayer perceptron that predicts its likeliest class. */
export interface MlpClassifier<Class extends Label = number> {
  readonly features: number;
  /** The labels, in rising order. */
  readonly classes: readonly Class[];
  predict(row: Row): Class;
  predictBatch(rows: DenseRows, options?: { threads?: number }): LabelBatch<Class>;
  /** One for each of `classes`, summing to 1. */
  probabilities(row: Row): Float64Array;
  probabilitiesBatch(rows: DenseRows, options?: { threads?: number }): Float64Array[];
  toJSON(): MlpJSON;
}

export interface MlpJSON extends Stored<'mlp'> {
  /** For each layer, for each unit, its weights and then its bias. They apply to raw rows. */
  readonly layers: number[][][];
  readonly classes?: Label[];
}

/** The parts of a model that do not depend on what its outputs mean. */
function runner(layers: Layer[]): {
  features: number;
  at(row: Row): Float64Array;
  atEach(rows: DenseRows, options?: { threads?: number }): Float64Array[];
  toJSON(): MlpJSON;
} {
  const network = new Network(layers);
  const features = layers[0].inputs;
  return {
    features,
    at: (row) => network.run(toRow(row, features)).slice(),
    atEach: (rows, options = {}) => {
      refuseMisspelt(options, ['threads']);
      const { threads = 1 } = options;
      checkInteger('threads', threads, 1);
      const table = toTable(rows, features);
      return Array.from({ length: table.count }, (_, row) => network.run(rowOf(table, row)).slice());
    },
    toJSON: () => ({
      ...stored('mlp'),
      layers: layers.map(({ inputs, units, weights }) =>
        toArrays({ values: weights, count: units, features: inputs + 1 }),
      ),
    }),
  };
}

export function mlpModel(layers: Layer[]): MlpModel {
  const { features, at, atEach, toJSON } = runner(layers);
  return Object.freeze<MlpModel>({
    features,
    predict: (row) => at(row)[0],
    predictBatch: (rows, options) => Float64Array.from(atEach(rows, options), (outputs) => outputs[0]),
    toJSON,
  });
}

export function mlpClassifier<Class extends Label>(layers: Layer[], classes: Class[]): MlpClassifier<Class> {
  const { features, at, atEach, toJSON } = runner(layers);
  return Object.freeze<MlpClassifier<Class>>({
    features,
    classes: Object.freeze(classes),
    predict: (row) => classes[largestPlace(at(row))],
    predictBatch: (rows, options) => labelsAt(classes, atEach(rows, options).map(largestPlace)),
    probabilities: (row) => softmax(at(row)),
    probabilitiesBatch: (rows, options) => atEach(rows, options).map(softmax),
    toJSON: () => ({ ...toJSON(), classes: [...classes] }),
  });
}

export function mlpFromJSON(json: MlpJSON): MlpModel | MlpClassifier<Label> {
  if (!Array.isArray(json.layers) || json.layers.length === 0)
    throw new TypeError(`layers must be an array of at least one layer, but is ${show(json.layers)}.`);
  const layers = json.layers.map((units, depth): Layer => {
    const width = depth === 0 ? undefined : json.layers[depth - 1].length + 1;
    const { values, count, features } = toTable(units, width, `layers[${depth}]`);
    return { inputs: features - 1, units: count, weights: values };
  });
  const classes = json.classes === undefined ? undefined : classesFromJSON(json.classes, Infinity);
  const [outputs, needed] = [layers[layers.length - 1].units, classes?.length ?? 1];
  if (outputs !== needed)
    throw new RangeError(`The last layer has ${outputs} units where ${needed} are expected.`);
  return classes ? mlpClassifier(layers, classes) : mlpModel(layers);
}
