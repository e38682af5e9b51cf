import type { Evaluator } from '../evaluation/evaluator.js';
import type { Steps } from '../runtime/steps.js';
import type { Workspace } from '../runtime/workspace.js';
import { ActiveSet } from './active-set.js';
import { Descent } from './descent.js';
import { DualState } from './dual-state.js';
import type { Dual, MapProgress, Solution, SolverProgress } from './problem.js';
import { Progress } from './progress.js';
import { scalingBackOf } from './safeguard.js';
import { biasOf, objectiveOf, sumsOf } from './solution.js';
import { auditedGap } from './stopping/audit.js';
import { Rounding } from './stopping/rounding.js';
import { hasConverged, isTrusted, Refinement } from './stopping/rules.js';
import { Subproblem } from './subproblem.js';

/** Kernel values this large, in a fit that fell short, point to columns that were not scaled. */
const UNSCALED = 1e6;

/**
 * Solves by iterative refinement: descend in the cheapest precision, measure the gap in float64, and go on from the
 * corrected gradient. When that stops paying, descend in float64; when that does too, give up and say so.
 */
export function* decompose(
  problem: Dual,
  evaluator: Evaluator,
  workspace: Workspace,
  mapProgress: MapProgress,
): Steps<Solution, SolverProgress> {
  const { tolerance } = problem;
  const mark = workspace.mark();
  const state = new DualState(problem);
  const active = new ActiveSet(state, evaluator, workspace);
  const rounding = new Rounding(active, evaluator);
  const progress = new Progress(active, mapProgress);
  const descent = new Descent(active, new Subproblem(active, evaluator, workspace), rounding, progress);
  const refinement = new Refinement(evaluator.prepareFastest(), tolerance);
  if (problem.start) yield* active.recompute(state.everySample, refinement.precision);
  rounding.reset();

  let gap: number;
  let objective: number;
  for (;;) {
    const ending = yield* descent.run(refinement.precision);
    if (ending === 'noisy' || !isTrusted(rounding.float64Error, tolerance)) {
      yield* active.recompute(state.everySample, 'Double');
      rounding.reset();
    }
    gap = yield* auditedGap(active);
    objective = objectiveOf(state);
    if (!Number.isFinite(gap + objective + evaluator.largestValue))
      throw new RangeError('The kernel sums overflow float64: scale the rows or targets down.');
    if (!refinement.goesOn(ending, gap, rounding.float64Error)) break;
  }

  const converged = hasConverged(gap, rounding.float64Error, tolerance);
  let biases = active.groups.map((group) => biasOf(active, group));
  const scalingBack =
    converged || problem.split !== undefined ? undefined : yield* scalingBackOf(state, biases[0]);
  if (scalingBack) {
    state.beta.set(state.beta.map((weight) => weight * scalingBack.share + 0));
    yield* active.recompute(state.everySample, 'Double');
    [gap, objective, biases] = [yield* auditedGap(active), objectiveOf(state), [scalingBack.bias]];
  }
  workspace.freeTo(mark);

  const advice = converged ? undefined : adviceFor(evaluator);
  return {
    beta: state.beta,
    sums: sumsOf(state),
    biases,
    fit: { converged, gap, objective, iterations: descent.iterations, ...(advice && { advice }) },
  };
}

function adviceFor({ largestValue }: Evaluator): string | undefined {
  if (largestValue < UNSCALED) return undefined;
  return `The kernel's values reach ${largestValue.toExponential(0)}, so the columns need scaling: see fitNormalizer.`;
}
