import { checkBoolean, checkOptions } from '../../input/checks.js';
import type { DataRecord } from '../../input/records.js';
import { columnSpreads } from '../normalizer/column-spreads.js';
import { typedColumns, type ColumnTypes, type TypedColumn } from './column-types.js';
import { encoder, type ColumnEncoding, type Encoder } from './encoder.js';

export interface EncoderOptions {
  /** As in `{ id: 'ignore', zip: 'category' }`. By default a column is of numbers if all its values are, even as text. */
  readonly columns?: ColumnTypes;
  /** False centres the numbers, and leaves them on their own scales. Default true. */
  readonly normalize?: boolean;
}

/** Only a column's commonest categories get a place in the row, which is dense. */
const MOST_CATEGORIES = 256;

/**
 * Learns to turn records into rows for any trainer: numbers are standardized, and categories coded one-hot.
 *
 * Requires records without the value to be predicted. Refuses a column of identifiers.
 */
export function fitEncoder(records: readonly DataRecord[], options: EncoderOptions = {}): Encoder {
  const { columns, normalize = true } = checkOptions('fitEncoder', options, ['columns', 'normalize']);
  const typed = typedColumns(records, columns);
  const weights = new Float64Array(records.length).fill(1);
  return learnEncoder(typed, [...records.keys()], weights, checkBoolean('normalize', normalize));
}

/** Learns from the `chosen` rows alone. Requires weights above 0 for them. */
export function learnEncoder(
  columns: readonly TypedColumn[],
  chosen: readonly number[],
  weights: Float64Array,
  normalize: boolean,
): Encoder {
  return encoder(
    columns.map(({ name, type, values }): ColumnEncoding => {
      if (type === 'category') return { name, type, categories: commonest(values, chosen, weights) };
      const present = chosen.filter((row) => !Number.isNaN(values[row]));
      const { means, variances, spreads } = columnSpreads(
        { values: Float64Array.from(present, (row) => values[row]), count: present.length, features: 1 },
        Float64Array.from(present, (row) => weights[row]),
      );
      const scale = !(spreads[0] > 0) ? 0 : normalize ? 1 / Math.sqrt(variances[0]) : 1;
      return { name, type, mean: means[0], scale, marksMissing: present.length < chosen.length };
    }),
  );
}

function commonest(values: readonly string[], chosen: readonly number[], weights: Float64Array): string[] {
  const totals = new Map<string, number>();
  for (const row of chosen) totals.set(values[row], (totals.get(values[row]) ?? 0) + weights[row]);
  const ranked = [...totals].sort(([, a], [, b]) => b - a).map(([category]) => category);
  return ranked.slice(0, MOST_CATEGORIES).sort();
}
