import type { Evaluator } from '../evaluation/evaluator.js';
import type { Steps } from '../runtime/steps.js';
import { bytesOf, LINE, roundUp, type Precision, type Workspace } from '../runtime/workspace.js';
import type { ActiveSet } from './active-set.js';
import type { Changes } from './dual-state.js';
import { areEqual, gather } from '../input/indexing.js';

/** Slots looked at between two chances to pause: about a millisecond. */
const SLOTS_PER_CALL = 2 ** 21;

/** A set that is unsolved after this many steps per slot is zigzagging, and gets Newton's steps among its own. */
const PATIENCE = 2;
/** The steps between two of those, which free the coefficients that should leave their bounds. */
const STEPS_PER_NEWTON = 16;
/** Newton's steps may cost this many multiplications for each slot that the others have looked at. */
const NEWTON_BUDGET = 8;
/** As in assembly/newton.ts: six lists and a matrix, for 256 slots. */
const NEWTON_BYTES = (6 + 256) * 256 * 8;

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
  readonly #at: Record<'slots' | 'positions' | 'changed' | 'amounts' | 'newton' | 'kernel', number>;
  #segments: Segment[] = [];
  /** The samples whose kernel matrix is in place. */
  #samples: Int32Array = new Int32Array(0);
  #precision: Precision = 'Double';
  /** Whether the last set needed Newton's steps. */
  #zigzags = false;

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
      newton: workspace.allocate(NEWTON_BYTES),
      kernel: workspace.allocate(size * (size * 8 + LINE)),
    };
  }

  /** Requires that `findViolators` found `gap`. Stores the new coefficients in the active set, but not their effect. */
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
    const mostPerCall = Math.ceil(SLOTS_PER_CALL / size);
    let burst = precision === 'Single' ? Infinity : this.#zigzags ? size / 2 : PATIENCE * size;
    this.#zigzags = false;
    for (let steps = 0, lastNewton = 0, lastPause = 0; ;) {
      const allowed = Math.min(limits.steps - steps, burst, mostPerCall);
      const taken = takeSteps(allowed);
      steps += taken;
      if (taken < allowed || steps === limits.steps) return { steps, changes: this.#store(unit) };
      if (precision === 'Double' && this.#tryNewton(rowBytes, unit, steps - lastNewton))
        [lastNewton, burst, this.#zigzags] = [steps, STEPS_PER_NEWTON, true];
      if (steps - lastPause < mostPerCall / 2) continue;
      lastPause = steps;
      yield;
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
    const overshoot = this.#zigzags
      ? 1
      : overshootFor(outside * loops.coupling(kernel, rowBytes, bytes, members));
    // Curvature below the kernel's rounding is noise, and a sigmoid kernel's may be negative.
    const flattest = (bytes === 4 ? 1e-7 : 1e-16) * (this.#evaluator.largestValue || 1);
    const smo = loops[`smo${this.#precision}`];
    const split = roundUp(members, 16);
    const epsilon = state.problem.epsilon / unit;
    return (steps) =>
      smo(slots, size, split, kernel, rowBytes, epsilon, flattest, overshoot, stopGap / unit, steps);
  }

  #tryNewton(rowBytes: number, unit: number, steps: number): boolean {
    const { slots, kernel, newton } = this.#at;
    const size = this.#samples.length;
    const split = roundUp(this.#segments[0].to, 16);
    const epsilon = this.#active.state.problem.epsilon / unit;
    return (
      this.#workspace.loops.newton(
        slots,
        size,
        split,
        kernel,
        rowBytes,
        epsilon,
        newton,
        steps * size * NEWTON_BUDGET,
      ) !== 0
    );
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
