import { checkInteger, checkNotNegative, checkPositive, show } from '../../input/checks.js';
import { areStrings, toLabels, type ClassOf, type Label } from '../../input/labels.js';
import { ownOptions, type RunOptions } from '../../input/run-options.js';
import { toColumn, toTable, type DenseRows, type Table } from '../../input/table.js';
import { runInSlices } from '../../runtime/steps.js';
import { randomFrom } from '../../sampling/random.js';
import { backpropagate, type TrainingTask } from './backpropagation.js';
import { mlpClassifier, mlpModel, type MlpClassifier, type MlpModel } from './mlp-model.js';
import type { Layer } from './network.js';
import { standardize, undoInputs, undoOutput } from './scaling.js';

export interface MlpOptions extends RunOptions {
  /** What the targets are. Default: classes if they are strings, and otherwise quantities. */
  readonly task?: 'regression' | 'classification';
  /** The units of each hidden layer. Default [32]. */
  readonly hidden?: readonly number[];
  /** Passes over the rows. Default 100, or for few rows enough to make 20,000 steps. */
  readonly epochs?: number;
  /** The size of the first steps, which falls evenly to 0. Default: 0.01, or less for a wide layer. */
  readonly learningRate?: number;
  /** The share of each step that is added to the next, below 1. Default 0.8. */
  readonly momentum?: number;
  /**
   * Adds half this times the squared weights to the mean loss. Default: 0.1 for quantities, or for classes a quarter of
   * the columns up to 4, divided by the rows or by 200 if they are fewer.
   */
  readonly weightDecay?: number;
  /** Decides the first weights and the order of the rows. Default 0. */
  readonly seed?: number;
}

const OPTIONS = ['task', 'hidden', 'epochs', 'learningRate', 'momentum', 'weightDecay', 'seed'];

/** 160 MB with their velocities. */
const MOST_WEIGHTS = 1e7;

/**
 * Fits a multilayer perceptron by backpropagation with momentum. Columns and targets are standardized inside, and the
 * model takes and gives them as they were. Requires dense rows.
 */
export function trainMlp(
  rows: DenseRows,
  targets: ArrayLike<number>,
  options?: MlpOptions & { task?: 'regression' },
): Promise<MlpModel>;
export function trainMlp<Given extends Label>(
  rows: DenseRows,
  labels: ArrayLike<Given>,
  options?: MlpOptions & { task?: 'classification' },
): Promise<MlpClassifier<ClassOf<Given>>>;
export function trainMlp(
  rows: DenseRows,
  targets: ArrayLike<number>,
  options?: MlpOptions,
): Promise<MlpModel | MlpClassifier>;
export async function trainMlp(
  rows: DenseRows,
  targets: ArrayLike<Label>,
  options: MlpOptions = {},
): Promise<MlpModel | MlpClassifier | MlpClassifier<Label>> {
  const { task = areStrings(targets) ? 'classification' : 'regression' } = ownOptions(
    'trainMlp',
    options,
    OPTIONS,
  );
  const table = toTable(rows);
  if (task === 'classification') {
    const { names, members } = toLabels(targets, table.count, 2, Infinity);
    const places = new Float64Array(table.count);
    members.forEach((group, place) => group.forEach((row) => (places[row] = place)));
    return mlpClassifier(await fit(table, places, names.length, options), names);
  }
  if (task !== 'regression')
    throw new RangeError(`task must be "regression" or "classification", but is ${show(task)}.`);
  const values = toColumn('targets', targets as ArrayLike<number>, table.count);
  const scaling = standardize({ values, count: table.count, features: 1 });
  const layers = await fit(table, values, 1, options);
  undoOutput(layers[layers.length - 1], scaling);
  return mlpModel(layers);
}

async function fit(
  table: Table,
  targets: Float64Array,
  outputs: number,
  options: MlpOptions,
): Promise<Layer[]> {
  const task = { table, targets, ...settingsFor(table, outputs, options) };
  const scaling = standardize(table);
  const layers = await runInSlices(backpropagate(task, randomFrom(options.seed)), options.signal);
  undoInputs(layers[0], scaling);
  return layers;
}

function settingsFor(
  table: Table,
  outputs: number,
  options: MlpOptions,
): Omit<TrainingTask, 'table' | 'targets'> {
  const { hidden = [32], epochs = Math.max(100, Math.ceil(20_000 / table.count)), momentum = 0.8 } = options;
  // More columns offer more ways to overfit. Against a handful of rows, the decay would win outright.
  const { weightDecay = (outputs > 1 ? Math.min(table.features / 4, 4) : 0.1) / Math.max(table.count, 200) } =
    options;
  if (!Array.isArray(hidden))
    throw new TypeError(`hidden must list the units of each layer, as in [32], but is ${show(hidden)}.`);
  const sizes = [
    ...Array.from(hidden, (units, depth) => checkInteger(`hidden[${depth}]`, units, 1)),
    outputs,
  ];
  const weights = sizes.reduce(
    (sum, units, depth) => sum + units * ((sizes[depth - 1] ?? table.features) + 1),
    0,
  );
  if (weights > MOST_WEIGHTS)
    throw new RangeError(`This network has ${weights} weights, and the limit is 10 million.`);
  if (checkNotNegative('momentum', momentum) >= 1)
    throw new RangeError(`momentum must be below 1, but is ${momentum}.`);
  // A step moves a unit's sum in proportion to the number of its inputs.
  const { learningRate = Math.min(0.01, 0.5 / Math.max(table.features, ...hidden)) } = options;
  return {
    sizes,
    epochs: checkInteger('epochs', epochs, 1),
    learningRate: checkPositive('learningRate', learningRate),
    momentum,
    weightDecay: checkNotNegative('weightDecay', weightDecay),
  };
}
