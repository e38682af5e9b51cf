import type { CachedEvaluator } from '../evaluation/cache/cached-evaluator.js';
import { TOUCH_WORK } from '../evaluation/cache/row-slots.js';
import type { Steps } from '../runtime/steps.js';
import { roundUp, type Workspace } from '../runtime/workspace.js';
import { levelOf } from './group.js';

/** A batch is this share of the members so far, in multiples of the smallest. */
const BATCH_SHARE = 0.5;
const SMALLEST_BATCH = 8;

/** Candidates may lie this far from the worst violator, as a share of its violation. Past 1 they only nearly violate. */
const REACH = 1.2;

const BUCKETS_PER_CANDIDATE = 4;

/** The largest batch, and the room that members' rows start with. Rows are cheap if fresh memory costs twice as much. */
const COSTLY = { batch: 32, bytes: 2 ** 26 };
const CHEAP = { batch: 16, bytes: 2 ** 23 };

/**
 * The members of assembly/direct.ts. The problem among them is solved further before the worst violators of the rest
 * join. Rows are thus computed in batches, and yet few are of samples that do not end as support vectors.
 */
export class Members {
  readonly #workspace: Workspace;
  readonly #at: Record<'keys' | 'members' | 'rows' | 'marks', number>;
  #samples = 0;
  #size = 0;
  /** The most members for now, and ever. */
  #room = 0;
  #capacity = 0;
  #largestBatch = 0;
  #batch = 0;
  #buckets = 0;
  /** The worst violation among those that wait, on the side of the costs and on that of the gains. */
  #violations = [0, 0];

  constructor(mostSamples: number, workspace: Workspace) {
    this.#workspace = workspace;
    this.#at = {
      keys: workspace.allocate(16 * (BUCKETS_PER_CANDIDATE * COSTLY.batch + 1)),
      members: workspace.allocate(mostSamples * 4),
      rows: workspace.allocate(mostSamples * 4),
      marks: workspace.allocate(mostSamples),
    };
  }

  /** Whether the cache has no room for another batch. */
  get isFull(): boolean {
    return Math.min(this.#size + this.#batch, this.#samples) > this.#room;
  }

  begin(samples: number, { wholeRows, work }: CachedEvaluator): void {
    this.#samples = samples;
    this.#size = 0;
    this.#capacity = wholeRows;
    const { batch, bytes } = 2 * work > TOUCH_WORK ? COSTLY : CHEAP;
    this.#largestBatch = batch;
    this.#room = Math.min(wholeRows, Math.max(2 * batch, bytes / 8 / samples));
    this.#workspace.bytes(this.#at.marks, samples).fill(0);
  }

  /** Looks for the next batch. Given the least cost and the greatest gain among members, it returns those of all samples. */
  survey(extremes: Float64Array): number[] {
    const { loops } = this.#workspace;
    const { keys, members, marks } = this.#at;
    this.#batch = Math.min(this.#largestBatch, roundUp(1 + this.#size * BATCH_SHARE, SMALLEST_BATCH));
    if (this.isFull) {
      // Only free members are sure to move again. The others may rejoin, and their rows stay while the cache has room.
      this.#size = loops.dismissSettled(members, this.#size, marks);
      if (2 * this.#size > this.#room) this.#room = Math.min(2 * this.#room, this.#capacity);
    }
    const buckets = (this.#buckets = roundUp(
      Math.min(this.#samples, BUCKETS_PER_CANDIDATE * this.#batch),
      2,
    ));
    const level = levelOf(extremes[0], extremes[1]);
    loops.findWaiting(level, buckets, keys);
    const waiting = this.#workspace.doubles(keys + 16 * buckets, 2);
    this.#violations = [level - waiting[0], waiting[1] - level];
    return [Math.min(extremes[0], waiting[0]), Math.max(extremes[1], waiting[1])];
  }

  /** Requires a `survey`, and room. Returns how many joined. */
  *admit(kept: CachedEvaluator): Steps<number> {
    const { members, rows } = this.#at;
    const earlier = this.#size;
    // Each side gets half, and what the other leaves.
    this.#add(0, earlier + this.#batch / 2);
    this.#add(1, earlier + this.#batch);
    this.#add(0, earlier + this.#batch);
    yield* kept.fetch(this.#workspace.integers(members, this.#size), rows);
    this.#workspace.loops.admit(members, rows, earlier, this.#size);
    return this.#size - earlier;
  }

  #add(side: number, full: number): void {
    const { loops, scratch } = this.#workspace;
    const { keys, members, marks } = this.#at;
    const buckets = this.#buckets;
    const reach = REACH * this.#violations[side];
    if (reach > 0 && this.#size < full)
      this.#size = loops.addWorst(
        members,
        this.#size,
        marks,
        full,
        keys + 8 * side * buckets,
        buckets,
        this.#samples,
        reach,
        scratch,
      );
  }
}
