import type { Ending, Objective, Round, Sample } from '../objective/problem.js';
import type { Stopping } from '../objective/stopping.js';
import { isConverged } from '../result.js';
import type { Axes } from './axes.js';
import { checkMinimum } from './check-minimum.js';
import type { History } from './history.js';
import { Neighborhood } from './neighborhood.js';

export interface Method {
  /** Descends in the units of `axes`, or else in the user's. */
  descend(from: Sample, axes?: Axes): Round;
  /** Whether what the method already knows settles that its last point is a minimum. It spares the check. */
  proves?(point: Sample): boolean;
  /** The user's tolerances, for a method that has gradients. */
  stopping?: Stopping;
  /** Whether its failure lies with the user's input, so that no check may overrule it. */
  isFinal?(ending: Ending): boolean;
}

const MAX_RESTARTS = 100;

/** Runs a method, checks the point where it ends, and starts it again in the measured units while that gains. */
export function minimizeWithRestarts(
  objective: Objective,
  method: Method,
  { start, axes, history }: { start: Sample; axes?: Axes; history: History },
): Ending {
  const hasVanished = ({ y }: Sample): boolean => Math.abs(y) < history.rounding(y);
  const isStrict = method.stopping?.followsGradient;
  for (let restarts = 0, skips = false; ;) {
    const { point, reason }: Round = skips ? { point: start, reason: 'paused' } : method.descend(start, axes);
    const isPaused = reason === 'paused';
    const isClaim = !isPaused && isConverged(reason);
    const accepted = isClaim ? reason : isStrict ? 'stalled' : 'objective-change';
    if (!isPaused) {
      const isOpen = isClaim || reason === 'stalled' || reason === 'not-finite';
      if (!isOpen || method.stopping?.isUsers(reason) || method.isFinal?.({ point, reason }))
        return { point, reason };
      if (reason !== 'not-finite' && method.proves?.(point)) return { point, reason: accepted };
    }

    const near = new Neighborhood(objective, history, point);
    const { verdict, axes: measured } = checkMinimum(near);
    const { x, y, ending, failures } = near.seen;
    if (ending) return { point: { x, y }, reason: ending };
    if (verdict === 'minimum' && !(isPaused && isStrict))
      return { point: isStrict ? point : withIdleAtStart(near, measured), reason: accepted };
    if (verdict === 'wrong-gradient' && !isPaused) return { point, reason: 'stalled' };
    if (!isPaused && (verdict === 'unproved' || ++restarts === MAX_RESTARTS))
      return { point: { x, y }, reason: failures > 0 || reason === 'not-finite' ? 'not-finite' : 'stalled' };
    [start, axes] = [{ x, y }, measured];
    // If the check's own step made the objective vanish, a method would only crawl on rounding errors.
    skips = hasVanished(start) && !hasVanished(point);
  }
}

/** The lowest point, with the variables that have no effect back at their start, if that costs nothing. */
function withIdleAtStart({ seen: { x, y }, history, objective }: Neighborhood, { isIdle }: Axes): Sample {
  const reset = x.map((value, i) => (isIdle[i] ? history.start[i] : value));
  return { x: reset.some((value, i) => value !== x[i]) && objective.value(reset) === y ? reset : x, y };
}
