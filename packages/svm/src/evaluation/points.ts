import { stageRows, type AnyTable } from '../input/any-table.js';
import { columnMeans, type Table } from '../input/table.js';
import type { SimdKernel } from '../kernels/resolve-kernel.js';

// How the float64 loops turn a pair of points into a kernel value; assembly/transforms.ts has the same numbers.
export const EXP2_OF_DISTANCE = 1;
const POWER = 2;
const TANH = 3;
const EXP2_OF_PRODUCT = 4;

/**
 * An exponent made from a dot product and two norms loses about log10(norm) digits. Up to this norm float32 still
 * has two for the farthest outlier, and more for the rest: enough to steer by.
 */
export const LARGEST_SINGLE_SHARE = 30_000;

/** How rows become points, as assembly/packing.ts reads it: scale, offset, normWeight, and a centre unless it is 0. */
export type Encoding = readonly number[];

export interface DoubleForm {
  readonly form: number;
  readonly parameter: number;
  readonly encoding: Encoding;
}

/**
 * The RBF kernel works from the differences of the rows as given, so it is exact however far out they lie.
 * Only the linear kernel measures from `centre`.
 */
export function doubleForm(kernel: SimdKernel, centre: Iterable<number> = []): DoubleForm {
  switch (kernel.name) {
    case 'linear':
      return { form: POWER, parameter: 1, encoding: [1, 0, 0, ...centre] };
    case 'polynomial':
      return {
        form: POWER,
        parameter: kernel.degree,
        encoding: [Math.sqrt(kernel.gamma), kernel.offset / 2, 0],
      };
    case 'sigmoid':
      return { form: TANH, parameter: 1, encoding: [Math.sqrt(kernel.gamma), kernel.offset / 2, 0] };
    case 'rbf':
      return { form: EXP2_OF_DISTANCE, parameter: -kernel.gamma * Math.LOG2E, encoding: [1, 0, 0] };
  }
}

/** Points whose dot product and shares are the RBF kernel's base-2 exponent. Any centre near the mean will do. */
export function productForm(gamma: number, centre: Iterable<number>): DoubleForm {
  return {
    form: EXP2_OF_PRODUCT,
    parameter: 1,
    encoding: [Math.sqrt(2 * gamma * Math.LOG2E), 0, -0.5, ...centre],
  };
}

export function singleEncoding(gamma: number, table: AnyTable, members?: Int32Array): Encoding {
  return productForm(gamma, unevenCentre(someRows(table, 128, members))).encoding;
}

/** Near enough to the mean to keep the digits of rows far from the origin. */
export function roughCentre(table: AnyTable, members?: Int32Array): Float64Array {
  return columnMeans(someRows(table, 32, members));
}

/**
 * A centre that leaves many zeros: a column's commonest value if a quarter of the rows have it, or else its mean.
 * Also gives the number of values in a row that then differ from the centre, on average.
 */
export function commonCentre(table: AnyTable): { centre: Float64Array; nonzeros: number } {
  const some = someRows(table, 24);
  const centre = columnMeans(some);
  let nonzeros = table.features;
  for (let column = 0; column < table.features; column++) nonzeros -= takeCommonest(centre, some, column);
  return { centre, nonzeros };
}

/** Finds the candidate by Boyer and Moore's vote, and returns the share of rows that it turns to 0. */
function takeCommonest(centre: Float64Array, { values, count, features }: Table, column: number): number {
  let candidate = 0;
  let votes = 0;
  for (let at = column; at < values.length; at += features) {
    if (votes === 0) candidate = values[at];
    votes += values[at] === candidate ? 1 : -1;
  }
  votes = 0;
  for (let at = column; at < values.length; at += features) if (values[at] === candidate) votes++;
  if (4 * votes < count) return 0;
  centre[column] = candidate;
  return votes / count;
}

/** Evenly spaced rows of the table, or of its `members`. */
function someRows(table: AnyTable, most: number, members?: Int32Array): Table {
  const all = members?.length ?? table.count;
  const step = Math.ceil(all / most);
  const rows = new Int32Array(Math.ceil(all / step) || 0).map((_, at) => members?.[at * step] ?? at * step);
  const values = new Float64Array(rows.length * table.features);
  stageRows(values, table, rows);
  return { values, count: rows.length, features: table.features };
}

/**
 * The column means, each moved by its own small share of the column's spread. Equal columns would otherwise add
 * equal products, which round the same way again and again: on 40 of them the error was three times its bound.
 */
function unevenCentre(table: Table): Float64Array {
  const { values, count, features } = table;
  const means = columnMeans(table);
  const distances = new Float64Array(features);
  for (let at = 0; at < values.length;) {
    for (let k = 0; k < features; k++) distances[k] += Math.abs(values[at++] - means[k]);
  }
  return means.map((mean, k) => mean + ((((k * k * Math.SQRT2) % 1) - 0.5) * distances[k]) / (4 * count));
}

/** A bound on the size of the kernel, from the largest squared length of a point in its `doubleForm`. */
export function largestValue(kernel: SimdKernel, largestNorm: () => number): number {
  if (kernel.name === 'rbf' || kernel.name === 'sigmoid') return 1;
  return kernel.name === 'linear'
    ? largestNorm()
    : (largestNorm() + Math.abs(kernel.offset)) ** kernel.degree;
}
