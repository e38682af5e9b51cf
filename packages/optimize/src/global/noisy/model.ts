import { scaled, subtract } from '../../core/algebra/vector.js';
import { nearest } from '../distance.js';
import type { Point } from '../history.js';
import type { Random } from '../random.js';
import { fitSurrogate } from '../surrogate/fit.js';
import { noisyShape, type Shape } from '../surrogate/shape.js';
import type { Surrogate } from '../surrogate/surrogate.js';
import type { Sample } from './samples.js';

/** What one fit hands to the next: the trial of least estimated value, that value, and the shape. Plain data. */
export interface NoisyMemory {
  id: number;
  y: number;
  shape: Shape;
}

export interface NoisyModel {
  surrogate: Surrogate;
  /** Turns a point of the unit cube into one of the surrogate's, whose origin is at or near the best trial. */
  offset(at: Float64Array): Float64Array;
  /** The few trials of least estimated value, best first. */
  leaders: Point[];
}

/** The noise is taken to follow Student's t with these degrees of freedom, so that an outlier counts for little. */
const FREEDOM = 4;

export function initialNoisyMemory(dimension: number): NoisyMemory {
  return { id: 0, y: 0, shape: noisyShape(dimension) };
}

/** Fits a surrogate to all the samples, and updates `memory`. Undefined if their values are all equal. */
export function fitNoisyModel(
  samples: readonly Sample[],
  memory: NoisyMemory,
  random: Random,
): NoisyModel | undefined {
  const doubts = new Map(samples.map((sample) => [sample, 1]));
  const fitAround = (origin: Sample, effort: number): Omit<NoisyModel, 'leaders'> | undefined => {
    const known = [origin, ...samples.filter((sample) => sample !== origin)];
    const offset = (at: Float64Array): Float64Array =>
      scaled(subtract(at, origin.at), 1.5 / Math.sqrt(at.length));
    const observations = {
      points: known.map(({ at }) => offset(at)),
      values: known.map(({ y }) => y),
      noises: known.map((sample) => (doubts.get(sample) ?? 1) / sample.count),
    };
    const surrogate = fitSurrogate(observations, memory.shape, random, effort);
    // A step of expectation-maximization: a sample that lies far from the mean is given more noise in the next fit.
    surrogate?.residuals().forEach((residual, i) => {
      const square = residual ** 2 * (doubts.get(known[i]) ?? 1);
      doubts.set(known[i], Math.max((FREEDOM + square) / (FREEDOM + 1), 1));
    });
    return surrogate && { surrogate, offset };
  };

  const origin = samples.find(({ point }) => point.id === memory.id) ?? nearest(samples, 1, ({ y }) => y)[0];
  fitAround(origin, 0);
  const first = fitAround(origin, 1);
  if (!first) return undefined;
  const ranked = nearest(samples, 10, ({ point }) => first.surrogate.mean(first.offset(point.at)));
  const { surrogate, offset } = (ranked[0] !== origin && fitAround(ranked[0], 0)) || first;
  const leaders = ranked.map(({ point }) => point);
  Object.assign(memory, { id: leaders[0].id, y: surrogate.estimate(offset(leaders[0].at)).y });
  return { surrogate, offset, leaders };
}
