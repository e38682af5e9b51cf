// When nu-SVC stops.
import type { Steps } from '../../runtime/steps.js';
import type { Dual, Solution, SolverProgress } from '../problem.js';

/** A margin is looked for down to this gap, and for so many steps a sample: there may be none. */
const NARROWEST_MARGIN = 1e-6;
const SEARCH_STEPS = 1000;

/** A margin below this share of the tolerance is rounding error. */
export const LEAST_MARGIN = 1e-6;

/** Kβ settles at one level on the margin of each class. This is half the distance between them. */
export function marginOf({ biases }: Solution): number {
  return (biases[0] - biases[1]) / 2;
}

/**
 * The decision value is Kβ over the margin, so the gap must be within the tolerance times that margin, which only a
 * solution tells. Goes on from each solution to a finer one until it is.
 */
export function* solveNu<Found extends Solution>(
  initial: Dual,
  nu: number,
  solve: (dual: Dual, earlierSteps: number) => Steps<Found, SolverProgress>,
): Steps<Found, SolverProgress> {
  const { tolerance, maxIterations, targets } = initial;
  for (let dual = initial, steps = 0; ;) {
    const solution = yield* solve(dual, steps);
    const { converged, gap, iterations } = solution.fit;
    const margin = marginOf(solution);
    steps += iterations;
    // Each level is known only to within the gap. Scaling by a margin narrower than that would give a model of noise.
    const isResolved = margin > Math.max(gap, LEAST_MARGIN * tolerance);
    const isHopeless = converged ? gap <= NARROWEST_MARGIN : dual !== initial && steps < maxIterations;
    if (!isResolved && isHopeless) {
      throw new RangeError(
        `nu ${nu} leaves no margin between the classes that the tolerance can resolve. Raise nu above the share of rows that overlap.`,
      );
    }
    if (!converged || (isResolved && gap <= tolerance * margin))
      return { ...solution, fit: { ...solution.fit, iterations: steps } };
    dual = {
      ...initial,
      start: solution.beta.slice(),
      tolerance: isResolved ? 0.9 * tolerance * margin : gap / 10,
      maxIterations: Math.min(maxIterations - steps, isResolved ? Infinity : SEARCH_STEPS * targets.length),
    };
  }
}
