import { allFinite, scaled } from '../algebra/vector.js';
import type { Neighborhood } from './neighborhood.js';
import { fitParabola, sizeOf, STEPS_PER_SCALE, type Parabola } from './parabola.js';

/** Up to this many variables, every direction is measured. That takes n gradients, or n² / 2 values. */
export const DENSE = 100;

/** What each variable does to the objective on its own. */
export interface Axes {
  /** The step of each variable whose parabola has the size `height`. A guess, for one that is idle. */
  lengths: Float64Array;
  height: number;
  gradient: Float64Array;
  /** Whether each variable has no effect within its reach. */
  isIdle: boolean[];
  /** One for each variable, unless they were measured all at once. */
  parabolas: Parabola[];
}

export function measureAxes(near: Neighborhood, guesses = firstGuesses(near)): Axes {
  const { x, height } = near;
  const axes: Axes = {
    lengths: scaled(typicalSizes(near), 1 / STEPS_PER_SCALE),
    height,
    gradient: near.gradient ?? new Float64Array(x.length),
    isIdle: Array.from(x, () => false),
    parabolas: [],
  };
  if (x.length > DENSE && near.gradient)
    return { ...axes, lengths: equilibrate(near, near.gradient, guesses) };
  guesses.forEach((guess, i) => {
    const parabola = fitParabola(near, near.along(i, guess));
    const { step, slope, curvature, size } = parabola;
    axes.parabolas.push(parabola);
    if (!near.gradient) axes.gradient[i] = slope / step[i] || 0;
    axes.isIdle[i] = slope === 0 && curvature === 0;
    if (size > 0) axes.lengths[i] = Math.abs(step[i]) * Math.sqrt(height / size);
  });
  return axes;
}

/** As if a move of each variable by its own size would undo the whole descent. */
function firstGuesses(near: Neighborhood): Float64Array {
  const magnitude = Math.abs(near.y) + near.history.descent(near.y) || 1;
  return scaled(typicalSizes(near), Math.sqrt((10 * near.height) / magnitude));
}

function typicalSizes({ x, history }: Neighborhood): Float64Array {
  return x.map((value, i) => Math.max(Math.abs(value), Math.abs(history.start[i]) || 0.1));
}

/**
 * Measures many variables at once, by the change in the gradient over a few random steps: each length is adjusted
 * until its row of the scaled Hessian has the norm `height`, to within a factor that does not slow a descent.
 */
function equilibrate(near: Neighborhood, gradient: Float64Array, guesses: Float64Array): Float64Array {
  const { x, height } = near;
  const { lower, upper } = near.objective.box;
  const [SAMPLES, MAX_SWEEPS, SETTLED] = [4, 10, 30];
  let state = 1;
  const random = (): number => (state = (state * 48271) % 2147483647) / 2 ** 30 - 1;
  const limited = (length: number, i: number): number =>
    Math.max(
      Math.min(length, near.reach(i), upper[i] - lower[i]),
      4 * Number.EPSILON * Math.abs(x[i]),
      1e-300,
    );
  let lengths = guesses.map(limited);
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const last = lengths;
    const squares = new Float64Array(x.length);
    for (let k = 0; k < SAMPLES; k++) {
      const step = last.map((length, i) => {
        const part = length * random();
        return x[i] + part < lower[i] || x[i] + part > upper[i] ? -part : part;
      });
      const change = Number.isNaN(near.rise(step)) ? undefined : near.gradientChange(step);
      for (let i = 0; i < x.length; i++) squares[i] += change ? ((change[i] * last[i]) / height) ** 2 : NaN;
    }
    lengths = last.map((length, i) => {
      const size = sizeOf(gradient[i] * length, height * Math.sqrt(squares[i]), height);
      return size === 0 ? length : limited(length * Math.max(Math.sqrt(height / size) || 0, 1e-4), i);
    });
    if (allFinite(squares) && lengths.every((l, i) => l < SETTLED * last[i] && l > last[i] / SETTLED)) break;
  }
  return lengths;
}
