import { show } from './checks.js';
import type { Labels } from './labels.js';
import { largestSize, toColumn } from './table.js';

export interface WeightOptions {
  /** A number of at least 0 for each row, which multiplies `c`: a weight of 2 is the row given twice. Default 1. */
  readonly sampleWeights?: ArrayLike<number>;
}

/** A weight for each row. Requires one above 0, and given `labels`, one in every class. */
export function toWeights({ sampleWeights }: WeightOptions, count: number, labels?: Labels): Float64Array {
  if (sampleWeights === undefined) return new Float64Array(count).fill(1);
  const weights = toColumn('sampleWeights', sampleWeights, count);
  const row = weights.findIndex((weight) => weight < 0);
  if (row !== -1)
    throw new RangeError(`In sampleWeights, row ${row} must be at least 0, but is ${weights[row]}.`);
  if (!weights.some((weight) => weight > 0)) throw new RangeError('sampleWeights are all 0.');
  const empty = labels?.members.findIndex((rows) => rows.every((member) => weights[member] === 0)) ?? -1;
  if (empty !== -1)
    throw new RangeError(`sampleWeights are 0 for every row of class ${show(labels?.names[empty])}.`);
  return weights;
}

/** The mean of the weights that are above 0. It is exact if they are equal, and cannot overflow. */
export function meanWeight(weights: Float64Array): number {
  const largest = largestSize(weights);
  let [sum, count] = [0, 0];
  for (let row = 0; row < weights.length; row++) {
    sum += weights[row] / largest;
    if (weights[row] > 0) count++;
  }
  return largest * (sum / count);
}

/** `c` times each weight. */
export function rowCosts(c: number, weights: Float64Array): Float64Array {
  const costs = new Float64Array(weights.length);
  for (let row = 0; row < costs.length; row++) costs[row] = c * weights[row];
  if (costs.includes(Infinity)) throw new RangeError('c times a sample weight overflows float64.');
  return costs;
}

/** Shares out `sum` among the rows in this order, each taking up to its limit. */
export function fillInOrder(limits: Float64Array, order: Int32Array, sum: number): Float64Array {
  const shares = new Float64Array(limits.length);
  for (const row of order) sum -= shares[row] = Math.min(limits[row], sum);
  return shares;
}
