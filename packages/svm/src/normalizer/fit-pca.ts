import { EigenvalueDecomposition } from 'ml-matrix';
import { checkInteger, checkOptions, checkPositive, show } from '../input/checks.js';
import type { Rows } from '../input/table.js';
import { covariance } from './covariance.js';
import { fitNormalizer, normalizer, type Normalizer } from './normalizer.js';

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
export function fitPcaNormalizer(rows: Rows, options: PcaOptions = {}): Normalizer {
  checkOptions('fitPcaNormalizer', options, ['variance', 'components', 'whiten']);
  const { variance = 0.99, components: wanted, whiten = false } = options;
  if (checkPositive('variance', variance) > 1)
    throw new RangeError(`variance is a share and must be at most 1, but is ${variance}.`);
  if (wanted !== undefined) checkInteger('components', wanted, 1);
  if (wanted !== undefined && options.variance !== undefined)
    throw new TypeError('components replaces variance: give only one of them.');
  if (typeof whiten !== 'boolean')
    throw new TypeError(`whiten must be true or false, but is ${show(whiten)}.`);

  const standard = fitNormalizer(rows);
  const columns = standard.means.length;
  if (columns > MAX_COLUMNS)
    throw new RangeError(`PCA takes at most ${MAX_COLUMNS} columns, not ${columns}.`);
  if (standard.scales.every((scale) => scale === 0))
    throw new RangeError('PCA needs rows that differ, but every column is constant.');
  const axes = principalAxes(covariance(standard.transformBatch(rows)));
  if (wanted !== undefined && wanted > axes.length)
    throw new RangeError(`components is ${wanted}, but the rows vary in only ${axes.length} directions.`);

  const components = axes.slice(0, wanted ?? countHolding(variance, axes)).map((axis) => {
    const largest = axis.weights.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    const factor = Math.sign(largest) / (whiten ? Math.sqrt(axis.variance) : 1);
    return axis.weights.map((weight) => weight * factor + 0);
  });
  return normalizer({ ...standard, components });
}

interface Axis {
  readonly variance: number;
  readonly weights: number[];
}

function principalAxes(matrix: Float64Array[]): Axis[] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, {
    assumeSymmetric: true,
  });
  const total = realEigenvalues.reduce((sum, value) => sum + value);
  return realEigenvalues
    .map((variance, index) => ({ variance, weights: eigenvectorMatrix.getColumn(index) }))
    .filter(({ variance }) => variance > NEGLIGIBLE * total)
    .sort((a, b) => b.variance - a.variance);
}

function countHolding(share: number, axes: Axis[]): number {
  const total = axes.reduce((sum, axis) => sum + axis.variance, 0);
  let held = 0;
  return axes.findIndex((axis) => (held += axis.variance) >= share * total) + 1;
}
