import { roundUp, type Workspace } from '../runtime/workspace.js';

/** Twice a set's size is four buckets for each sample wanted from a side, which misses about one in eight. */
const BUCKETS_PER_MEMBER = 2;

/** The most positions in a bucket of assembly/violators.ts. */
const BUCKET_DEPTH = 0xffff;

export function gapOf(groups: readonly Group[]): number {
  return Math.max(0, ...groups.map((group) => group.gap));
}

/** Where costs and gains meet. A group that can move one way only, or not at all, has infinite extremes. */
export function levelOf(leastCost: number, greatestGain: number): number {
  return [(leastCost + greatestGain) / 2, leastCost, greatestGain].find(Number.isFinite) ?? 0;
}

/** The active samples of one group of the problem: their extremes, and the working set among them. */
export class Group {
  /** Its positions in the active columns run from here. */
  from = 0;
  count = 0;
  leastCost = Infinity;
  greatestGain = -Infinity;
  readonly #workspace: Workspace;
  readonly #columns: number;
  readonly #stride: number;
  readonly #at: Record<'keys' | 'members' | 'marks', number>;
  #members = 0;
  #size = 0;
  #buckets = 0;

  constructor(workspace: Workspace, columns: number, stride: number, largestSize: number) {
    this.#workspace = workspace;
    this.#columns = columns;
    this.#stride = stride;
    this.#at = {
      keys: workspace.allocate(16 * (bucketsFor(stride / 8, largestSize) + 1)),
      members: workspace.allocate(4 * largestSize),
      marks: workspace.allocate(stride / 8),
    };
  }

  /** Negative or minus infinity where no pair of samples would gain from a step. */
  get gap(): number {
    return this.greatestGain - this.leastCost;
  }

  get level(): number {
    return levelOf(this.leastCost, this.greatestGain);
  }

  /** Starts afresh on other positions. */
  cover(from: number, count: number): void {
    this.from = from;
    this.count = count;
    this.#members = 0;
    this.#workspace.bytes(this.#at.marks, count).fill(0);
  }

  /** Finds the extremes, and candidates for a working set of `size`. */
  findViolators(size: number): void {
    const { keys } = this.#at;
    const buckets = (this.#buckets = bucketsFor(this.count, (this.#size = size)));
    this.#workspace.loops.findViolators(this.#firstCell, this.#stride, this.count, this.level, buckets, keys);
    const extremes = this.#workspace.doubles(keys + 16 * buckets, 2);
    this.leastCost = extremes[0];
    this.greatestGain = extremes[1];
  }

  /** Counts the samples with a cost or gain within these limits, and marks them by position at `marks`. */
  markWithin(highestCost: number, lowestGain: number, marks: number): number {
    const { loops } = this.#workspace;
    return loops.markWithin(
      this.#firstCell,
      this.#stride,
      this.count,
      highestCost,
      lowestGain,
      marks + this.from,
    );
  }

  /**
   * The next working set, as offsets from `from`. Requires that `findViolators` found a gap.
   *
   * Up to half are kept from the last set, which stops the solver from zigzagging between two (Wen et al., 2018) and
   * saves over half of all changes. Only free ones: a coefficient at 0 or at a bound has usually settled. The rest
   * are the worst violators from both sides.
   */
  choose(): Int32Array {
    const size = this.#size;
    if (this.count <= size) return new Int32Array(this.count).map((_, offset) => offset);
    const { loops, scratch } = this.#workspace;
    const { keys, members, marks } = this.#at;
    const buckets = this.#buckets;
    const addWorst = (count: number, full: number, side: number): number =>
      loops.addWorst(members, count, marks, full, side, buckets, this.count, this.gap, scratch);
    const kept = loops.keepFree(members, this.#members, marks, this.#firstCell, this.#stride, size / 2);
    this.#members = addWorst(addWorst(kept, (kept + size) >> 1, keys), size, keys + 8 * buckets);
    return this.#workspace.integers(members, this.#members);
  }

  get #firstCell(): number {
    return this.#columns + 8 * this.from;
  }
}

function bucketsFor(count: number, size: number): number {
  return roundUp(Math.max(Math.min(count, BUCKETS_PER_MEMBER * size), count / BUCKET_DEPTH, 1), 2);
}
