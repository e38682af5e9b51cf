import { refuseMisspelt } from '../../input/misspelt.js';
import {
  columnMeans,
  rowOf,
  toArrays,
  toColumn,
  toRow,
  toTable,
  type Row,
  type DenseRows,
  type Rows,
  type Table,
} from '../../input/table.js';
import { stored, storedType, type Stored } from '../../models/stored-format.js';

/** Maps each column to `(value - mean) · scale`, and then onto the `components` if it has any. Immutable. */
export interface Normalizer {
  readonly means: readonly number[];
  /** Reciprocal standard deviations; 0 for a constant column. */
  readonly scales: readonly number[];
  /** With PCA, a row per output column: its weight for each standardized input column. */
  readonly components?: readonly (readonly number[])[];
  transform(row: Row): Float64Array;
  transformBatch(rows: DenseRows): Float64Array[];
  toJSON(): NormalizerJSON;
}

export interface NormalizerJSON extends Stored<'normalizer'> {
  readonly means: number[];
  readonly scales: number[];
  readonly components?: number[][];
}

/** A normalizer from its parts. */
export function normalizer(parts: {
  means: ArrayLike<number>;
  scales: ArrayLike<number>;
  components?: Rows;
}): Normalizer {
  refuseMisspelt(parts, ['means', 'scales', 'components']);
  const means = toColumn('means', parts.means, parts.means?.length);
  const scales = toColumn('scales', parts.scales, means.length);
  const components =
    parts.components === undefined ? undefined : toTable(parts.components, means.length, 'components');
  if (components?.count === 0) throw new RangeError('components is empty: at least one is needed.');
  const normalize = (row: Float64Array): Float64Array => {
    for (let k = 0; k < row.length; k++) row[k] = scales[k] === 0 ? 0 : (row[k] - means[k]) * scales[k];
    return components ? project(components, row) : row;
  };
  return Object.freeze<Normalizer>({
    means: Object.freeze([...means]),
    scales: Object.freeze([...scales]),
    ...(components && { components: Object.freeze(toArrays(components).map((row) => Object.freeze(row))) }),
    transform: (row) => normalize(toRow(row, means.length)),
    transformBatch: (rows) => {
      const table = toTable(rows, means.length);
      return Array.from({ length: table.count }, (_, index) => normalize(rowOf(table, index)));
    },
    toJSON: () => ({
      ...stored('normalizer'),
      means: [...means],
      scales: [...scales],
      ...(components && { components: toArrays(components) }),
    }),
  });
}

function project({ values, count, features }: Table, row: Float64Array): Float64Array {
  const projected = new Float64Array(count);
  for (let component = 0, at = 0; component < count; component++) {
    let sum = 0;
    for (let k = 0; k < features; k++) sum += values[at++] * row[k];
    projected[component] = sum;
  }
  return projected;
}

/** Learns each column's mean and sample standard deviation. A constant column becomes 0. */
export function fitNormalizer(rows: DenseRows): Normalizer {
  const table = toTable(rows);
  const { values, count, features } = table;
  const means = columnMeans(table);
  const squares = new Float64Array(features);
  for (let at = 0; at < values.length;) {
    for (let k = 0; k < features; k++, at++) squares[k] += (values[at] - means[k]) ** 2;
  }
  return normalizer({
    means,
    scales: squares.map((sum, k) => scaleFor(sum / Math.max(1, count - 1), k)),
  });
}

export function scaleFor(variance: number, column: number): number {
  if (!Number.isFinite(variance))
    throw new RangeError(`The variance of column ${column} overflows float64: scale it down.`);
  return variance > 0 ? 1 / Math.sqrt(variance) : 0;
}

export function normalizerFromJSON(json: unknown): Normalizer {
  const type = storedType(json);
  if (type !== 'normalizer') throw new TypeError(`This JSON holds a ${type}, not a normalizer.`);
  return normalizer(json as NormalizerJSON);
}
