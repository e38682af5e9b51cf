import type { Steps } from '../../../runtime/steps.js';
import type { Fit } from '../../../solver/problem.js';
import type { Design } from './design.js';
import type { Evidence } from './evidence.js';

/**
 * Rounds that may lower the evidence since its last record. Changes can go in circles under Laplace's approximation,
 * and on exact data once float64 runs out of digits.
 */
const PATIENCE = 8;

export interface EvidenceMaximum {
  /** One per candidate, mostly 0. */
  readonly weights: Float64Array;
  readonly fit: Fit;
}

/**
 * Maximizes the evidence in rounds: the noise is fitted, and then held while some α change. Refitting costs about
 * as much as one change per vector in the model, so that is how long a round is, until one overshoots.
 */
export function* maximizeEvidence(
  design: Design,
  evidence: Evidence,
  tolerance: number,
  maxIterations: number,
): Steps<EvidenceMaximum> {
  let best: EvidenceMaximum | undefined;
  let [iterations, failures, previous] = [0, 0, NaN];
  for (;;) {
    const objective = -(yield* design.refit(evidence)) - (yield* evidence.refresh()) / 2;
    let change = evidence.bestChange();
    const isWorthMaking = (): boolean => change.gain > tolerance || change.alpha === Infinity;
    const converged = !isWorthMaking() && Math.abs(objective - previous) <= tolerance;
    const gained = (best?.fit.objective ?? Infinity) - objective;
    if (!best || gained > 0 || converged) {
      const weights = new Float64Array(design.candidates);
      evidence.active.forEach((candidate, a) => (weights[candidate] = evidence.mean[a]));
      best = { weights, fit: { converged, gap: change.gain, objective, iterations } };
    }
    if (gained > 0) failures = 0;
    else if (!(objective < previous)) failures++;
    if (converged || failures > PATIENCE || iterations >= maxIterations) {
      return { ...best, fit: { ...best.fit, iterations } };
    }

    previous = objective;
    const length = Math.ceil((10 + evidence.active.length) / 2 ** failures);
    for (
      const end = Math.min(iterations + length, maxIterations);
      iterations < end && isWorthMaking();
      iterations++
    ) {
      yield* evidence.apply(change);
      change = evidence.bestChange();
    }
  }
}
