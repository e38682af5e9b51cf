import type { Evaluator } from '../evaluation/evaluator.js';
import type { Steps } from '../runtime/steps.js';
import { bytesOf, LINE, roundUp, type Precision, type Workspace } from '../runtime/workspace.js';
import type { ActiveSet } from './active-set.js';
import type { Changes } from './dual-state.js';
import { areEqual, gather } from './indexing.js';

/** Slots looked at between two chances to pause: about a millisecond. */
const SLOTS_PER_CALL = 2 ** 21;

/** The slots of one group's working set. The next group's start at the next multiple of 16. */
interface Segment {
  readonly from: number;
  readonly to: number;
  readonly level: number;
}

/** When to stop: once the set's own gap is at most `gap`, or after so many `steps`. */
export interface Limits {
  readonly gap: number;
  readonly steps: number;
}

export interface Outcome {
  readonly steps: number;
  readonly changes: Changes;
}

/** Optimizes the coefficients of the working sets while all others stand still. */
export class Subproblem {
  /** The position of the sample in each slot. */
  positions: Int32Array = new Int32Array(0);
  readonly #active: ActiveSet;
  readonly #evaluator: Evaluator;
  readonly #workspace: Workspace;
  readonly #at: Record<'slots' | 'positions' | 'changed' | 'amounts' | 'kernel', number>;
  #segments: Segment[] = [];
  /** The samples whose kernel matrix is in place. */
  #samples: Int32Array = new Int32Array(0);
  #precision: Precision = 'Double';

  constructor(active: ActiveSet, evaluator: Evaluator, workspace: Workspace) {
    const size = Math.min(active.largestSize, roundUp(active.state.beta.length, 16) + 16);
    this.#active = active;
    this.#evaluator = evaluator;
    this.#workspace = workspace;
    this.#at = {
      slots: workspace.allocate(size * 48),
      positions: workspace.allocate(size * 4),
      changed: workspace.allocate(size * 4),
      amounts: workspace.allocate(size * 8),
      kernel: workspace.allocate(size * (size * 8 + LINE)),
    };
  }

  /** Requires a survey that found `gap`. Stores the new coefficients in the active set, but not their effect. */
  *solve(gap: number, limits: Limits, precision: Precision): Steps<Outcome> {
    const samples = this.#choose();
    const size = samples.length;
    // Rows a power of two apart would all fall into the same few sets of the cache.
    const rowBytes = size * bytesOf(precision) + LINE;
    if (precision !== this.#precision || !areEqual(samples, this.#samples))
      yield* this.#evaluator.matrix(samples, samples, { address: this.#at.kernel, rowBytes }, precision);
    this.#samples = samples;
    this.#precision = precision;

    const unit = 2 ** Math.round(Math.log2(gap));
    const takeSteps = this.#load(rowBytes, unit, limits.gap);
    let steps = 0;
    for (; ; yield) {
      const allowed = Math.min(limits.steps - steps, Math.ceil(SLOTS_PER_CALL / size));
      const taken = takeSteps(allowed);
      steps += taken;
      if (taken < allowed || steps === limits.steps) return { steps, changes: this.#store(unit) };
    }
  }

  /** Returns the sample in each slot. Slots that only pad a segment repeat its first. */
  #choose(): Int32Array {
    let size = 0;
    this.#segments = [];
    for (const group of this.#active.groups) {
      if (!(group.gap > 0)) continue;
      const members = group.choose();
      const slots = this.#workspace.integers(this.#at.positions + 4 * size, roundUp(members.length, 16));
      slots.fill(members[0]).set(members);
      if (group.from > 0) slots.set(slots.map((offset) => group.from + offset));
      this.#segments.push({ from: size, to: size + members.length, level: group.level });
      size += slots.length;
    }
    this.positions = this.#workspace.integers(this.#at.positions, size);
    return gather<Int32Array>(new Int32Array(size), this.#active.samples, this.positions);
  }

  /** Fills the slots, and returns the function that takes up to so many steps on them. */
  #load(rowBytes: number, unit: number, stopGap: number): (steps: number) => number {
    const { loops } = this.#workspace;
    const { slots, positions, kernel } = this.#at;
    const { address, stride, state } = this.#active;
    const size = this.#samples.length;
    const bytes = bytesOf(this.#precision);
    for (const { from, to, level } of this.#segments)
      loops.loadSlots(
        slots,
        size,
        positions,
        address,
        stride,
        from,
        to,
        unit,
        level,
        kernel,
        rowBytes,
        bytes,
      );

    const members = this.#segments[0].to;
    const outside = Math.max(0, this.#active.samples.length - size);
    const overshoot = overshootFor(outside * loops.coupling(kernel, rowBytes, bytes, members));
    // Curvature below the kernel's rounding is noise, and a sigmoid kernel's may be negative.
    const flattest = (bytes === 4 ? 1e-7 : 1e-16) * (this.#evaluator.largestValue || 1);
    const smo = loops[`smo${this.#precision}`];
    const split = roundUp(members, 16);
    const epsilon = state.problem.epsilon / unit;
    return (steps) =>
      smo(slots, size, split, kernel, rowBytes, epsilon, flattest, overshoot, stopGap / unit, steps);
  }

  #store(unit: number): Changes {
    const { loops } = this.#workspace;
    const { slots, positions, changed, amounts } = this.#at;
    const { address, stride, state } = this.#active;
    const size = this.#samples.length;
    const { epsilon } = state.problem;
    let count = 0;
    for (const { from, to } of this.#segments)
      count = loops.storeSlots(
        slots,
        size,
        positions,
        address,
        stride,
        from,
        to,
        unit,
        epsilon,
        changed,
        amounts,
        count,
      );
    const samples = this.#workspace.integers(changed, count);
    return {
      samples: gather(samples, this.#samples, samples),
      amounts: this.#workspace.doubles(amounts, count),
    };
  }
}

/**
 * Over-relaxation (Young, 1950). Samples outside the set later undo part of each step, so stepping half as far again
 * saves about a quarter of the changes. It only does harm where the kernel couples a sample to few others.
 */
function overshootFor(neighbours: number): number {
  return 1 + (0.5 * neighbours) / (neighbours + 4);
}
