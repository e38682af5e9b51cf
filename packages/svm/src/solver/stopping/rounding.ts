import type { Evaluator } from '../../evaluation/evaluator.js';
import { largestSize } from '../../input/table.js';
import type { ActiveSet } from '../active-set.js';
import type { Changes, DualState } from '../dual-state.js';

/** Real float32 errors are about this share of their bound, which lets every term err the same way. */
const USUAL_SHARE_OF_BOUND = 0.015;

/** The float64 noise in any gradient. Independent roundings add up as the root of the sum of their squares. */
export function roundingErrorOf(lengthOfTerms: number, updates: number, largestTarget: number): number {
  return Number.EPSILON * (2 * lengthOfTerms + Math.sqrt(updates) * largestTarget);
}

/** Keeps track of how much of the gradient is rounding noise. */
export class Rounding {
  readonly #active: ActiveSet;
  readonly #evaluator: Evaluator;
  readonly #largestTarget: number;
  /** The root of the summed squares of all changes since the gradients were last computed afresh. */
  #length = 0;
  #rounds = 0;

  constructor(active: ActiveSet, evaluator: Evaluator) {
    this.#active = active;
    this.#evaluator = evaluator;
    this.#largestTarget = largestSize(active.state.problem.targets);
  }

  count({ amounts }: Changes): void {
    this.#length = Math.hypot(this.#length, lengthOf(amounts));
    this.#rounds++;
  }

  /** To be called when every gradient has been computed afresh. */
  reset(): void {
    const { state } = this.#active;
    this.#length = this.#rounds = 0;
    this.count(state.changesSince(state.everySample));
  }

  get float64Error(): number {
    return roundingErrorOf(this.#length * this.#evaluator.largestValue, this.#rounds, this.#largestTarget);
  }

  /** The gap below which steps among these positions would chase noise. */
  noiseFloor(positions: Int32Array): number {
    return USUAL_SHARE_OF_BOUND * meanAt(this.#active.column('error'), positions) + this.float64Error;
  }
}

/** The roundings that a kernel value may lose, and still move no gradient by a thousandth of the tolerance. */
export function allowedLoss(tolerance: number, largestBound: number, samples: number): number {
  return Math.min(1e4, tolerance / (1000 * Number.EPSILON * largestBound * Math.sqrt(samples)));
}

/** The likely float32 error in the objective. */
export function objectiveNoise({ beta, error }: DualState): number {
  let squares = 0;
  for (let sample = 0; sample < beta.length; sample++) squares += (beta[sample] * error[sample]) ** 2;
  return (USUAL_SHARE_OF_BOUND * Math.sqrt(squares)) / 2;
}

function meanAt(values: Float64Array, indices: Int32Array): number {
  let sum = 0;
  for (let p = 0; p < indices.length; p++) sum += values[indices[p]];
  return sum / indices.length;
}

/** The Euclidean length, whatever the scale of the values. */
function lengthOf(values: Float64Array): number {
  const unit = largestSize(values) || 1;
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += (values[index] / unit) ** 2;
  return unit * Math.sqrt(sum);
}
