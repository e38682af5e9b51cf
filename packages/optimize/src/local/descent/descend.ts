import { allFinite, dot, maxAbs, norm, subtract } from '../../core/algebra/vector.js';
import type { Box } from '../../core/input/box.js';
import { Line, type Trial } from '../../core/line-search/line.js';
import { freeVariables, projectedGradient } from '../../core/objective/problem.js';
import type { Outcome, Point, Problem } from '../../core/objective/problem.js';
import type { Stopping } from '../../core/objective/stopping.js';
import type { Directions } from './directions.js';

type Search = (line: Line, firstDistance: number, flatness: number) => Trial;

/**
 * Minimizes by one line search after another. Bounds are met by projection: variables that the gradient presses
 * against a bound are held, and the line bends along any other bound it meets (after Bertsekas, 1982).
 */
export function descend(
  problem: Problem,
  start: Point,
  {
    newDirections,
    search,
    stopping,
  }: { newDirections: () => Directions; search: Search; stopping: Stopping },
): Outcome {
  let point = start;
  let directions = newDirections();

  // A method that is still learning the curvature takes the odd short step, so one small gain proves little.
  const gains = new Array<number>(directions.learn ? 3 : 1).fill(Infinity);
  let restarting = false;
  let stride = 0;
  let boldness = 1;
  for (;;) {
    const improvement = gains.reduce((a, b) => a + b);
    const reason = stopping.convergence(point, improvement) ?? stopping.limit(point);
    if (reason) return { point, reason };

    const proposed = restarting ? undefined : directions.propose(point, freeVariables(point, problem.box));
    const usable: Float64Array | undefined = proposed && downhillInBox(proposed, point, problem.box);
    const direction = usable ?? steepestDescent(point, problem, stride);
    const line = new Line(problem, point, direction, stopping.followsGradient);
    const { x, y, t, gradient = point.gradient } = search(line, usable ? boldness : 1, directions.flatness);
    const next = { x, y, gradient };
    if (line.unbounded) return { point: next, reason: 'unbounded' };

    // A model of the curvature may have gone stale, so only steepest descent has the last word.
    restarting = !stopping.advances(point, next) || t === 0;
    if (restarting && (!usable || !directions.learn))
      return {
        point: next,
        reason: stopping.convergence(next, Infinity) ?? stopping.stuck(line.metNotFinite),
      };
    const step = subtract(x, point.x);
    const change = subtract(gradient, point.gradient);
    const curvature = dot(step, change);
    if (restarting) directions = newDirections();
    else if (curvature > 0) directions.learn?.({ step, change, curvature });
    // Without positive curvature there is nothing to learn, and the next step should be bolder.
    boldness = curvature > 0 || !directions.learn ? 1 : Math.max(4 * t, 1);
    stride = restarting ? 0 : 4 * norm(step);
    // A step that a bound or a NaN cut short says nothing about convergence.
    gains.push(restarting || t >= line.firstBend || line.metNotFinite ? Infinity : point.y - y);
    gains.shift();
    point = next;
  }
}

/** Drops the parts of `direction` that lead straight out of the box. Undefined unless the rest leads downhill. */
function downhillInBox(direction: Float64Array, { x, gradient }: Point, box: Box): Float64Array | undefined {
  for (let i = 0; i < x.length; i++)
    if (x[i] === (direction[i] > 0 ? box.upper[i] : box.lower[i])) direction[i] = 0;
  return allFinite(direction) && dot(direction, gradient) < 0 ? direction : undefined;
}

/** A step down the gradient of length `stride`. If that is 0, of one measured unit, or else of a guessed length. */
function steepestDescent(point: Point, { box, units }: Problem, stride: number): Float64Array {
  const gradient = projectedGradient(point, box);
  const slope = norm(gradient);
  // A parabola that bottoms out at zero would do so at this distance (Fletcher), if the scale of x allows it.
  const size = Math.max(0.1 * maxAbs(point.x), 1);
  const guess = units ? 1 : Math.min(Math.max((2 * Math.abs(point.y)) / slope, 0.01 * size), size);
  return gradient.map((part) => -(stride || guess) * (part / slope));
}
