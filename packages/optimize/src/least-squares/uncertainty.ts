import { addScaled, allFinite, norm, subtract } from '../core/algebra/vector.js';
import type { Box } from '../core/input/box.js';
import type { VectorFunction } from '../core/objective/vector-function.js';
import { columnError, Orthogonalization } from './orthogonalization.js';
import type { Linearization } from './squares-model.js';

/** How well the data pin the fit down, if the residuals are independent and of equal variance. */
export interface Uncertainty {
  /** One for each variable: 0 if equal bounds fix it, and NaN if it is not determined. */
  standardErrors: number[];
  /** `s² (JᵀJ)⁻¹`, with `s² = y / (residuals - rank of J)`. NaN in the row and column of such a variable. */
  covariance: number[][];
  /** Why some standard errors are NaN. Missing if none is. */
  undetermined?: 'not-converged' | 'too-few-residuals' | 'dependent-variables' | 'at-bound';
}

/** `fit` is missing if the search did not converge. Variables on a bound count as fixed for the others. */
export function uncertainty(
  fit: Linearization | undefined,
  residuals: VectorFunction,
  { lower, upper }: Box,
): Uncertainty {
  const variables = [...lower.keys()];
  const report = (
    entry: (i: number, j: number) => number,
    cause?: Uncertainty['undetermined'],
  ): Uncertainty => {
    const covariance = variables.map((i) =>
      variables.map((j) => (lower[i] === upper[i] || lower[j] === upper[j] ? 0 : entry(i, j))),
    );
    const standardErrors = covariance.map((row, i) => Math.sqrt(row[i]));
    return { standardErrors, covariance, ...(standardErrors.some(Number.isNaN) && { undetermined: cause }) };
  };
  if (!fit || !allFinite(fit.gradient)) return report(() => NaN, 'not-converged');

  const free = variables.filter((i) => fit.x[i] > lower[i] && fit.x[i] < upper[i]);
  const { rank, recipes, isDependent } = factorize(fit, free, residuals);
  if (fit.residuals.length <= rank) return report(() => NaN, 'too-few-residuals');
  const deviation = Math.sqrt(fit.y / (fit.residuals.length - rank));
  const rows = free.map((_, k) => {
    const row = new Float64Array(free.length);
    for (const recipe of recipes)
      if (recipe[k] !== 0) addScaled(row, deviation * recipe[k] * deviation, recipe);
    return row;
  });
  const places = new Map(free.flatMap((i, k) => (isDependent[k] ? [] : [[i, k]])));
  return report(
    (i, j) => rows[places.get(Math.min(i, j)) ?? -1]?.[places.get(Math.max(i, j)) ?? -1] ?? NaN,
    rank < free.length ? 'dependent-variables' : 'at-bound',
  );
}

/**
 * Residuals that are small differences of large numbers give noisy derivatives, and noise would pass for a column's
 * own part. So where columns are nearly dependent, their error is measured.
 */
function factorize(fit: Linearization, free: number[], residuals: VectorFunction): Orthogonalization {
  const error = columnError(residuals);
  const columns = free.map((i) => fit.columns[i]);
  const factors = new Orthogonalization(columns, error);
  const isClose = factors.recipes.some((recipe) =>
    recipe.some((weight, k) => Math.abs(weight) * norm(columns[k]) > 1e4),
  );
  // Shorter steps give the same columns with other errors.
  const others = isClose && residuals.differences?.columns(residuals.at, fit.x, fit.residuals, 0.7);
  if (!others) return factors;
  const errors = free.map((i, k) => norm(subtract(others[i], columns[k])) / norm(columns[k]) || 0);
  return new Orthogonalization(columns, Math.max(error, Math.min(3 * Math.max(...errors), 1e-4)));
}
