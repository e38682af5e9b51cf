import { EigenvalueDecomposition } from 'ml-matrix';
import { checkInteger, checkOptions, checkPositive, show } from '../../input/checks.js';
import { columnMeans, toTable, type DenseRows } from '../../input/table.js';
import { covariance } from './covariance.js';
import { normalizer, scaleFor, type Normalizer } from './normalizer.js';

export interface PcaOptions {
  /** Keeps the fewest components that hold this share of the variance. Default 0.99. */
  readonly variance?: number;
  /** Keeps this many components instead. */
  readonly components?: number;
  /** Scales each component to a variance of 1. By default distances between standardized rows are kept. */
  readonly whiten?: boolean;
}

/** The decomposition's time grows with the cube of this. */
const MAX_COLUMNS = 1000;

/** A direction with less than this share of the variance holds only rounding. */
const NEGLIGIBLE = 1e-12;

/**
 * Learns a normalizer that standardizes as `fitNormalizer` does, and then projects onto the principal components,
 * largest first. Each component's largest weight is positive.
 */
export function fitPcaNormalizer(rows: DenseRows, options: PcaOptions = {}): Normalizer {
  checkOptions('fitPcaNormalizer', options, ['variance', 'components', 'whiten']);
  const { variance = 0.99, components: wanted, whiten = false } = options;
  if (checkPositive('variance', variance) > 1)
    throw new RangeError(`variance is a share and must be at most 1, but is ${variance}.`);
  if (wanted !== undefined) checkInteger('components', wanted, 1);
  if (wanted !== undefined && options.variance !== undefined)
    throw new TypeError('components replaces variance: give only one of them.');
  if (typeof whiten !== 'boolean')
    throw new TypeError(`whiten must be true or false, but is ${show(whiten)}.`);

  const table = toTable(rows);
  if (table.features > MAX_COLUMNS)
    throw new RangeError(`PCA takes at most ${MAX_COLUMNS} columns, not ${table.features}.`);
  const means = columnMeans(table);
  const covariances = covariance(table, means);
  const scales = covariances.map((line, k) => scaleFor(line[k], k));
  if (scales.every((scale) => scale === 0))
    throw new RangeError('PCA needs rows that differ, but every column is constant.');
  const correlations = covariances.map((line, i) => line.map((value, j) => value * scales[i] * scales[j]));
  const axes = eigenpairsOf(correlations).filter(({ value }) => value > NEGLIGIBLE * table.features);
  if (wanted !== undefined && wanted > axes.length)
    throw new RangeError(`components is ${wanted}, but the rows vary in only ${axes.length} directions.`);

  const components = axes.slice(0, wanted ?? countHolding(variance, axes)).map((axis) => {
    const largest = axis.vector.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    const factor = Math.sign(largest) / (whiten ? Math.sqrt(axis.value) : 1);
    // Adding 0 turns -0, which JSON cannot hold, into 0.
    return axis.vector.map((weight) => weight * factor + 0);
  });
  return normalizer({ means, scales, components });
}

interface Eigenpair {
  readonly value: number;
  /** Of unit length. */
  readonly vector: Float64Array;
}

/** Largest value first. */
function eigenpairsOf(symmetric: Float64Array[]): Eigenpair[] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(symmetric, {
    assumeSymmetric: true,
  });
  return realEigenvalues
    .map((value, column) => ({ value, vector: Float64Array.from(eigenvectorMatrix.getColumn(column)) }))
    .reverse();
}

function countHolding(share: number, axes: Eigenpair[]): number {
  const total = axes.reduce((sum, axis) => sum + axis.value, 0);
  let held = 0;
  return axes.findIndex((axis) => (held += axis.value) >= share * total) + 1;
}
