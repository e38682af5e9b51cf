import { willFill } from '../input/fresh-memory.js';

type Loop = (...parameters: number[]) => number;

/** The exports of assembly/index.ts. */
export type Loops = Record<
  | `${'packPanel' | 'packVectors' | 'smo' | 'matrix' | 'sums'}${Precision}`
  | 'setOffsets'
  | 'findViolators'
  | 'markWithin'
  | 'keepFree'
  | 'addWorst'
  | 'loadSlots'
  | 'storeSlots'
  | 'coupling'
  | 'addRows'
  | 'dotRows'
  | `${'open' | 'begin' | 'step' | 'end'}Direct`
  | 'findWaiting'
  | 'admit'
  | 'dismissSettled'
  | `${'matrix' | 'sums'}Sparse`
  | 'unpackSparse'
  | 'openLazy'
  | 'choosePair'
  | 'openPanel'
  | 'openStore'
  | 'diagonal'
  | 'newton'
  | 'addListed'
  | 'copyRow'
  | 'gatherMatrix'
  | 'gatherRows'
  | 'unpackVectors'
  | 'exp2Double'
  | 'power'
  | 'tanh',
  Loop
>;

export type Precision = 'Single' | 'Double';

/** Bytes in a line of a panel (assembly/packing.ts), to which every allocation is aligned. */
export const LINE = 64;

export const MAX_THREADS = 64;
export const MAX_PAGES = 65536;
export const PAGE = 65536;

// The memory starts with the loops' constants, then the scheduler's counters, then a scratch area for each thread.
export const SCHEDULER_ADDRESS = 4096;
const SCRATCH_ADDRESS = 8192;
const SCRATCH_BYTES = 8192;
const HEAP_ADDRESS = SCRATCH_ADDRESS + MAX_THREADS * SCRATCH_BYTES;

export function bytesOf(precision: Precision): number {
  return precision === 'Single' ? 4 : 8;
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** One thread's handle on a WebAssembly memory and the loops that work in it. */
export class Workspace {
  readonly loops: Loops;
  readonly scratch: number;
  readonly #memory: WebAssembly.Memory;
  #buffer: ArrayBufferLike;
  #top = HEAP_ADDRESS;

  /** @internal Users' declarations need not know WebAssembly. */
  constructor(module: WebAssembly.Module, memory: WebAssembly.Memory, thread: number) {
    this.loops = new WebAssembly.Instance(module, { env: { memory } }).exports as Loops;
    this.scratch = SCRATCH_ADDRESS + thread * SCRATCH_BYTES;
    this.#memory = memory;
    this.#buffer = memory.buffer;
  }

  /** Frees every allocation, and catches up with any growth that another thread caused. */
  reset(): void {
    this.#top = HEAP_ADDRESS;
    this.#buffer = this.#memory.buffer;
  }

  /** Names the present state, to which `freeTo` returns by freeing every later allocation. */
  mark(): number {
    return this.#top;
  }

  freeTo(mark: number): void {
    this.#top = mark;
  }

  /** Returns the address of `bytes` uninitialized bytes. It may grow the memory, which invalidates earlier views. */
  allocate(bytes: number): number {
    const address = this.#top;
    this.#top += roundUp(bytes, LINE);
    if (this.#top > this.#buffer.byteLength) {
      const pages = Math.ceil(this.#top / PAGE);
      if (pages >= MAX_PAGES) {
        throw new RangeError(
          'This problem needs more than the 4 GB that WebAssembly can address: use fewer rows or columns.',
        );
      }
      this.#memory.grow(Math.max(0, pages - this.#memory.grow(0)));
      this.#buffer = this.#memory.buffer;
    }
    return address;
  }

  /** The same for memory that will be filled from its start. */
  allocateLarge(bytes: number): number {
    const address = this.allocate(bytes);
    willFill(this.bytes(address, bytes));
    return address;
  }

  /** The whole memory as this thread last saw it, or with `afresh`, after any growth that another thread caused. */
  everything(afresh: boolean): Uint8Array {
    if (afresh) {
      this.#memory.grow(0);
      this.#buffer = this.#memory.buffer;
    }
    return new Uint8Array(this.#buffer);
  }

  bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.#buffer, address, length);
  }

  integers(address: number, length: number): Int32Array {
    return new Int32Array(this.#buffer, address, length);
  }

  doubles(address: number, length: number): Float64Array {
    return new Float64Array(this.#buffer, address, length);
  }

  floats(precision: Precision, address: number, length: number): Float32Array | Float64Array {
    return precision === 'Single'
      ? new Float32Array(this.#buffer, address, length)
      : this.doubles(address, length);
  }
}
