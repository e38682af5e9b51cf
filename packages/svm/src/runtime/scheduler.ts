import { SWEEPS, type NativeSweeps, type Sweep } from './addon.js';
import type { Backend } from './backend.js';
import type { Steps } from './steps.js';
import { SCHEDULER_ADDRESS, type Workspace } from './workspace.js';

// The shared counters. Those that change often are a cache line apart.
const GENERATION = 0;
const WORKERS = 1;
const BLOCK_WORK = 2;
const IS_NATIVE = 3;
const WAKE_UPS = 16;
const UNCLAIMED = 32;
const UNFINISHED = 48;
const JOB_ADDRESS = SCHEDULER_ADDRESS + 256;
const JOB_LENGTH = 12;

/** Multiplications in the smallest and the largest claim: about 10 µs and 2 ms. */
const SMALLEST_CLAIM = 3e5;
const LARGEST_CLAIM = 6e7;

/** Moving a smaller job's data to another core and back, as of a usual working set's matrix, costs more than it saves. */
const LARGEST_UNSHARED = 2e6;

/** Polls before a thread sleeps. Waking one takes longer than most pauses between two jobs last. */
const SPINS = 60_000;

/**
 * Shares sweeps among threads. The *coordinator*, which runs the algorithm, posts a job. It and the workers claim runs
 * of blocks from a counter.
 * A block's result does not depend on who computes it, so nothing depends on the number of threads, and the coordinator
 * never waits for a worker that has yet to start.
 */
export class Scheduler {
  readonly #workspace: Workspace;
  readonly #maySleep: boolean;
  readonly #native: NativeSweeps | undefined;

  /** A browser's main thread may not sleep. */
  constructor(workspace: Workspace, maySleep: boolean, native?: NativeSweeps) {
    this.#workspace = workspace;
    this.#maySleep = maySleep;
    this.#native = native;
  }

  /** Sets what every thread runs the next jobs on. */
  use(backend: Backend): void {
    Atomics.store(this.#counters, IS_NATIVE, Number(backend === 'native'));
  }

  /** Forgets any job. Requires that no other thread is working. */
  clear(): void {
    this.#counters.fill(0);
  }

  /** Counts the computations so far. Workers wait for jobs until it changes. */
  get generation(): number {
    return Atomics.load(this.#counters, GENERATION);
  }

  releaseWorkers(): void {
    const counters = this.#counters;
    Atomics.add(counters, GENERATION, 1);
    addAndNotify(counters, WAKE_UPS, 1);
  }

  /** Runs `sweep(from, to, scratch, ...parameters)` over `blocks` blocks of `blockWork` multiplications each. */
  *run(sweep: Sweep, blocks: number, blockWork: number, parameters: number[]): Steps {
    if (blocks * blockWork <= LARGEST_UNSHARED) {
      this.#sweep(sweep, [0, blocks, this.#workspace.scratch, ...parameters]);
      return yield;
    }
    const counters = this.#counters;
    this.#job.set(parameters, 1);
    this.#job[0] = SWEEPS.indexOf(sweep);
    Atomics.store(counters, BLOCK_WORK, Math.min(blockWork, LARGEST_CLAIM));
    Atomics.store(counters, UNFINISHED, blocks);
    Atomics.store(counters, UNCLAIMED, blocks);
    addAndNotify(counters, WAKE_UPS, 1);
    while (this.#claimAndSweep()) yield;
    for (let left; (left = Atomics.load(counters, UNFINISHED)) > 0;) this.#awaitChange(UNFINISHED, left);
  }

  /** Works on whatever is posted until `generation` ends. */
  work(generation: number): void {
    const counters = this.#counters;
    Atomics.add(counters, WORKERS, 1);
    for (;;) {
      const wakeUps = Atomics.load(counters, WAKE_UPS);
      if (Atomics.load(counters, GENERATION) !== generation) break;
      if (!this.#claimAndSweep()) this.#awaitChange(WAKE_UPS, wakeUps);
    }
    Atomics.sub(counters, WORKERS, 1);
  }

  /** Works on the job for a few milliseconds, and returns whether any of it may be left. */
  #claimAndSweep(): boolean {
    const counters = this.#counters;
    const job = this.#job;
    for (let budget = LARGEST_CLAIM; budget > 0;) {
      const left = Atomics.load(counters, UNCLAIMED);
      if (left === 0) return false;
      // Claims shrink with what is left, so they are few and yet the threads finish together.
      const blockWork = Atomics.load(counters, BLOCK_WORK);
      const share = (left * blockWork) / (2 + 2 * Atomics.load(counters, WORKERS));
      const size = Math.min(
        left,
        Math.ceil(Math.min(Math.max(share, SMALLEST_CLAIM), LARGEST_CLAIM) / blockWork),
      );
      if (Atomics.compareExchange(counters, UNCLAIMED, left, left - size) !== left) continue;

      // The job is read after the claim: it cannot be replaced until these blocks are finished.
      this.#sweep(SWEEPS[job[0]], [left - size, left, this.#workspace.scratch, ...job.subarray(1)]);
      addAndNotify(counters, UNFINISHED, -size);
      budget -= size * blockWork;
    }
    return true;
  }

  #sweep(sweep: Sweep, parameters: number[]): void {
    const workspace = this.#workspace;
    const run = Atomics.load(this.#counters, IS_NATIVE) ? this.#native?.[sweep] : undefined;
    if (!run) return void workspace.loops[sweep](...parameters);
    try {
      run(workspace.everything(false), ...parameters);
    } catch {
      // The coordinator has grown the memory since this thread looked.
      run(workspace.everything(true), ...parameters);
    }
  }

  #awaitChange(index: number, value: number): void {
    if (staysUnchanged(this.#counters, index, value) && this.#maySleep)
      Atomics.wait(this.#counters, index, value);
  }

  get #counters(): Int32Array {
    return this.#workspace.integers(SCHEDULER_ADDRESS, UNFINISHED + 1);
  }

  get #job(): Float64Array {
    return this.#workspace.doubles(JOB_ADDRESS, JOB_LENGTH);
  }
}

function staysUnchanged(counters: Int32Array, index: number, value: number): boolean {
  let spins = 0;
  while (spins < SPINS && Atomics.load(counters, index) === value) spins++;
  return spins === SPINS;
}

function addAndNotify(counters: Int32Array, index: number, change: number): void {
  Atomics.add(counters, index, change);
  Atomics.notify(counters, index);
}
