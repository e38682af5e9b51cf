import type { Steps } from './steps.js';
import { BOARD_ADDRESS, type Workspace } from './workspace.js';

const SWEEPS = ['sumsSingle', 'sumsDouble', 'matrixSingle', 'matrixDouble'] as const;
export type Sweep = (typeof SWEEPS)[number];

// The board's counters, a cache line apart.
const SHIFT = 0;
const NEWS = 16;
const UNCLAIMED = 32;
const UNFINISHED = 48;
const JOB_ADDRESS = BOARD_ADDRESS + 256;
const JOB_LENGTH = 16;

/** Chunks between two chances to pause: two or three milliseconds. */
const CHUNKS_PER_STEP = 64;

/** Polls before a thread sleeps. Waking one takes longer than most pauses between two jobs last. */
const SPINS = 60_000;

/**
 * Shares sweeps among threads. The leader posts a job; it and its helpers claim chunks of blocks from a counter.
 * A block's result does not depend on who computes it, so nothing depends on the number of threads, and the leader
 * never waits for a helper that has yet to start.
 */
export class JobBoard {
  readonly #workspace: Workspace;
  readonly #maySleep: boolean;

  /** A browser's main thread may not sleep. */
  constructor(workspace: Workspace, maySleep: boolean) {
    this.#workspace = workspace;
    this.#maySleep = maySleep;
  }

  /** Names the present stretch of work. Helpers stay until it ends. */
  get shift(): number {
    return Atomics.load(this.#counters(), SHIFT);
  }

  endShift(): void {
    const counters = this.#counters();
    Atomics.add(counters, SHIFT, 1);
    announce(counters, NEWS, 1);
  }

  /** Runs `sweep(from, to, scratch, ...parameters)` over `blocks` blocks, `chunkSize` at a time. */
  *run(sweep: Sweep, blocks: number, chunkSize: number, parameters: number[]): Steps {
    const counters = this.#counters();
    const chunks = Math.ceil(blocks / chunkSize);
    this.#workspace
      .doubles(JOB_ADDRESS, JOB_LENGTH)
      .set([SWEEPS.indexOf(sweep), blocks, chunkSize, ...parameters]);
    Atomics.store(counters, UNFINISHED, chunks);
    Atomics.store(counters, UNCLAIMED, chunks);
    if (chunks > 1) announce(counters, NEWS, 1);
    while (this.#runChunks(counters)) yield;
    for (let left; (left = Atomics.load(counters, UNFINISHED)) > 0;)
      this.#awaitChange(counters, UNFINISHED, left);
  }

  /** Works on whatever is posted until `shift` ends. */
  help(shift: number): void {
    const counters = this.#counters();
    for (;;) {
      const news = Atomics.load(counters, NEWS);
      if (Atomics.load(counters, SHIFT) !== shift) return;
      if (!this.#runChunk(counters)) this.#awaitChange(counters, NEWS, news);
    }
  }

  /** Returns whether more may be left. */
  #runChunks(counters: Int32Array): boolean {
    for (let done = 0; done < CHUNKS_PER_STEP; done++) if (!this.#runChunk(counters)) return false;
    return true;
  }

  #runChunk(counters: Int32Array): boolean {
    let left: number;
    do {
      left = Atomics.load(counters, UNCLAIMED);
      if (left === 0) return false;
    } while (Atomics.compareExchange(counters, UNCLAIMED, left, left - 1) !== left);

    // The job is read after the claim: it cannot be replaced until this chunk is finished.
    const { loops, scratch } = this.#workspace;
    const job = this.#workspace.doubles(JOB_ADDRESS, JOB_LENGTH);
    const from = (left - 1) * job[2];
    const to = Math.min(from + job[2], job[1]);
    loops[SWEEPS[job[0]]](from, to, scratch, ...job.subarray(3));
    announce(counters, UNFINISHED, -1);
    return true;
  }

  #awaitChange(counters: Int32Array, index: number, value: number): void {
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(counters, index) !== value) return;
    if (this.#maySleep) Atomics.wait(counters, index, value);
  }

  #counters(): Int32Array {
    return this.#workspace.integers(BOARD_ADDRESS, UNFINISHED + 1);
  }
}

function announce(counters: Int32Array, index: number, change: number): void {
  Atomics.add(counters, index, change);
  Atomics.notify(counters, index);
}
