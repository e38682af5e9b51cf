import type { Row, Rows } from '../input/table.js';
import type { Model } from '../models/kernel-model.js';
import type { SvmModel } from '../models/solved-model.js';
import { classPairs, couple } from '../probability/couple.js';
import { probabilityOf, type Calibration } from '../probability/platt.js';
import type { Fit } from '../solver/problem.js';
import { classifierToJSON, type ClassifierJSON } from './classifier-json.js';

/** The machine that tells two classes apart. */
export interface ClassPair {
  /** Its decision value is positive for the second, which is the greater label. */
  readonly classes: readonly [number, number];
  /** Its `supportIndices` count among all the training rows. */
  readonly model: SvmModel;
  readonly calibration?: Calibration;
}

/** A model whose `predict` gives a label: the class that wins most of its pairs, or the least of those that tie. */
export interface Classifier extends Model {
  /** The labels, in rising order. */
  readonly classes: readonly number[];
  readonly pairs: readonly ClassPair[];
  /** Converged if every pair did. The gap is the largest of theirs; the objective and iterations are sums. */
  readonly fit: Fit;
  /** One for each of `classes`, summing to 1. Requires training with `probabilities: true`. */
  probabilities(row: Row): Float64Array;
  probabilitiesBatch(rows: Rows, options?: { threads?: number }): Float64Array[];
  toJSON(): ClassifierJSON;
}

/** Requires a machine for each of `classPairs`, in that order. */
export function classifier(classes: number[], machines: Omit<ClassPair, 'classes'>[]): Classifier {
  const positions = classPairs(classes.length);
  const pairs = positions.map(([i, j], pair): ClassPair =>
    Object.freeze({ classes: Object.freeze([classes[i], classes[j]] as const), ...machines[pair] }),
  );

  // Holds the decisions of only one machine at a time. A byte is enough for the votes of 256 classes.
  function elect(decide: (model: SvmModel) => ArrayLike<number>): Float64Array {
    const count = classes.length;
    let votes: Uint8Array | undefined;
    positions.forEach(([i, j], pair) => {
      const decisions = decide(pairs[pair].model);
      votes ??= new Uint8Array(decisions.length * count);
      for (let row = 0; row < decisions.length; row++) votes[row * count + (decisions[row] > 0 ? j : i)]++;
    });
    return winners(votes as Uint8Array, classes);
  }

  function weigh(decide: (model: SvmModel) => ArrayLike<number>): Float64Array[] {
    const byPair = pairs.map(({ model, calibration }) => {
      if (calibration)
        return Float64Array.from(decide(model)).map((value) => probabilityOf(calibration, value));
      throw new TypeError('This classifier has no probabilities: train it with { probabilities: true }.');
    });
    return Array.from(byPair[0], (_, row) =>
      couple(
        byPair.map((values) => values[row]),
        classes.length,
      ),
    );
  }

  const fits = pairs.map(({ model }) => model.fit);
  return Object.freeze<Classifier>({
    features: pairs[0].model.features,
    classes: Object.freeze(classes),
    pairs: Object.freeze(pairs),
    fit: Object.freeze({
      converged: fits.every((fit) => fit.converged),
      gap: fits.reduce((most, fit) => Math.max(most, fit.gap), 0),
      objective: fits.reduce((sum, fit) => sum + fit.objective, 0),
      iterations: fits.reduce((sum, fit) => sum + fit.iterations, 0),
    }),
    predict: (row) => elect((model) => [model.predict(row)])[0],
    predictBatch: (rows, options) => elect((model) => model.predictBatch(rows, options)),
    probabilities: (row) => weigh((model) => [model.predict(row)])[0],
    probabilitiesBatch: (rows, options) => weigh((model) => model.predictBatch(rows, options)),
    toJSON: () => classifierToJSON(classes, pairs),
  });
}

function winners(votes: Uint8Array, classes: number[]): Float64Array {
  const count = classes.length;
  return new Float64Array(votes.length / count).map((_, row) => {
    let best = 0;
    for (let k = 1; k < count; k++) if (votes[row * count + k] > votes[row * count + best]) best = k;
    return classes[best];
  });
}
