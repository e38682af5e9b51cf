import { isSparse, type AnyTable } from '../../input/any-table.js';

/** No value lies more spreads than this from its mean. By its deviation alone, a rare flag would become a spike. */
const FURTHEST = 4;

export interface ColumnSpreads {
  readonly means: Float64Array;
  readonly variances: Float64Array;
  /** The standard deviation, or more if the column has outliers. 0 for a constant column. */
  readonly spreads: Float64Array;
}

/** A row of weight 0 counts only towards the furthest value. */
export function columnSpreads(
  table: AnyTable,
  weights: Float64Array = new Float64Array(table.count).fill(1),
): ColumnSpreads {
  const { values, count, features } = table;
  const sparse = isSparse(table) ? table : undefined;
  const whole = weights.reduce((sum, weight) => sum + weight, 0);
  const [means, variances, spreads, listed, listedWeights] = [0, 0, 0, 0, 0].map(
    () => new Float64Array(features),
  );
  const each = (visit: (value: number, column: number, weight: number) => void): void => {
    for (let row = 0, at = 0; row < count; row++) {
      for (const end = sparse ? sparse.starts[row + 1] : at + features; at < end; at++)
        visit(values[at], sparse ? sparse.indices[at] : at % features, weights[row]);
    }
  };
  // Summing differences from the first row keeps the digits of data far from the origin, and a constant exact.
  each((value, k, weight) => (means[k] += sparse ? (weight * value) / whole : weight * (value - values[k])));
  if (!sparse && count > 0) means.forEach((sum, k) => (means[k] = values[k] + sum / whole));
  each((value, column, weight) => {
    const distance = Math.abs(value - means[column]);
    variances[column] += (weight * distance * distance) / whole;
    spreads[column] = Math.max(spreads[column], distance / FURTHEST);
    listed[column]++;
    listedWeights[column] += weight;
  });
  means.forEach((mean, column) => {
    const zeros = count - listed[column];
    if (zeros > 0) variances[column] += ((whole - listedWeights[column]) / whole) * mean * mean;
    if (!Number.isFinite(variances[column]))
      throw new RangeError('The rows or targets overflow float64: scale them down.');
    const spread = Math.max(
      spreads[column],
      Math.sqrt(variances[column]),
      zeros > 0 ? Math.abs(mean) / FURTHEST : 0,
    );
    // Below this, it is only the rounding of the mean.
    spreads[column] = spread > 1e-11 * Math.abs(mean) ? spread : 0;
  });
  return { means, variances, spreads };
}
