import { allFinite } from '../algebra/vector.js';
import type { Outcome, Point, Problem } from '../objective/problem.js';
import type { Stopping } from '../objective/stopping.js';
import { isConverged, type StopReason } from '../result.js';
import { findStep, type Region } from './step.js';

/**
 * Minimizes by trusting a quadratic model within a region, which grows while the model predicts well and shrinks
 * when it does not (Nocedal and Wright, Numerical Optimization, chapter 4).
 */
export function iterateTrustRegion(
  problem: Problem,
  start: Point,
  stopping: Stopping,
  region: Region,
): Outcome {
  let point = start;
  let improvement = Infinity;
  for (;;) {
    const convergence = stopping.convergence(point, improvement);
    const limit = stopping.limit(point);
    const ending = convergence ?? limit;
    if (ending && !(convergence && region.flaw)) return { point, reason: ending };
    const hessian = problem.hessian(point);
    if (!allFinite(hessian)) return { point, reason: stopping.stuck(true) };
    const judge = (reason: StopReason): StopReason => {
      const flaw = isConverged(reason) || reason === 'stalled' ? region.flaw?.(hessian, point) : undefined;
      // An estimated Hessian may suggest a way down, but is too rough to overrule the objective.
      return (problem.given.hessian && flaw) || reason;
    };
    // At a saddle the gradient vanishes, but negative curvature still leads down.
    if (convergence && region.flaw?.(hessian, point) !== 'indefinite-hessian')
      return { point, reason: judge(convergence) };
    if (limit) return { point, reason: limit };

    const { next, cutShort, metNotFinite, settled } = findStep(problem, point, hessian, region, stopping);
    if (next?.y === -Infinity) return { point, reason: 'unbounded' };
    if (!next || !stopping.advances(point, next)) {
      point = next ?? point;
      const met = stopping.convergence(point, improvement);
      const reason =
        met ?? (settled && !stopping.followsGradient ? 'step-size' : stopping.stuck(metNotFinite));
      return { point, reason: judge(reason) };
    }
    improvement = cutShort ? Infinity : point.y - next.y;
    point = next;
  }
}
