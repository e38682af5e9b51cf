// The native sweeps of @golddigger/svm-linux-x64, which stand in for WebAssembly's on the same memory.

export const SWEEPS = [
  'sumsSingle',
  'sumsDouble',
  'matrixSingle',
  'matrixDouble',
  'matrixSparse',
  'sumsSparse',
] as const;
export type Sweep = (typeof SWEEPS)[number];

export type Instructions = 'avx2' | 'avx512';

/** Each throws a `RangeError`, having touched nothing, unless all that it would touch lies in `memory`. */
export type NativeSweeps = Record<Sweep, (memory: Uint8Array, ...parameters: number[]) => void> & {
  /** Advises the system that `bytes` are about to be filled. */
  preferHugePages(bytes: Uint8Array): void;
};

export interface Addon {
  readonly path: string;
  readonly instructions: Instructions;
  readonly sweeps: NativeSweeps;
}

/** Loads the widest sweeps that the processor can run. Throws if there are none. */
export function loadAddon(path: string): Addon {
  const module = { exports: {} as Partial<Record<Instructions, NativeSweeps>> };
  process.dlopen(module, path);
  const instructions = module.exports.avx512 ? 'avx512' : 'avx2';
  const sweeps = module.exports[instructions];
  if (!sweeps) throw new Error('this processor has no AVX2');
  if (!sweeps.preferHugePages) throw new Error('it is older than @golddigger/svm');
  return { path, instructions, sweeps };
}
