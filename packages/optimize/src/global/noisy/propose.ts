import { squaredDistance, squaredGap } from '../distance.js';
import type { History } from '../history.js';
import type { Random } from '../random.js';
import { varied } from '../survey/candidates.js';
import { fitNoisyModel, initialNoisyMemory, type NoisyMemory } from './model.js';
import { judgeRepeats } from './repeats.js';
import { samplesOf, splitPenalties } from './samples.js';

/** One trial in so many repeats the best, which measures the noise and exposes a lucky value. */
const REPEAT_INTERVAL = 10;
/**
 * Factors on the surrogate's uncertainty, by turns. Only a tried point can be the answer, so one turn in five all but
 * ignores the uncertainty, and tries the surrogate's lowest point.
 */
const DARING = [1.2, 1.2, 0.5, 1.2, 0.05];
const CANDIDATES = 80;
const REFINEMENTS = 40;

/**
 * The point that is expected to improve most on the best trial's true value. That value is uncertain too, which the
 * surrogate allows for, since it models differences from its origin. Undefined while the noise is too slight to
 * matter: the descents converge much faster then.
 */
export function proposeUnderNoise(
  history: History,
  memory: { noisy?: NoisyMemory },
  random: Random,
): number[] | undefined {
  const { space, points } = history;
  const { usable, penalties } = splitPenalties(history.ranked.toSorted((a, b) => a.id - b.id));
  const repeats = judgeRepeats(usable);
  const isRepeatDue = points.size % REPEAT_INTERVAL === 0;
  const noisy = (memory.noisy ??= initialNoisyMemory(space.dimension));
  const model = !repeats.isNoiseSlight && fitNoisyModel(samplesOf(usable, noisy.id), noisy, random);
  if (!model) Object.assign(noisy, { id: repeats.best.id, y: repeats.best.y });
  const best = history.get(noisy.id);
  if (isRepeatDue) return [...best.x];
  if (!model) return undefined;

  const { surrogate, offset, leaders } = model;
  const failures = [...history.recentFailures(), ...penalties];
  for (const { at } of history.recentPending()) surrogate.expect(offset(at));
  const daring = DARING[points.size % DARING.length];
  let chosen = { at: best.at, gain: -1 };
  const consider = (at: Float64Array): void => {
    const gain = surrogate.expectedImprovement(offset(space.snap(at)), daring);
    if (gain > chosen.gain && squaredGap(at, failures) >= squaredGap(at, usable)) chosen = { at, gain };
  };
  space.wholeSteps(best.at).forEach(consider);
  for (let i = 0; i < CANDIDATES; i++) {
    if (i % 4 === 0) consider(random.point(space.dimension));
    else if (i % 4 === 1) consider(varied(best.at, 1, random));
    else consider(varied(leaders[random.index(leaders.length)].at, 0.2, random));
  }
  for (let i = 0; i < REFINEMENTS; i++) consider(varied(chosen.at, [0.15, 0.05, 0.015][i % 3], random));

  // A comparison is no surer than its less tried side.
  const tries = (at: Float64Array): number =>
    [...points.values()].filter((point) => squaredDistance(point.at, at) === 0).length;
  return tries(chosen.at) > tries(best.at) ? [...best.x] : space.fromUnit(chosen.at);
}
