import { MAX_SIDE, type Evaluator } from '../evaluation/evaluator.js';
import type { Steps } from '../runtime/steps.js';
import { roundUp, type Precision, type Workspace } from '../runtime/workspace.js';
import type { Changes, DualState } from './dual-state.js';
import { gapOf, Group } from './group.js';
import { gather, scatter } from '../input/indexing.js';

/** As in assembly/columns.ts. */
const COLUMNS = ['gradient', 'error', 'costOffset', 'gainOffset', 'beta', 'lower', 'upper'] as const;

/**
 * The samples whose gradients are being kept up to date. Their numbers lie in columns in the workspace, where the
 * SIMD loops update and search them in place. A sample's place among them is its *position*.
 */
export class ActiveSet {
  /** In rising order. */
  samples: Int32Array = new Int32Array(0);
  readonly state: DualState;
  readonly groups: readonly Group[];
  /** The most members of all groups' working sets together. */
  readonly largestSize: number;
  readonly address: number;
  readonly stride: number;
  readonly evaluator: Evaluator;
  readonly #marks: number;
  readonly #workspace: Workspace;

  constructor(state: DualState, evaluator: Evaluator, workspace: Workspace) {
    const { split } = state.problem;
    const count = state.beta.length;
    const { wholeRows = Infinity } = evaluator;
    this.state = state;
    this.evaluator = evaluator;
    this.#workspace = workspace;
    this.largestSize = Math.min(
      MAX_SIDE,
      wholeRows < count ? wholeRows - (wholeRows % 32) : roundUp(2 * count, 32),
    );
    this.stride = roundUp(count, 16) * 8;
    this.address = workspace.allocate(COLUMNS.length * this.stride);
    this.#marks = workspace.allocate(count);
    const group = (): Group => new Group(workspace, this.address, this.stride, this.largestSize);
    this.groups = split === undefined ? [group()] : [group(), group()];
  }

  /** A view by position. */
  column(name: (typeof COLUMNS)[number]): Float64Array {
    return this.#workspace.doubles(this.address + COLUMNS.indexOf(name) * this.stride, this.samples.length);
  }

  /** Takes `samples` from the state, in place of whatever was active. */
  load(samples: Int32Array): void {
    const { state } = this;
    const { lower, upper, epsilon, split } = state.problem;
    this.samples = samples;
    for (const name of ['gradient', 'error', 'beta'] as const)
      gather(this.column(name), state[name], samples);
    gather(this.column('lower'), lower, samples);
    gather(this.column('upper'), upper, samples);
    this.#workspace.loops.setOffsets(this.address, this.stride, samples.length, epsilon);
    const edge = split === undefined ? samples.length : samples.findLastIndex((sample) => sample < split) + 1;
    this.groups[0].cover(0, edge);
    this.groups[1]?.cover(edge, samples.length - edge);
  }

  /** Brings the state up to date with the active samples. */
  store(): void {
    for (const name of ['gradient', 'error', 'beta'] as const)
      scatter(this.state[name], this.column(name), this.samples);
  }

  /** Finds each group's extremes and its share of candidates for a working set of `size`. Returns the gap. */
  findViolators(size: number = 32): number {
    for (const group of this.groups) group.findViolators(size / this.groups.length);
    return gapOf(this.groups);
  }

  /** Marks by position the samples whose cost is at most, or whose gain is at least, what their group is given. */
  within(limits: (group: Group) => [cost: number, gain: number]): { count: number; marks: Uint8Array } {
    const count = this.groups.reduce(
      (sum, group) => sum + group.markWithin(...limits(group), this.#marks),
      0,
    );
    return { count, marks: this.#workspace.bytes(this.#marks, this.samples.length) };
  }

  /** Adds the effect of `changes` to the active gradients. */
  *apply({ samples, amounts }: Changes, precision: Precision): Steps {
    const totals = { values: this.address, errors: this.address + this.stride };
    if (samples.length > 0 && this.samples.length > 0)
      yield* this.evaluator.addSums(totals, this.samples, samples, amounts, precision);
  }

  /** Adds the effect of `changes` to the state's gradients of `samples`. */
  *catchUp(samples: Int32Array, changes: Changes, precision: Precision): Steps {
    this.load(samples);
    yield* this.apply(changes, precision);
    this.store();
  }

  /** Computes the state's gradients of `samples` afresh. */
  *recompute(samples: Int32Array, precision: Precision): Steps {
    const { state } = this;
    state.clear(samples);
    yield* this.catchUp(samples, state.changesSince(state.everySample), precision);
  }
}
