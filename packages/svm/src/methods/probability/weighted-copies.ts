import { total } from '../../algebra/vectors.js';
import { meanWeight } from '../../input/sample-weights.js';

/** Whole weights that sum to more than this are taken for a survey's, and not for counts. */
const MOST_COPIES = 1e6;

/** Weights in lowest terms are counts only if the lightest is at most this. */
const MOST_OF_LIGHTEST = 10;

const isWhole = (weight: number): boolean => Math.abs(weight - Math.round(weight)) <= 1e-12 * weight;

/** Where only the weights' ratios count: the least whole numbers in those ratios, or else the ratios to the lightest. */
export function lowestTerms(weights: Float64Array): Float64Array {
  const least = weights.reduce((low, weight) => (weight > 0 && weight < low ? weight : low), Infinity);
  const ratios = weights.map((weight) => weight / least);
  for (let lightest = 1; lightest <= MOST_OF_LIGHTEST; lightest++)
    if (ratios.every((ratio) => isWhole(ratio * lightest))) return ratios.map((ratio) => ratio * lightest);
  return ratios;
}

/**
 * A probability depends on how much each row weighs, and on how many observations lie behind it. Whole weights count
 * copies of a row. Any others tell only its importance, and it is one observation. The two results have the same sum.
 */
export function weightedCopies(weights: Float64Array): { copies: Float64Array; weights: Float64Array } {
  const copies = weights.map(Math.round);
  if (weights.every(isWhole) && total(copies) <= MOST_COPIES) return { copies, weights: copies };
  const mean = meanWeight(weights);
  return {
    copies: weights.map((weight) => Number(weight > 0)),
    weights: weights.map((weight) => weight / mean),
  };
}
