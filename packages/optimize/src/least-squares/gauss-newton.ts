import { addScaled, norm, scaled, spread, subtract } from '../core/algebra/vector.js';
import type { Box } from '../core/input/box.js';
import { freeVariables } from '../core/objective/problem.js';
import type { VectorFunction } from '../core/objective/vector-function.js';
import { Orthogonalization } from './orthogonalization.js';
import type { Linearization } from './squares-model.js';

/** The step to the least sum of squares of the linearized residuals, and its gain. */
export function gaussNewton(
  fit: Linearization,
  box: Box,
  error: number,
): { step: Float64Array; gain: number; isFullRank: boolean } {
  const free = freeVariables(fit, box);
  const columns = free.map((i) => fit.columns[i]);
  const factors = new Orthogonalization(columns, error);
  const { solution, explained } = factors.solve(fit.residuals);
  return {
    step: spread(scaled(solution, -1), free, fit.x.length),
    gain: explained,
    isFullRank: factors.rank === free.length,
  };
}

/** The error in the sum of squares that comes from rounding the model's terms, which may dwarf the residuals. */
export function cancellation(fit: Linearization): number {
  return 2 * Number.EPSILON * norm(termSizes(fit).map((size, k) => size * fit.residuals[k]));
}

/** Whether each variable with an effect has moved by half its size, and its column is the same to three digits. */
export function isLinear(from: Linearization, to: Linearization): boolean {
  return to.columns.every((column, i) => {
    const length = norm(column);
    const hasMoved = Math.abs(to.x[i] - from.x[i]) >= Math.abs(to.x[i]) / 2;
    return norm(subtract(column, from.columns[i])) <= 1e-3 * length && (hasMoved || length === 0);
  });
}

/**
 * A linear model's differences have only rounding error, so steps that move it by a hundredth give 13 digits.
 * Undefined if that would move a variable by more than half its size.
 */
export function withLongSteps(
  fit: Linearization,
  { at, differences }: VectorFunction,
): Linearization | undefined {
  if (!differences) return fit;
  const { x, residuals } = fit;
  const change = norm(termSizes(fit)) / 100;
  const steps = fit.columns.map((column) => change / (norm(column) || Infinity));
  if (steps.some((step, i) => step > Math.max(Math.abs(x[i]), 1) / 2)) return undefined;
  return {
    ...fit,
    columns: steps.map((step, i) => differences.differentiate(at, x, residuals, i, step).slopes),
  };
}

function termSizes({ x, columns, residuals }: Linearization): Float64Array {
  return columns.reduce(
    (sum, column, i) => addScaled(sum, Math.abs(x[i]), column.map(Math.abs)),
    residuals.map(Math.abs),
  );
}
