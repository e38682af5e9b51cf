// A machine for two classes, whose samples are the first class's rows and then the second's.
import type { Dual, Fit, Settings, Solution } from '../problem.js';
import { LEAST_MARGIN, marginOf } from '../stopping/nu-margin.js';

/** How the solver's function becomes the decision value: `scale · Kβ + bias`. */
export interface Boundary {
  readonly scale: number;
  readonly bias: number;
  readonly fit: Fit;
}

/** The arrays of any pair's problem. */
export type Buffers = Record<'targets' | 'lower' | 'upper', Float64Array>;

/** With β = label · α, the dual is regression on the labels with ε = 0, each β keeping the sign of its label. */
export function costDual(
  costs: Float64Array,
  split: number,
  buffers: Buffers,
  { tolerance, maxIterations }: Settings,
): Dual {
  const targets = buffers.targets.subarray(0, costs.length).fill(1).fill(-1, 0, split);
  const lower = buffers.lower.subarray(0, costs.length).fill(0, split);
  const upper = buffers.upper.subarray(0, costs.length);
  upper.set(costs);
  negate(lower, costs, split);
  return { targets, epsilon: 0, lower, upper: upper.fill(0, 0, split), tolerance, maxIterations };
}

function negate(into: Float64Array, values: Float64Array, count: number): void {
  for (let at = 0; at < count; at++) into[at] = 0 - values[at];
}

/**
 * Minimize ½ βᵀKβ, where the β of a class lie between 0 and its label and sum to label · nu · rows / 2. Each class is
 * thus a group of the solver's. A row counts as its cost, which is 0 if it is left out.
 */
export function nuDual(
  costs: Float64Array,
  split: number,
  nu: number,
  buffers: Buffers,
  settings: Settings,
): Dual {
  const sizes = [costs.subarray(0, split), costs.subarray(split)].map((part) =>
    part.reduce((sum, cost) => sum + cost),
  );
  // A class with every β at its bound would have no row on its margin to tell the level, so one is left just short.
  // This also lets a fold take a nu that only the whole set allows.
  const total = Math.min((nu * (sizes[0] + sizes[1])) / 2, Math.min(...sizes) * (1 - 1e-12));
  let left = total;
  const start = costs.map((cost, sample) => {
    if (sample === split) left = total;
    const share = Math.min(cost, left);
    left -= share;
    return sample < split ? 0 - share : share;
  });
  return {
    ...costDual(costs, split, buffers, settings),
    targets: new Float64Array(costs.length),
    start,
    split,
  };
}

/** The function is moved and scaled to put the two levels at ±1. */
export function nuBoundary(solution: Solution, tolerance: number): Boundary {
  const { biases, fit } = solution;
  const margin = marginOf(solution);
  const scale = margin > LEAST_MARGIN * tolerance ? 1 / margin : 1;
  const bias = ((biases[0] + biases[1]) / 2) * scale;
  return { scale, bias, fit: { ...fit, gap: fit.gap * scale, objective: fit.objective * scale * scale } };
}

/** The rows whose coefficient is not 0, with the two classes merged into rising order, and their scaled coefficients. */
export function supportOf(
  rows: Int32Array,
  split: number,
  beta: Float64Array,
  scale: number,
): { support: number[]; weights: number[] } {
  const support: number[] = [];
  const weights: number[] = [];
  for (let first = 0, second = split; ;) {
    while (first < split && beta[first] === 0) first++;
    while (second < rows.length && beta[second] === 0) second++;
    if (first === split && second === rows.length) return { support, weights };
    const sample =
      second === rows.length || (first < split && rows[first] < rows[second]) ? first++ : second++;
    support.push(rows[sample]);
    weights.push(beta[sample] * scale);
  }
}
