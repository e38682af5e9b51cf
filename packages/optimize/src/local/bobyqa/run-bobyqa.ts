import { maxAbs, spread } from '../../core/algebra/vector.js';
import { stepsFrom, takeStep } from '../../core/input/box.js';
import { BestSeen } from '../../core/objective/best-seen.js';
import type { Objective, Round, Sample } from '../../core/objective/problem.js';
import { InterpolationModel } from './model.js';
import { BobyqaSearch } from './search.js';

interface Settings {
  /** The first step of each variable; zero for one that is fixed. */
  radii: Float64Array;
  /** The last resolution, as a share of the radii. */
  wanted: number;
  /** How many points to interpolate. */
  count: number;
  /** The count of calls at which to pause. */
  pauseAt: number;
}

/** Runs BOBYQA once, until its own tests end it. */
export function runBobyqa(
  { box, calls, value }: Objective,
  { x, y }: Sample,
  { radii, wanted, count, pauseAt }: Settings,
): Round {
  const seen = new BestSeen(value, { x, y }, calls);
  // The search sees the free variables only, measured from the start in units of their radii.
  const free = [...x.keys()].filter((i) => radii[i] > 0);
  const room = stepsFrom(x, box);
  const [lower, upper] = [room.lower, room.upper].map((side) =>
    Float64Array.from(free, (i) => side[i] / radii[i]),
  );
  const evaluate = (u: Float64Array): number => {
    const step = free.map((i, k) =>
      u[k] === lower[k] ? -Infinity : u[k] === upper[k] ? Infinity : u[k] * radii[i],
    );
    return seen.evaluate(takeStep(x, spread(step, free, x.length), box));
  };
  const model = new InterpolationModel(evaluate, { lower, upper }, y, count);
  const search = new BobyqaSearch(model, () => seen.ending !== undefined || calls.count >= pauseAt);
  const end = (reason: Round['reason']): Round => ({ point: { x: seen.x, y: seen.y }, reason });

  // The search is refined at one resolution after another, from 1 down to `wanted`.
  let earlierFailures = 0;
  for (let resolution = 1; ;) {
    const finest = Math.max(wanted, 4 * Number.EPSILON * maxAbs(model.center), 1e-30);
    const failures = seen.failures;
    if (!search.refine(resolution, resolution <= finest))
      return end(seen.ending ?? (calls.count >= pauseAt ? 'paused' : 'not-finite'));
    // NaN within the last two resolutions means a wall, which stopped the search short of a minimum.
    if (resolution <= finest) return end(seen.failures > earlierFailures ? 'not-finite' : 'step-size');
    earlierFailures = failures;
    if (resolution <= 16 * finest) resolution = finest;
    else resolution = resolution <= 250 * finest ? Math.sqrt(resolution * finest) : resolution / 10;
  }
}
