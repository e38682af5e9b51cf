import { addScaled, dot, scaled, subtract } from '../../core/algebra/vector.js';
import { takeStep, type Box } from '../../core/input/box.js';
import type { StopReason } from '../../core/result.js';
import type { BlockMatrix } from './block-matrix.js';

export interface State extends Box {
  matrix: BlockMatrix;
  x: Float64Array;
  slopes: Float64Array;
  /** Whether the last step was cut short. The next then frees no variable, which would only bounce off its bound. */
  blocked: boolean;
  /** The way down, if the quadratic falls without limit. */
  ray?: Float64Array;
}

export function isHeld({ x, lower, upper }: State, i: number, speed: number): boolean {
  return speed > 0 ? x[i] === upper[i] : x[i] === lower[i];
}

/**
 * Conjugate gradients in the variables that are free to move, then a search along that step's projection on the box, after
 * Moré and Toraldo (1991). Dividing by the diagonal makes both independent of the variables' units.
 */
export function descend(state: State): StopReason | undefined {
  const { matrix, x, slopes, lower, upper } = state;
  const { diagonal } = matrix;
  const n = x.length;
  const [weights, step, direction, product] = [0, 1, 2, 3].map(() => new Float64Array(n));
  const residual = slopes.slice();
  for (let i = 0; i < n; i++)
    if (!isHeld(state, i, -slopes[i]) && !(state.blocked && isHeld(state, i, slopes[i])))
      weights[i] = 1 / (diagonal[i] || 1);

  let [first, before, room] = [0, Infinity, Infinity];
  for (let count = 0; count < (room < 1 ? 100 : n + 100); count++) {
    let squares = 0;
    let pulling = 0;
    for (let i = 0; i < n; i++)
      if (weights[i] > 0) squares += weights[i] * residual[i] * residual[i];
      else if (!isHeld(state, i, -residual[i])) pulling += (residual[i] * residual[i]) / (diagonal[i] || 1);
    first ||= squares;
    // A step is not worth refining once it has left the box, or held variables have more to gain than the free.
    if (squares <= first * (room < 1 ? 0.1 : 1e-8) || (!state.blocked && pulling > squares)) break;
    let size = 0;
    for (let i = 0, kept = squares / before; i < n; i++) {
      direction[i] = kept * direction[i] - weights[i] * residual[i];
      size += (diagonal[i] || 1) * direction[i] * direction[i];
    }
    const curvature = dot(direction, matrix.multiply(direction, product));
    if (curvature < -1e-7 * size) return 'indefinite-hessian';
    const flat = curvature <= 1e-15 * size;
    const isOpen = (speed: number, i: number): boolean =>
      speed === 0 || Math.abs((speed > 0 ? upper : lower)[i]) === Infinity;
    if (flat && direction.every(isOpen)) {
      // The check of a ray forgives no rounding error in place of a zero.
      state.ray = direction.map((speed, i) =>
        diagonal[i] && diagonal[i] * speed * speed <= 1e-15 * size ? 0 : speed,
      );
      return 'unbounded';
    }
    const length = squares / (flat ? 1e-15 * size : curvature);
    room = roomFor(state, addScaled(step, length, direction));
    if (flat) break;
    addScaled(residual, length, product);
    before = squares;
  }
  search(state, step);
  return undefined;
}

/** Takes as much of a step, projected on the box, as lowers the quadratic enough. */
function search(state: State, step: Float64Array): void {
  const { matrix, x, slopes } = state;
  const product = new Float64Array(x.length);
  let safe: number | undefined;
  for (let share = 1; ; share = Math.max(share / 4, safe)) {
    const reached = takeStep(x, scaled(step, share), state);
    const moved = subtract(reached, x);
    const fall = -dot(slopes, moved);
    if (share === safe || (fall > 0 && dot(moved, matrix.multiply(moved, product)) < 1.9 * fall)) {
      state.blocked = share < 1 && share > 0;
      return x.set(reached);
    }
    if (safe !== undefined) continue;
    // The path is straight up to the first bound, so the best share on that part is known.
    for (let i = 0; i < x.length; i++) if (isHeld(state, i, step[i])) step[i] = 0;
    const best = -dot(slopes, step) / Math.abs(dot(step, matrix.multiply(step, product)));
    safe = best > 0 ? Math.min(best, roomFor(state, step) * (1 + 1e-15), 1) : 0;
  }
}

/** The share of a step at which a variable first meets a bound that it is not on already. */
function roomFor({ x, lower, upper }: State, step: Float64Array): number {
  let room = Infinity;
  for (let i = 0; i < x.length; i++) {
    const gap = (step[i] > 0 ? upper[i] : lower[i]) - x[i];
    if (gap !== 0 && Math.abs(gap) < room * Math.abs(step[i])) room = gap / step[i];
  }
  return room;
}
