import { fileURLToPath } from 'node:url';
import { nativeInstructions, type Backend } from '@golddigger/svm';
import { buildPeer, FUSED_FLAGS } from '@golddigger/testing';

export interface Contestant {
  /** As `--peers` and the cases name it. */
  id: 'ours' | Peer;
  name: string;
  /** A program and its first arguments; the task files follow. Throws if the program cannot be built. */
  command(): string[];
}

export const PEERS = ['dlib', 'libsvm', 'libsvm-js'] as const;
export type Peer = (typeof PEERS)[number];

const script = (name: string): string[] => [process.execPath, fileURLToPath(new URL(name, import.meta.url))];
const source = (name: string): URL => new URL(`../../peers/${name}`, import.meta.url);

/**
 * `cold` times the first call in a fresh process, in which workers start and code is compiled. `import` adds loading
 * the package. `warm` times the same call made a second time, which reuses no result.
 */
export type Start = 'cold' | 'import' | 'warm';

/** Those that run here, the default first. */
export const BACKENDS: Backend[] = nativeInstructions() ? ['native', 'wasm'] : ['wasm'];

/** WebAssembly is timed with fused multiply-add. */
export function ours(threads: number, start: Start, backend: Backend = BACKENDS[0]): Contestant {
  const remark = { cold: '', import: ', with import', warm: ', second call' }[start];
  const engine =
    backend === 'wasm' ? 'WebAssembly' : { avx2: 'AVX2', avx512: 'AVX-512' }[nativeInstructions() ?? 'avx2'];
  const name = `Golddigger, ${engine}, ${threads} ${threads === 1 ? 'thread' : 'threads'}${remark}`;
  const [node, path] = script('run-ours.js');
  return { id: 'ours', name, command: () => [node, ...FUSED_FLAGS, path, String(threads), start, backend] };
}

export const peers: Contestant[] = [
  { id: 'dlib', name: 'dlib', command: () => [buildPeer(source('dlib-svr.cpp'), 'dlib')] },
  { id: 'libsvm', name: 'LIBSVM', command: () => [buildPeer(source('libsvm-svr.cpp'), 'svm')] },
  { id: 'libsvm-js', name: 'libsvm-js', command: () => script('run-libsvm-js.js') },
];
