import { maxAbs, norm } from '../algebra/vector.js';
import { clamp, type Box } from '../input/box.js';
import {
  projectedGradient,
  type Outcome,
  type Point,
  type Problem,
  type Sample,
} from '../objective/problem.js';
import type { Axes } from './axes.js';
import { STEPS_PER_SCALE } from './parabola.js';

/**
 * Whether the user's units are too uneven to start in. A method's first steps are about as long as the largest
 * variable, and here the steepest slope would change the objective by 100,000 times itself over that distance.
 */
export function needsScaling({ x, y }: Sample, steepest: number): boolean {
  return y !== 0 && !(steepest * Math.max(maxAbs(x), 1) <= 1e5 * Math.abs(y));
}

/**
 * The first step of each variable: about Newton's, if they did not interact. None exceeds 1 or half of a variable that is not zero,
 * since one that has little effect now, as a rate has while its amplitude is near zero, may soon have more.
 */
export function firstSteps(
  { height, lengths, gradient, parabolas }: Axes,
  x: Float64Array,
  box: Box,
): Float64Array {
  const slopes = projectedGradient({ x, y: 0, gradient }, box);
  const newton = norm(slopes.map((slope, i) => (slope * lengths[i]) / height));
  const count = Math.min(Math.max(newton || 0, 100), STEPS_PER_SCALE);
  // Lengths that were measured all at once are rough. If they are alike, one length for all is the better guess.
  const shortest = lengths.reduce((a, b) => Math.min(a, b));
  const isEven = parabolas.length === 0 && maxAbs(lengths) <= 100 * shortest;
  return lengths.map((length, i) =>
    Math.min(count * (isEven ? shortest : length), x[i] === 0 ? Infinity : Math.max(Math.abs(x[i]) / 2, 1)),
  );
}

/** Runs a method on the same problem in the variables `x / units`, with units near `steps`. */
export function runInUnits(
  problem: Problem,
  start: Point,
  steps: Float64Array,
  run: (problem: Problem, start: Point) => Outcome,
): Outcome {
  // Powers of two, so that a change of units rounds nothing, and a bound is still met exactly.
  const units = steps.map((step) => 2 ** Math.round(Math.log2(step)));
  const n = units.length;
  const times = (v: Float64Array): Float64Array => v.map((part, i) => part * units[i]);
  const over = (v: Float64Array): Float64Array => v.map((part, i) => part / units[i]);
  const raw = (u: Float64Array): Float64Array => clamp(problem.box, times(u));
  const rawPoint = ({ x, y, gradient }: Point): Point => ({ x: raw(x), y, gradient: over(gradient) });
  const scaled: Problem = {
    ...problem,
    units,
    box: { lower: over(problem.box.lower), upper: over(problem.box.upper) },
    value: (u) => problem.value(raw(u)),
    gradient: (u, y) => times(problem.gradient(raw(u), y)),
    hessian: (at) => problem.hessian(rawPoint(at)).map((h, k) => h * units[Math.floor(k / n)] * units[k % n]),
  };
  const { point, reason } = run(scaled, { x: over(start.x), y: start.y, gradient: times(start.gradient) });
  return { point: rawPoint(point), reason };
}
