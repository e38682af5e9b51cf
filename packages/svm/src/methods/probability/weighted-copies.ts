import { total } from '../../algebra/vectors.js';
import { meanWeight } from '../../input/sample-weights.js';

/** Whole weights that sum to more than this are taken for a survey's, and not for counts. */
const MOST_COPIES = 1e6;

/**
 * A probability depends on how much each row weighs, and on how many observations lie behind it. Whole weights count
 * copies of a row. Any others tell only its importance, and it is one observation. The two results have the same sum.
 */
export function weightedCopies(weights: Float64Array): { copies: Float64Array; weights: Float64Array } {
  const copies = weights.map(Math.round);
  const areWhole = weights.every((weight, row) => Math.abs(weight - copies[row]) <= 1e-12 * weight);
  if (areWhole && total(copies) <= MOST_COPIES) return { copies, weights: copies };
  const mean = meanWeight(weights);
  return {
    copies: weights.map((weight) => Number(weight > 0)),
    weights: weights.map((weight) => weight / mean),
  };
}
