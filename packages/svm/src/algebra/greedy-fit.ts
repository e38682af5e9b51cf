import type { Steps } from '../runtime/steps.js';
import type { Workspace } from '../runtime/workspace.js';
import type { Matrix } from './matrix.js';
import { PivotedCholesky } from './pivoted-cholesky.js';
import { addScaled } from './vectors.js';

export interface GreedyFit {
  /** The candidates chosen, best first. */
  readonly picked: number[];
  readonly weights: Float64Array;
  /** The squared length of the weighted sum, which is the goal's projection on the picked candidates. */
  readonly explained: number;
}

/**
 * Approximates a goal by a weighted sum of at most `most` candidates, each time taking the one that most lowers
 * the squared error: orthogonal least squares (Chen, Cowan and Grant, 1991). `gram` holds the candidates' inner
 * products with each other, and `correlations` those with the goal.
 */
export function* greedyFit(
  workspace: Workspace,
  gram: Matrix,
  correlations: Float64Array,
  most: number,
): Steps<GreedyFit> {
  const left = correlations.slice();
  const goal = new Float64Array(Math.min(most, gram.rows));
  const diagonal = left.map((_, index) => gram.row(index)[index]);
  const span = new PivotedCholesky(workspace, diagonal, goal.length);
  let explained = 0;
  for (let a = 0; a < goal.length; a++) {
    const best = mostUseful(left, span.residuals, Number.EPSILON * explained);
    if (best < 0) break;
    goal[a] = left[best] / Math.sqrt(span.residuals[best]);
    explained += goal[a] * goal[a];
    addScaled(left, -goal[a], yield* span.add(best, gram.row(best)));
  }
  return { picked: span.pivots, weights: span.coefficientsOf(goal), explained };
}

/** -1 if no candidate gains more than `least`. */
function mostUseful(correlations: Float64Array, residuals: Float64Array, least: number): number {
  let best = -1;
  for (let c = 0; c < residuals.length; c++) {
    const gain = residuals[c] > 0 ? (correlations[c] * correlations[c]) / residuals[c] : 0;
    if (gain > least) {
      least = gain;
      best = c;
    }
  }
  return best;
}
