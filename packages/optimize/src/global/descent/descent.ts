import { allFinite, norm, scaled, subtract } from '../../core/algebra/vector.js';
import { nearest, squaredDistance, squaredGap } from '../distance.js';
import type { History, Point } from '../history.js';
import type { Random } from '../random.js';
import { descentShape, type Shape } from '../surrogate/shape.js';
import { fitLocalModel, intoFrame, lowestPoint, outOfFrame, type LocalModel } from './local-model.js';
import { adaptMetric, plainMetric, toRound, type Metric } from './metric.js';

/** A trust-region search for the bottom of one basin. Plain data, so that it can be saved. */
export interface Descent {
  /** The id of the trial it started from. */
  id: number;
  /** The id of its best trial. */
  centre: number;
  /** In the metric. Zero once it has nothing left to try. */
  radius: number;
  metric: Metric;
  shape: Shape;
  /** The improvement expected of its latest steps, newest last. */
  gains: number[];
  /** Steps since it last improved. */
  failures: number;
}

const SMALLEST_RADIUS = 1e-13;
const CANDIDATES = 24;

export function startDescent(from: Pick<Point, 'id' | 'at'>, radius: number): Descent {
  const metric = plainMetric(from.at.length);
  return { id: from.id, centre: from.id, radius, metric, shape: descentShape(), gains: [], failures: 0 };
}

/** The next point to try, or undefined if the descent is over. */
export function stepDescent(descent: Descent, history: History, random: Random): Float64Array | undefined {
  const centre = history.get(descent.centre);
  const model = fitLocalModel(centre, history, descent, random);
  const choice = model && choose(model, descent.radius, history, random);
  if (!model || !choice) {
    descent.radius = 0;
    return undefined;
  }
  descent.gains = [
    ...descent.gains.slice(-2),
    Math.min((choice.gain + model.surrogate.gainInFlight) * model.surrogate.unit, Number.MAX_VALUE),
  ];

  const { gradient, hessian } = model.surrogate.expand(new Float64Array(centre.at.length));
  // Curvature that is slight beside the slope, over the trust region, says little about the valley's shape.
  const floor = (0.1 * norm(gradient) * model.reach) / descent.radius;
  if (allFinite(hessian) && Number.isFinite(floor))
    descent.metric = adaptMetric(descent.metric, hessian, floor);
  return choice.at;
}

/** Moves to `point` if it is better, and resizes the trust region. */
export function updateDescent(descent: Descent, history: History, point: Point): void {
  const centre = history.get(descent.centre);
  const n = centre.at.length;
  const length = norm(toRound(descent.metric, subtract(point.at, centre.at)));
  const { radius } = descent;
  if (point.y < centre.y) {
    descent.centre = point.id;
    descent.failures = 0;
    descent.radius = Math.min(Math.max(2 * length, 0.7 * radius), 0.25 * Math.sqrt(n));
  } else {
    // Trials made side by side could not learn from each other, so together they count for less.
    const weight = 1 / (1 + history.recentPending().filter((other) => other.descent === descent.id).length);
    descent.failures += weight;
    // With more variables a failure says less, so the region shrinks more slowly.
    descent.radius *=
      (Math.min(Math.max((2 * length) / radius || 0, 0.5), 1) * 0.12 ** (1 / (n + 2))) ** weight;
  }
  if (descent.radius < SMALLEST_RADIUS) descent.radius = 0;
}

/**
 * The surrogate's lowest point, unless a point near it promises more. That happens where the surrogate is
 * unsure, so the same rule keeps the neighbours well spread and parallel trials apart.
 */
function choose(
  model: LocalModel,
  radius: number,
  history: History,
  random: Random,
): { at: Float64Array; gain: number } | undefined {
  const { space, centre, surrogate } = model;
  const failures = nearest(history.recentFailures(), 20, ({ at }) => squaredDistance(at, centre));
  for (const { at } of history.recentPending()) surrogate.expect(intoFrame(model, at));

  const limit = radius / model.reach;
  const lowest = outOfFrame(model, lowestPoint(model, limit));
  const candidates = [lowest];
  const around = intoFrame(model, lowest);
  for (let i = 0; i < CANDIDATES; i++) {
    const spread = (limit * [1, 0.4, 0.15][i % 3]) / Math.sqrt(space.dimension);
    const round = around.map((value) => value + spread * random.bell());
    candidates.push(outOfFrame(model, scaled(round, Math.min(limit / norm(round), 1))));
  }
  const pick = (points: Float64Array[]): { at: Float64Array; gain: number } | undefined =>
    points
      .filter((at) => failures.length === 0 || squaredGap(at, failures) > squaredGap(at, model.points))
      .map((at) => ({ at, gain: surrogate.expectedImprovement(intoFrame(model, at)) }))
      .filter(({ gain }) => gain >= 0)
      .sort((a, b) => b.gain - a.gain)
      .find(({ at }) => history.isNew(at));
  return pick(candidates) ?? pick(space.wholeSteps(centre));
}
