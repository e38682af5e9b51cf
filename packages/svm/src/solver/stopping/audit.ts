import type { Steps } from '../../runtime/steps.js';
import type { ActiveSet } from '../active-set.js';
import type { Group } from '../group.js';
import { marked } from '../../input/indexing.js';
import { objectiveNoise } from './rounding.js';
import { objectiveOf } from '../solution.js';

/** The share of the objective that may be float32 noise. It is less where recomputing every gradient costs little. */
function noiseAllowed({ state: { beta }, evaluator }: ActiveSet): number {
  return Math.min(1.5e-4, 5e-14 * beta.length ** 2 * evaluator.work);
}

/**
 * Measures the gap in float64, and leaves every sample active. Only a sample whose error bound reaches past an
 * extreme could be that extreme, so only those are recomputed: typically one in a hundred.
 */
export function* auditedGap(active: ActiveSet): Steps<number> {
  const { state } = active;
  // Only the support vectors' gradients count in the objective.
  if (objectiveNoise(state) > noiseAllowed(active) * Math.abs(objectiveOf(state)))
    yield* active.recompute(state.changesSince(state.everySample).samples, 'Double');

  for (;;) {
    active.load(state.everySample);
    const gap = active.findViolators();
    const marks = new Uint8Array(active.samples.length);
    for (const group of active.groups) markUncertain(active, group, marks);
    if (!marks.includes(1)) return gap;
    yield* active.recompute(marked(active.samples, marks, 1), 'Double');
  }
}

function markUncertain(
  active: ActiveSet,
  { from, count, leastCost, greatestGain }: Group,
  marks: Uint8Array,
): void {
  const { gradient, error } = active.state;
  const costOffset = active.column('costOffset');
  const gainOffset = active.column('gainOffset');
  for (let p = from; p < from + count; p++) {
    const mayBeLeast = gradient[p] + costOffset[p] - error[p] < leastCost;
    const mayBeGreatest = gradient[p] + gainOffset[p] + error[p] > greatestGain;
    marks[p] = error[p] > 0 && (mayBeLeast || mayBeGreatest) ? 1 : 0;
  }
}
