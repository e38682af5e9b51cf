import { maxAbs } from '../../core/algebra/vector.js';
import { searchBacktracking } from '../../core/line-search/backtracking.js';
import { searchWolfe } from '../../core/line-search/wolfe.js';
import type { Outcome, Point, Problem } from '../../core/objective/problem.js';
import type { Stopping } from '../../core/objective/stopping.js';
import { isConverged } from '../../core/result.js';
import { curvatureFlaw } from '../../core/trust-region/curvature.js';
import { iterateTrustRegion } from '../../core/trust-region/iterate.js';
import { Bfgs } from './bfgs.js';
import { descend } from './descend.js';
import type { Directions } from './directions.js';
import { ConjugateGradient, Lbfgs } from './limited-memory.js';
import { newtonStep } from './newton.js';

export interface Settings {
  method: 'bfgs' | 'lbfgs' | 'cg' | 'newton' | 'trust-region';
  lineSearch: 'strong-wolfe' | 'backtracking';
  memory: number;
}

/** Runs the chosen method once, until its own tests end it. */
export function runMethod(
  problem: Problem,
  start: Point,
  stopping: Stopping,
  { method, lineSearch, memory }: Settings,
): Outcome {
  stopping.beginRound(problem, start);
  const trustRegionFrom = (point: Point): Outcome =>
    iterateTrustRegion(problem, point, stopping, {
      radius: problem.units ? 1 : Math.max(0.1 * maxAbs(point.x), 1),
      flaw: (hessian, at) => curvatureFlaw(hessian, at, problem.box),
    });
  if (method === 'trust-region') return trustRegionFrom(start);

  const newDirections = {
    bfgs: () => new Bfgs(),
    lbfgs: () => new Lbfgs(memory),
    cg: () => new ConjugateGradient(),
    newton: (): Directions => ({ flatness: 0.9, propose: (at, free) => newtonStep(problem, at, free, true) }),
  }[method];
  const search = lineSearch === 'strong-wolfe' ? searchWolfe : searchBacktracking;
  const outcome = descend(problem, start, { newDirections, search, stopping });
  if (method !== 'newton' || !(isConverged(outcome.reason) || outcome.reason === 'stalled')) return outcome;
  // No line search leaves a saddle, where the slope is zero. A trust region does, or else names the flaw.
  const flaw = curvatureFlaw(problem.hessian(outcome.point), outcome.point, problem.box);
  return flaw ? trustRegionFrom(outcome.point) : outcome;
}
