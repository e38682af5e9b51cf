import type { Evaluator } from '../evaluation/evaluator.js';
import type { Steps } from '../runtime/steps.js';
import { bytesOf, LINE, roundUp, type Precision, type Workspace } from '../runtime/workspace.js';
import type { Changes, DualState, Group } from './dual-state.js';
import type { Problem } from './problem.js';

/** As in assembly/smo.ts. */
const BLOCKED = 1e30;

/** Slots looked at between two chances to pause: about a millisecond. */
const SLOTS_PER_CALL = 2 ** 21;

/** The chosen samples of one group. */
export interface Segment {
  readonly group: Group;
  readonly members: readonly number[];
}

/** Optimizes the coefficients of a working set while all others stand still. */
export class Subproblem {
  readonly #problem: Problem;
  readonly #state: DualState;
  readonly #evaluator: Evaluator;
  readonly #workspace: Workspace;
  readonly #slotsAddress: number;
  readonly #kernelAddress: number;
  /** The samples whose kernel matrix is in place. */
  #loaded?: { samples: Int32Array; precision: Precision };

  constructor(
    problem: Problem,
    state: DualState,
    evaluator: Evaluator,
    workspace: Workspace,
    capacity: number,
  ) {
    this.#problem = problem;
    this.#state = state;
    this.#evaluator = evaluator;
    this.#workspace = workspace;
    this.#slotsAddress = workspace.allocate(capacity * 48);
    this.#kernelAddress = workspace.allocate(capacity * (capacity * 8 + LINE));
  }

  /** Steps until the set's own gap is at most `stopGap`, or `maxSteps` are taken, and stores the new coefficients. */
  *solve(
    segments: Segment[],
    gap: number,
    stopGap: number,
    maxSteps: number,
    precision: Precision,
  ): Steps<{ steps: number; changes: Changes }> {
    // Each segment is padded to whole lines with copies of a sample, which are then blocked from moving.
    const sizes = segments.map(({ members }) => roundUp(members.length, 16));
    const size = sizes.reduce((sum, part) => sum + part);
    const samples = new Int32Array(size).fill(segments[0].members[0]);
    segments.forEach(({ members }, index) => samples.set(members, index * sizes[0]));
    // Rows a power of two apart would all fall into the same few sets of the cache.
    const rowBytes = size * bytesOf(precision) + LINE;
    if (this.#loaded?.precision !== precision || !sameSamples(this.#loaded.samples, samples)) {
      yield* this.#evaluator.matrix(samples, samples, { address: this.#kernelAddress, rowBytes }, precision);
      this.#loaded = { samples, precision };
    }

    // Slopes are measured from the middle of the gap in units near its width, which is where float32 is exact
    // enough. The unit is a power of two, so a coefficient that reaches its bound comes back as that bound.
    const unit = 2 ** Math.round(Math.log2(gap));
    this.#load(segments, sizes[0], size, rowBytes, unit, precision);
    // Curvature below the kernel's rounding is noise, and a sigmoid kernel's may be negative.
    const flattest = (precision === 'Single' ? 1e-7 : 1e-16) * (this.#evaluator.largestValue || 1);
    const smo = this.#workspace.loops[`smo${precision}`];
    let steps = 0;
    for (let finished = false; !finished; yield) {
      const allowed = Math.min(maxSteps - steps, Math.ceil(SLOTS_PER_CALL / size));
      const taken = smo(
        this.#slotsAddress,
        size,
        sizes[0],
        this.#kernelAddress,
        rowBytes,
        this.#problem.epsilon / unit,
        flattest,
        stopGap / unit,
        allowed,
      );
      steps += taken;
      finished = taken < allowed || steps === maxSteps;
    }
    return { steps, changes: this.#store(segments, sizes[0], size, unit) };
  }

  #load(
    segments: Segment[],
    split: number,
    size: number,
    rowBytes: number,
    unit: number,
    precision: Precision,
  ): void {
    const { beta, gradient, costOffset, gainOffset } = this.#state;
    const { lower, upper } = this.#problem;
    const array = (index: number): number => this.#slotsAddress + index * size * 8;
    const costs = this.#workspace.floats(precision, array(0), size).fill(BLOCKED);
    const gains = this.#workspace.floats(precision, array(1), size).fill(-BLOCKED);
    const halfDiagonal = this.#workspace.floats(precision, array(2), size);
    const boxes = this.#workspace.doubles(array(3), 3 * size);
    const rowLength = rowBytes / bytesOf(precision);
    const kernel = this.#workspace.floats(precision, this.#kernelAddress, size * rowLength);
    for (let slot = 0; slot < size; slot++) halfDiagonal[slot] = kernel[slot * rowLength + slot] / 2;

    segments.forEach(({ group, members }, index) => {
      const level = (group.leastCost + group.greatestGain) / 2;
      for (let m = 0, slot = index * split; m < members.length; m++, slot++) {
        const sample = members[m];
        costs[slot] = Math.min(BLOCKED, (gradient[sample] + costOffset[sample] - level) / unit);
        gains[slot] = Math.max(-BLOCKED, (gradient[sample] + gainOffset[sample] - level) / unit);
        boxes[slot] = beta[sample] / unit;
        boxes[size + slot] = lower[sample] / unit;
        boxes[2 * size + slot] = upper[sample] / unit;
      }
    });
  }

  #store(segments: Segment[], split: number, size: number, unit: number): Changes {
    const scaled = this.#workspace.doubles(this.#slotsAddress + 3 * size * 8, size);
    const samples = new Int32Array(size);
    const amounts = new Float64Array(size);
    let count = 0;
    segments.forEach(({ members }, index) => {
      for (let m = 0; m < members.length; m++) {
        const value = scaled[index * split + m] * unit;
        const amount = value - this.#state.beta[members[m]];
        if (amount === 0) continue;
        this.#state.setBeta(members[m], value);
        samples[count] = members[m];
        amounts[count++] = amount;
      }
    });
    return { samples: samples.subarray(0, count), amounts: amounts.subarray(0, count) };
  }
}

function sameSamples(a: Int32Array, b: Int32Array): boolean {
  return a.length === b.length && a.every((sample, slot) => sample === b[slot]);
}
