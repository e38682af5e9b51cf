// When nu-SVC stops.
import type { Steps } from '../../runtime/steps.js';
import type { Dual, Fit, Solution, SolverProgress } from '../problem.js';

/** A margin is looked for down to this gap, and for so many steps a sample: there may be none. */
const NARROWEST_MARGIN = 1e-6;
const SEARCH_STEPS = 1000;

/** So few steps take no time, and the search goes on however it looks. */
const SPARE_STEPS = 20_000;

/** A margin below this share of the tolerance is rounding error. */
export const LEAST_MARGIN = 1e-6;

export interface Nu {
  readonly nu: number;
  /** Of the caller's sample weights. */
  readonly meanWeight: number;
}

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
  { nu, meanWeight }: Nu,
  solve: (dual: Dual, earlierSteps: number) => Steps<Found, SolverProgress>,
): Steps<Found, SolverProgress> {
  const { tolerance, maxIterations, targets } = initial;
  let last: Fit | undefined;
  for (let dual = initial, steps = 0; ;) {
    const solution = yield* solve(dual, steps);
    const { converged, gap, iterations, objective } = solution.fit;
    const margin = marginOf(solution);
    steps += iterations;
    // Each level is known only to within the gap. Scaling by a margin narrower than that would give a model of noise.
    const isResolved = margin > Math.max(gap, LEAST_MARGIN * tolerance);
    // The objective is half the function's squared length. It levels off if there is a margin, and else falls with the gap.
    const isVanishing = last !== undefined && objective * last.gap <= last.objective * gap;
    // The tolerance holds on the caller's own weights too, so heavy rows are searched further.
    const hasSearched = steps > SPARE_STEPS && gap * meanWeight <= tolerance;
    const isHopeless = converged
      ? gap <= NARROWEST_MARGIN || (isVanishing && hasSearched)
      : dual !== initial && steps < maxIterations;
    if (!isResolved && isHopeless) {
      throw new RangeError(
        `nu ${nu} leaves no margin between the classes that the tolerance can resolve. Raise nu above the share of rows that overlap, or lower tolerance to look for longer.`,
      );
    }
    if (!converged || (isResolved && gap <= tolerance * margin))
      return { ...solution, fit: { ...solution.fit, iterations: steps } };
    last = solution.fit;
    dual = {
      ...initial,
      start: solution.beta.slice(),
      tolerance: isResolved ? 0.9 * tolerance * margin : gap / 10,
      maxIterations: Math.min(maxIterations - steps, isResolved ? Infinity : SEARCH_STEPS * targets.length),
    };
  }
}
