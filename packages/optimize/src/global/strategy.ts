import { startDescent, stepDescent, updateDescent, type Descent } from './descent/descent.js';
import { isHopeless, promisingStart, standingOf, type Standing } from './descent/standing.js';
import { nearest, squaredDistance, squaredGap } from './distance.js';
import type { History, Point } from './history.js';
import type { NoisyMemory } from './noisy/model.js';
import { proposeUnderNoise } from './noisy/propose.js';
import type { Random } from './random.js';
import { surveyShape, type Shape } from './surrogate/shape.js';
import { surveyByBound } from './survey/by-bound.js';
import { surveyBySurrogate } from './survey/by-surrogate.js';

// dlib alternates a Lipschitz bound with a quadratic model at the best point, however little is left to gain there.
// Here the turns of that "leading" descent dwindle as it converges. They go to a rival descent in another basin,
// and to surveys: of the whole box by the bound or by a surrogate, and of the best point's surroundings.

/** All that the search of one function remembers besides its trials. Plain data, so that it can be saved. */
export interface Memory {
  leader: Descent | null;
  rival: Descent | null;
  /** The trials that descents have started from. */
  starts: number[];
  /** The shapes of the surveys' surrogates. */
  wide: Shape;
  near: Shape;
  noisy?: NoisyMemory;
}

const LEADER_SHARE: Record<Standing, number> = {
  descending: 0.75,
  refining: 0.7,
  polishing: 0.1,
  finished: 0,
};
/** Of the turns that the leader leaves, once it is no longer descending. */
const RIVAL_SHARE = 0.55;
/** Of the surveys, once it is no longer descending: into the largest gap, where no model would look. */
const GAP_SHARE = 0.1;
/** Of the other surveys. */
const BOUND_SHARE = 0.1;
const NEAR_SHARE = 0.35;
/** Points far apart crowd into the corners, where they say least about the rest of the box. */
const OPENING_WIDTH = 0.75;

export function initialMemory(dimension: number): Memory {
  return {
    leader: null,
    rival: null,
    starts: [],
    wide: surveyShape(dimension),
    near: surveyShape(dimension),
  };
}

/** Chooses the next trial, or undefined if every point has been tried and none is worth repeating. */
export function propose(
  history: History,
  memory: Memory,
  random: Random,
  noisy: boolean,
): { x: number[]; descent?: number } | undefined {
  const { space, points, ranked } = history;
  let at: Float64Array | undefined;
  if (
    ranked.length < 2 ||
    space.dimension === 0 ||
    points.size <= Math.min(1.5 * space.dimension, space.dimension + 10)
  ) {
    const isFailing = history.failed.length > space.dimension;
    at = scatter(history, 4, isFailing ? 1 : OPENING_WIDTH, random);
  } else {
    const x = noisy && proposeUnderNoise(history, memory, random);
    if (x) return { x };
    const leader = (memory.leader ??= begin(history, memory, ranked[0], Infinity));
    const standing = standingOf(leader, history);
    const descent = whoseTurn(history, memory, standing, random);
    const step = descent && stepDescent(descent, history, random);
    if (step) return { x: space.fromUnit(step), descent: descent.id };
    at = survey(history, memory, standing, random);
  }
  const x = at ? space.fromUnit(at) : history.anyNew(random);
  if (x || !noisy) return x && { x };
  const repeatable = [...ranked, ...history.pending];
  return repeatable.length > 0 ? { x: [...repeatable[random.index(repeatable.length)].x] } : undefined;
}

/** Takes in the result of a trial. NaN marks a failure. */
export function learn(history: History, memory: Memory, id: number, y: number): void {
  const point = history.settle(id, y);
  const { leader, rival } = memory;
  const owner = [leader, rival].find((descent) => descent && descent.id === point.descent);
  if (owner) updateDescent(owner, history, point);
  if (!leader || history.ranked[0] !== point || owner === leader) return;

  if (owner) {
    [memory.leader, memory.rival] = [owner, leader];
  } else {
    // Neighbouring basins tend to look alike, so the new leader keeps what the old one learned.
    const radius = Math.max(
      Math.sqrt(squaredDistance(point.at, history.get(leader.centre).at)) / 2,
      leader.radius,
    );
    memory.leader = {
      ...begin(history, memory, point, radius),
      metric: leader.metric,
      shape: { ...leader.shape },
    };
    if (standingOf(leader, history) === 'descending') memory.rival ??= leader;
  }
}

/** The centre, then the loneliest of `count` points from the middle `width` of each axis. */
function scatter(history: History, count: number, width: number, random: Random): Float64Array | undefined {
  const { space, points } = history;
  const centre = new Float64Array(space.dimension).fill(0.5);
  if (history.isNew(centre)) return centre;
  const recent = [...points.values()].slice(-200);
  const candidates = Array.from({ length: count }, () =>
    space.snap(random.point(space.dimension).map((u) => 0.5 + width * (u - 0.5))),
  );
  return nearest(candidates, 4, (at) => -squaredGap(at, recent)).find((at) => history.isNew(at));
}

/** Null on a survey's turn. */
function whoseTurn(history: History, memory: Memory, standing: Standing, random: Random): Descent | null {
  // Multiples of the golden ratio share out the turns more evenly than random draws would.
  const turn = (history.points.size * 0.6180339887498949) % 1;
  const share = LEADER_SHARE[standing];
  if (turn < share) return memory.leader;
  if (standing === 'descending' || turn > share + (1 - share) * RIVAL_SHARE) return null;
  if (!memory.rival || isHopeless(memory.rival, history)) {
    const start = promisingStart(history, memory.starts, random);
    memory.rival = start ? begin(history, memory, start.point, start.isolation / 3) : null;
  }
  return memory.rival;
}

function survey(
  history: History,
  memory: Memory,
  standing: Standing,
  random: Random,
): Float64Array | undefined {
  const gap = standing !== 'descending' && random.uniform() < GAP_SHARE && scatter(history, 30, 0.9, random);
  if (gap) return gap;
  const draw = random.uniform();
  if (draw < BOUND_SHARE) return surveyByBound(history, random);
  const found =
    draw < BOUND_SHARE + NEAR_SHARE && standing !== 'descending'
      ? surveyBySurrogate(history, 0.02 * 10 ** random.uniform(), memory.near, random)
      : surveyBySurrogate(history, 1, memory.wide, random);
  return found ?? surveyByBound(history, random);
}

function begin({ space }: History, memory: Memory, from: Point, radius: number): Descent {
  memory.starts.push(from.id);
  return startDescent(from, Math.min(radius, 0.15 * Math.sqrt(space.dimension)));
}
