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

/** Milliseconds that those polls take, roughly, and that a coordinator then sleeps before it offers to pause. */
const SPIN_TIME = 0.25;
const SLEEP_TIME = 4;

/** A computation needed a worker that has died, or that could not start. It can be run again in another pool. */
export class WorkerLostError extends Error {}

/**
 * Shares sweeps among threads. The *coordinator*, which runs the algorithm, posts a job. It and the workers claim runs
 * of blocks from a counter. A block's result does not depend on who computes it, so nothing depends on the number of
 * threads, and the coordinator never waits for a worker that has yet to start.
 *
 * Sweeps add to their totals in place, so blocks that a dead worker left half done cannot be done again.
 */
export class Scheduler {
  /** Milliseconds that the coordinator waits for a claimed run of blocks, before it throws a `WorkerLostError`. */
  timeout = Infinity;
  readonly #workspace: Workspace;
  readonly #maySleep: boolean;
  readonly #loadNative: () => NativeSweeps;
  #native?: NativeSweeps;

  /** A browser's main thread may not sleep. `loadNative` is called at the first native sweep. */
  constructor(workspace: Workspace, maySleep: boolean, loadNative: () => NativeSweeps) {
    this.#workspace = workspace;
    this.#maySleep = maySleep;
    this.#loadNative = loadNative;
  }

  /** Sets what every thread runs the next jobs on. */
  use(backend: Backend): void {
    Atomics.store(this.#counters, IS_NATIVE, Number(backend === 'native'));
  }

  /** Loads the native code now, if the next jobs need it. */
  prepare(): void {
    if (Atomics.load(this.#counters, IS_NATIVE)) this.#native ??= this.#loadNative();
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
    for (let left, waited = 0; (left = Atomics.load(counters, UNFINISHED)) > 0;) {
      if (this.#awaitChange(UNFINISHED, left, SLEEP_TIME)) {
        waited = 0;
        continue;
      }
      // Counted and not read from a clock, which runs on while the whole process is suspended.
      waited += this.#maySleep ? SLEEP_TIME : SPIN_TIME;
      if (waited > this.timeout) throw new WorkerLostError();
      yield;
    }
  }

  /** Works on whatever is posted until `generation` ends. */
  work(generation: number): void {
    const counters = this.#counters;
    Atomics.add(counters, WORKERS, 1);
    for (;;) {
      const wakeUps = Atomics.load(counters, WAKE_UPS);
      if (Atomics.load(counters, GENERATION) !== generation) break;
      if (!this.#claimAndSweep()) this.#awaitChange(WAKE_UPS, wakeUps, Infinity);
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
      const workers = Atomics.load(counters, WORKERS);
      const share = (left * blockWork) / (workers === 0 ? 1 : 2 + 2 * workers);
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
    if (!Atomics.load(this.#counters, IS_NATIVE)) return void workspace.loops[sweep](...parameters);
    const run = (this.#native ??= this.#loadNative())[sweep];
    try {
      run(workspace.everything(false), ...parameters);
    } catch {
      // The coordinator has grown the memory since this thread looked.
      run(workspace.everything(true), ...parameters);
    }
  }

  /** Returns whether the counter may have changed. */
  #awaitChange(index: number, value: number, sleepTime: number): boolean {
    if (!staysUnchanged(this.#counters, index, value)) return true;
    return this.#maySleep && Atomics.wait(this.#counters, index, value, sleepTime) !== 'timed-out';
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
