import { nearest } from '../distance.js';
import type { Point } from '../history.js';
import { Random } from '../random.js';
import { fitNoisyModel, initialNoisyMemory, type NoisyMemory } from './model.js';
import { judgeRepeats, type Estimate } from './repeats.js';
import { samplesOf, splitPenalties } from './samples.js';

/** With fewer trials, a model cannot tell noise from the function. */
const FEWEST_TRIALS = 5;
const FITS = 6;
/** Of two close estimates, the surer is preferred: each is raised by this many standard errors for the choice. */
const CAUTION = 0.5;

/**
 * The trial of least estimated value. No one shape is certain, so it averages over several probable ones, and their
 * disagreement adds to the standard error. `points` are in the order of their ids. Leaves `saved` as it is.
 */
export function estimateBest(points: readonly Point[], saved?: NoisyMemory): Estimate {
  const { usable } = splitPenalties(points);
  const { best, isNoiseSlight } = judgeRepeats(usable);
  const { x, at } = usable[0];
  if (isNoiseSlight || usable.length < FEWEST_TRIALS || usable.every((point) => `${point.x}` === `${x}`))
    return best;

  const start = saved ?? initialNoisyMemory(at.length);
  const memory = { ...start, shape: { ...start.shape } };
  const samples = samplesOf(usable, memory.id);
  const random = new Random(0, 0);
  // A shape that the search has not yet fitted needs time to settle.
  const count = saved ? FITS : 5 * FITS;
  const models = Array.from({ length: count }, () => fitNoisyModel(samples, memory, random) ?? [])
    .flat()
    .slice(-FITS);
  const estimates = [...new Set(models.flatMap(({ leaders }) => leaders.slice(0, 3)))].map(({ id, at }) => {
    const each = models.map(({ surrogate, offset }) => surrogate.estimate(offset(at)));
    const y = each.reduce((sum, one) => sum + one.y / each.length, 0);
    const errors = each.flatMap((one) => [one.y - y, one.standardError]);
    return { id, y, standardError: Math.hypot(...errors) / Math.sqrt(each.length) };
  });
  return nearest(estimates, 1, ({ y, standardError }) => y + CAUTION * standardError)[0] ?? best;
}
