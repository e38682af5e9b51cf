import type { Evaluator } from '../evaluation/evaluator.js';
import { allIndices } from '../input/table.js';
import type { Steps } from '../runtime/steps.js';
import type { Precision } from '../runtime/workspace.js';
import type { Problem } from './problem.js';

/** The samples of one group that are being kept up to date, with their extremes. */
export interface Group {
  readonly samples: Int32Array;
  readonly leastCost: number;
  readonly greatestGain: number;
}

/** Coefficients that have moved, and by how much. */
export interface Changes {
  readonly samples: Int32Array;
  readonly amounts: Float64Array;
}

export function gapOf(groups: Group[]): number {
  return Math.max(0, ...groups.map((group) => group.greatestGain - group.leastCost));
}

/** The coefficients, their gradient F, and how far each F can be trusted. */
export class DualState {
  readonly beta: Float64Array;
  readonly gradient: Float64Array;
  /** A sample's cost is its gradient plus this: ±ε, or Infinity at the upper bound. */
  readonly costOffset: Float64Array;
  /** Likewise for its gain: ±ε, or -Infinity at the lower bound. */
  readonly gainOffset: Float64Array;
  /** A bound on the float32 error in each gradient. Infinity for a sample that has been set aside. */
  readonly error: Float64Array;
  readonly everySample: Int32Array;
  /** The samples whose gradient is kept up to date, in rising order. */
  active: Int32Array;
  readonly #problem: Problem;
  readonly #evaluator: Evaluator;

  constructor(problem: Problem, evaluator: Evaluator) {
    const { count } = problem.table;
    this.#problem = problem;
    this.#evaluator = evaluator;
    this.beta = new Float64Array(count);
    this.gradient = problem.targets.map((target) => -target);
    this.costOffset = new Float64Array(count);
    this.gainOffset = new Float64Array(count);
    this.error = new Float64Array(count);
    this.active = this.everySample = allIndices(count);
    for (let sample = 0; sample < count; sample++) this.setBeta(sample, problem.start?.[sample] ?? 0);
  }

  /** The gradient is out of date until the change is given to `update`. */
  setBeta(sample: number, value: number): void {
    const { epsilon, lower, upper } = this.#problem;
    this.beta[sample] = value;
    this.costOffset[sample] = value >= upper[sample] ? Infinity : value >= 0 ? epsilon : -epsilon;
    this.gainOffset[sample] = value <= lower[sample] ? -Infinity : value > 0 ? epsilon : -epsilon;
  }

  /** Adds the effect of `changes` to the gradients of `samples`. */
  *update(samples: Int32Array, changes: Changes, precision: Precision): Steps {
    if (samples.length === 0 || changes.samples.length === 0) return;
    const { values, errors } = yield* this.#evaluator.sums(
      samples,
      changes.samples,
      changes.amounts,
      precision,
    );
    scatterAdd(this.gradient, samples, values);
    if (errors) scatterAdd(this.error, samples, errors);
  }

  /** Computes the gradients of `samples` afresh. */
  *recompute(samples: Int32Array, precision: Precision): Steps {
    for (const sample of samples) {
      this.gradient[sample] = -this.#problem.targets[sample];
      this.error[sample] = 0;
    }
    const support = this.support();
    yield* this.update(
      samples,
      { samples: support, amounts: Float64Array.from(support, (s) => this.beta[s]) },
      precision,
    );
  }

  support(): Int32Array {
    return this.everySample.filter((sample) => this.beta[sample] !== 0);
  }

  groups(): Group[] {
    const { active } = this;
    const { split } = this.#problem;
    if (split === undefined) return [this.#group(active)];
    const edge = active.findLastIndex((sample) => sample < split) + 1;
    return [this.#group(active.subarray(0, edge)), this.#group(active.subarray(edge))];
  }

  #group(samples: Int32Array): Group {
    const { gradient, costOffset, gainOffset } = this;
    let leastCost = Infinity;
    let greatestGain = -Infinity;
    let total = 0;
    for (let p = 0; p < samples.length; p++) {
      const sample = samples[p];
      const cost = gradient[sample] + costOffset[sample];
      const gain = gradient[sample] + gainOffset[sample];
      if (cost < leastCost) leastCost = cost;
      if (gain > greatestGain) greatestGain = gain;
      total += gradient[sample];
    }
    if (!Number.isFinite(total))
      throw new RangeError('The kernel sums overflow float64: scale the rows or targets down.');
    return { samples, leastCost, greatestGain };
  }
}

function scatterAdd(into: Float64Array, indices: Int32Array, values: Float64Array): void {
  for (let p = 0; p < indices.length; p++) into[indices[p]] += values[p];
}
