// What a search trains on: rows that are scaled, or records that are encoded, anew for each fold.
import { pickAnyRows } from '../../input/any-table.js';
import { show } from '../../input/checks.js';
import type { Label } from '../../input/labels.js';
import { areRecords, numberIn, toColumns, toNumber, type DataRecord } from '../../input/records.js';
import type { AnyRows } from '../../input/sparse-rows.js';
import { toTable } from '../../input/table.js';
import { typedColumns, type ColumnTypes } from '../../methods/encoder/column-types.js';
import { encodedModel } from '../../methods/encoder/encoded-model.js';
import { encodeRows } from '../../methods/encoder/encoder.js';
import { learnEncoder } from '../../methods/encoder/fit-encoder.js';
import { columnSpreads } from '../../methods/normalizer/column-spreads.js';
import { rowNormalizer } from '../../methods/normalizer/normalize-rows.js';
import { normalizedModel } from '../../methods/normalizer/normalized-model.js';
import { normalizer } from '../../methods/normalizer/normalizer.js';
import type { AnyModel } from '../../models/class-model.js';
import { copyRows, toRowSource } from '../fold-rows.js';

/** What has been learnt from some rows. */
export interface Preparation {
  /** The summed variance of the prepared columns: half the mean squared distance between two rows. */
  variance(): number;
  rows(chosen: readonly number[]): AnyRows;
  /** The model that takes what the caller gave. */
  bundle(model: AnyModel): AnyModel;
}

export interface Source {
  readonly count: number;
  /** The default of `searchRows`. */
  readonly searchRows: number;
  /** The labels or targets, as they were given or as their column has them. */
  readonly outcomes: ArrayLike<unknown>;
  readonly advice?: string;
  /** Learns from the `chosen` rows alone. Requires weights above 0 for them. */
  prepare(chosen: readonly number[], weights: Float64Array, normalize: boolean): Preparation;
}

const SEARCHED_RECORDS = 5000;

export function toSource(
  data: AnyRows | readonly DataRecord[],
  outcomes: ArrayLike<unknown> | string,
  task: 'classes' | 'numbers',
  columns: ColumnTypes | undefined,
): Source {
  if (areRecords(data)) return recordSource(data, outcomes, task, columns);
  const source = toRowSource(data as AnyRows);
  if (columns !== undefined) throw new TypeError('columns is an option for records, and these are rows.');
  return {
    count: source.table.count,
    searchRows: Infinity,
    outcomes,
    prepare(chosen, weights, normalize) {
      const own = Float64Array.from(chosen, (row) => weights[row]);
      const { variances, spreads } = columnSpreads(pickAnyRows(source.table, chosen), own);
      const scales = spreads.map((spread) => (!normalize ? 1 : spread > 0 ? 1 / spread : 0));
      // The RBF kernel sees only differences, so columns are scaled but not moved. Sparse rows then stay sparse.
      const scaler = normalizer({ means: new Float64Array(scales.length), scales });
      return {
        variance: () => variances.reduce((sum, variance, column) => sum + variance * scales[column] ** 2, 0),
        rows: (rows) => rowNormalizer(scaler).each(copyRows(source, rows)),
        bundle: (model) => normalizedModel(model, scaler),
      };
    },
  };
}

function recordSource(
  records: readonly DataRecord[],
  given: ArrayLike<unknown> | string,
  task: 'classes' | 'numbers',
  types: ColumnTypes | undefined,
): Source {
  const isNamed = typeof given === 'string';
  const columns = typedColumns(records, types, isNamed ? given.trim() : undefined);
  const outcomes = isNamed ? namedOutcomes(records, given.trim(), task) : given;
  const numbers = task === 'numbers' && Array.isArray(outcomes) && outcomes.map(parsed);
  const leak = columns.find(({ values }) =>
    values.every((value, row) => plain(value) === plain((numbers || outcomes)?.[row])),
  );
  return {
    count: records.length,
    searchRows: SEARCHED_RECORDS,
    outcomes: numbers || outcomes,
    advice:
      leak &&
      `The column ${show(leak.name)} is what the model is to predict, so its score means nothing. Give that name in place of the array.`,
    prepare(chosen, weights, normalize) {
      const encoder = learnEncoder(columns, chosen, weights, normalize);
      const rows = (some: readonly number[]): Float64Array[] => encodeRows(encoder.columns, columns, some);
      const own = Float64Array.from(chosen, (row) => weights[row]);
      return {
        variance: () => columnSpreads(toTable(rows(chosen)), own).variances.reduce((sum, each) => sum + each),
        rows,
        bundle: (model) => encodedModel(model, encoder),
      };
    },
  };
}

/** A value as text, without the differences that reading a record removes. */
function plain(value: unknown): string {
  return String(value).trim().toLowerCase();
}

/** A target that a CSV library left as text. Anything else stays, to be refused as it is. */
function parsed(target: unknown): unknown {
  const value = typeof target === 'string' ? numberIn(target.trim()) : NaN;
  return Number.isNaN(value) ? target : value;
}

function namedOutcomes(records: readonly DataRecord[], name: string, task: 'classes' | 'numbers'): Label[] {
  const cells = toColumns(records, (key) => key === name).cells.get(name);
  if (!cells) throw new RangeError(`No record has the column ${show(name)}.`);
  const outcomes = Array.from(records, (_, row) => {
    const outcome = task === 'numbers' ? toNumber(cells[row], name, row) : cells[row];
    if (outcome !== undefined && !Number.isNaN(outcome)) return outcome;
    throw new TypeError(
      `In record ${row}, ${show(name)} is missing, and it is what the model is to predict.`,
    );
  });
  return task === 'numbers' ? outcomes : asWritten(records, name, outcomes);
}

/**
 * Labels that equal the caller's own, so that predictions can be compared with them: each class is spelt as in its
 * first record. Booleans become 0 and 1, since "false" would pass for true.
 */
function asWritten(records: readonly DataRecord[], name: string, cells: Label[]): Label[] {
  const spellings = new Map<string, unknown>();
  cells.forEach((cell, row) => {
    if (spellings.has(String(cell))) return;
    spellings.set(String(cell), Object.entries(records[row]).find(([key]) => key.trim() === name)?.[1]);
  });
  const hasText = [...spellings.values()].some((label) => typeof label === 'string');
  return cells.map((cell) => (hasText ? String : Number)(spellings.get(String(cell))));
}
