// What differs between Node and browsers. Node's modules are asked for at run time, so bundlers never see them.
import type * as WorkerThreads from 'node:worker_threads';

export function nodeThreads(): typeof WorkerThreads | undefined {
  return globalThis.process?.getBuiltinModule?.('node:worker_threads');
}

export function coreCount(): number {
  const os = globalThis.process?.getBuiltinModule?.('node:os');
  return os?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

/** Browsers offer shared memory only to cross-origin isolated pages. */
export function canShareMemory(): boolean {
  const hasWorkers = nodeThreads() !== undefined || typeof Worker === 'function';
  return hasWorkers && typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
}

/**
 * Runs `compile` with relaxed SIMD on, if possible. Later runtimes have it on anyway. Node 20 has the same
 * instructions behind a flag, which is raised for this one call and only where they have been tested.
 */
export function withRelaxedSimd<Result>(compile: () => Result): Result {
  try {
    return compile();
  } catch (error) {
    const { versions, arch } = globalThis.process ?? {};
    // Flags belong to the whole process, so only the main thread may touch them.
    if (!versions?.v8?.startsWith('11.3.') || arch !== 'x64' || !nodeThreads()?.isMainThread) throw error;
    const v8 = process.getBuiltinModule('node:v8');
    v8.setFlagsFromString('--experimental-wasm-relaxed-simd');
    try {
      return compile();
    } finally {
      v8.setFlagsFromString('--no-experimental-wasm-relaxed-simd');
    }
  }
}
