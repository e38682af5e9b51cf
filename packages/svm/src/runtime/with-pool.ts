import { AddressSpaceError, hasRoomForMemory } from './address-space.js';
import { resolveBackend, type Backend } from './backend.js';
import { coreCount } from './platform.js';
import { WorkerPool } from './worker-pool.js';

/** An unused pool is kept this many milliseconds, so that a run of fits starts its workers once. */
const IDLE_TIME = 3000;

/** Milliseconds between a waiting computation's looks at its signal and at the address space. */
const POLL_TIME = 100;

/**
 * Milliseconds that synchronous work waits for a worker's blocks, which usually take two. It cannot hear of the
 * worker's death, since events are not delivered until it returns. Giving up on a live worker costs only time.
 */
const SYNC_TIMEOUT = 1000;

const idle = new Map<WorkerPool, ReturnType<typeof setTimeout>>();
const waiting = new Set<() => void>();
let inUse = 0;

/** Unused pools that were stopped, whose memory is free only once their workers have ended. */
let stopping = 0;

export interface PoolOptions {
  readonly backend?: Backend;
  /** Ends the wait for a pool. */
  readonly signal?: AbortSignal;
}

function take(pool: WorkerPool): WorkerPool {
  clearTimeout(idle.get(pool));
  idle.delete(pool);
  inUse++;
  return pool;
}

function acquire(backend: Backend, timeout: number): WorkerPool {
  for (const pool of idle.keys()) if (pool.hasLostWorker) discard(take(pool));
  const pool = take([...idle.keys()].at(-1) ?? new WorkerPool());
  pool.workspace.reset();
  pool.scheduler.use(backend);
  pool.scheduler.timeout = timeout;
  return pool;
}

function release(pool: WorkerPool): void {
  pool.scheduler.releaseWorkers();
  const timer = setTimeout(() => {
    idle.delete(pool);
    stopping++;
    void pool.stop().then(() => stopping--);
  }, IDLE_TIME);
  timer.unref?.();
  idle.set(pool, timer);
  inUse--;
  for (const wake of waiting) wake();
}

/** Its workers may be in the middle of a job. Where there is no room for another memory, this one is used again. */
function discard(pool: WorkerPool): void {
  const stopped = pool.stop();
  if (hasRoomForMemory()) inUse--;
  else void stopped.then(() => release(pool.restart()));
}

function nextRelease(): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(wake, POLL_TIME);
    function wake(): void {
      clearTimeout(timer);
      waiting.delete(wake);
      resolve();
    }
    waiting.add(wake);
  });
}

/** Where address space is short, computations queue for the pools that there are. */
async function acquireWhenFree(backend: Backend, signal: AbortSignal | undefined): Promise<WorkerPool> {
  for (let refusals = 0; ; await nextRelease()) {
    signal?.throwIfAborted();
    if (idle.size === 0 && inUse + stopping > 0 && !hasRoomForMemory()) continue;
    try {
      return acquire(backend, Infinity);
    } catch (error) {
      if (!(error instanceof AddressSpaceError) || (inUse + stopping === 0 && refusals++ > 0)) throw error;
    }
  }
}

/** Runs `work` with a pool of its own. Work that fails or is aborted may leave a job half done, so its pool is discarded. */
export async function withPool<Result>(
  work: (pool: WorkerPool) => Promise<Result>,
  { backend, signal }: PoolOptions = {},
): Promise<Result> {
  return lend(await acquireWhenFree(resolveBackend(backend), signal), work);
}

async function lend<Result>(pool: WorkerPool, work: (pool: WorkerPool) => Promise<Result>): Promise<Result> {
  try {
    const result = await work(pool);
    release(pool);
    return result;
  } catch (error) {
    discard(pool);
    throw error;
  }
}

/** The same for synchronous work, which cannot wait for a pool. */
export function withPoolSync<Result>(
  backend: Backend | undefined,
  work: (pool: WorkerPool) => Result,
): Result {
  const pool = acquire(resolveBackend(backend), SYNC_TIMEOUT);
  try {
    const result = work(pool);
    release(pool);
    return result;
  } catch (error) {
    discard(pool);
    throw error;
  }
}

/**
 * Runs `work` before returning, so that it can copy a caller's rows straight into the pool's memory. If a pool would
 * have to be waited for, or twice as many as there are cores are in use, it runs nothing and returns undefined.
 */
export function withPoolAtOnce<Result>(
  work: (pool: WorkerPool) => Promise<Result>,
): Promise<Result> | undefined {
  if (inUse >= 2 * coreCount() || (idle.size === 0 && !hasRoomForMemory())) return undefined;
  try {
    return lend(acquire('wasm', Infinity), work);
  } catch (error) {
    if (error instanceof AddressSpaceError) return undefined;
    throw error;
  }
}
