import { checkFinite } from '../../input/checks.js';
import type { AnyRow, AnyRows } from '../../input/sparse-rows.js';
import { toColumn } from '../../input/table.js';
import type { Model } from '../../models/kernel-model.js';
import { fitFromJSON } from '../../models/stored-fit.js';
import { stored, type Stored } from '../../models/stored-format.js';
import { listToJSON } from '../../models/stored-tables.js';
import type { Fit } from '../../solver/problem.js';
import { valuesAt, valuesAtEach, weightRows, type Planes } from './planes.js';

/** The function `weights · row + bias`. */
export interface LinearModel extends Model {
  readonly weights: readonly number[];
  readonly bias: number;
  /** Its `objective` is the one minimized, and its `gap` the share by which that could still fall, at most. */
  readonly fit: Fit;
  predict(row: AnyRow): number;
  predictBatch(rows: AnyRows, options?: { threads?: number }): Float64Array;
  toJSON(): LinearModelJSON;
}

export interface LinearModelJSON extends Stored<'linear-model'> {
  readonly weights: number[];
  readonly bias: number;
  readonly fit: Fit;
  /** Whether a row may have more columns than there are weights. */
  readonly isOpen: boolean;
}

/** Requires one plane. */
export function linearModel(planes: Planes, fit: Fit): LinearModel {
  const [bias] = planes.biases;
  let weights: readonly number[] | undefined;
  return Object.freeze<LinearModel>({
    features: planes.features,
    get weights() {
      return (weights ??= Object.freeze(weightRows(planes)[0]));
    },
    bias,
    fit: Object.freeze(fit),
    predict: (row) => valuesAt(planes, row)[0],
    predictBatch: (rows, options) => valuesAtEach(planes, rows, options),
    toJSON: (mode?: unknown) => ({
      ...stored('linear-model'),
      weights: listToJSON(planes.weights, mode),
      bias,
      fit: { ...fit },
      isOpen: planes.isOpen,
    }),
  });
}

export function linearModelFromJSON(json: LinearModelJSON): LinearModel {
  const weights = toColumn('weights', json.weights, json.weights?.length);
  const biases = Float64Array.of(checkFinite('bias', json.bias));
  const planes = { weights, biases, features: weights.length, isOpen: json.isOpen === true };
  return linearModel(planes, fitFromJSON(json.fit));
}
