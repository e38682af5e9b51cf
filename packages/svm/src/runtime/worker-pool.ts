import { reserveMemory } from './address-space.js';
import { addonPath, nativeSweeps } from './backend.js';
import { compiledLoops, compiledModule } from './compile-loops.js';
import type { Reply } from './messages.js';
import { canShareMemory, nodeThreads } from './platform.js';
import { Scheduler, WorkerLostError } from './scheduler.js';
import { startWorker, type WorkerHandle } from './start-worker.js';
import { MAX_THREADS, Workspace } from './workspace.js';

/**
 * A memory and the workers that share it, which with-pool.ts gives to one computation at a time.
 * They are freed together, because shared memory is freed only when every thread has let go of it.
 */
export class WorkerPool {
  /** The calling thread's handles. */
  readonly workspace: Workspace;
  readonly scheduler: Scheduler;
  readonly #module: WebAssembly.Module;
  readonly #memory: WebAssembly.Memory;
  readonly #workers: WorkerHandle[] = [];
  #canStartWorkers = canShareMemory();
  #hasLostWorker = false;
  #onReply?: (reply: Reply) => void;
  #stopped?: Promise<unknown>;

  constructor() {
    const shared = this.#canStartWorkers;
    this.#module = compiledLoops(shared);
    this.#memory = reserveMemory(shared);
    this.workspace = new Workspace(this.#module, this.#memory, 0);
    this.scheduler = new Scheduler(this.workspace, shared && nodeThreads() !== undefined, nativeSweeps);
  }

  /** How many workers have been started. */
  get size(): number {
    return this.#workers.length;
  }

  /** If so, the other workers have been told to stop, and no more will start. */
  get hasLostWorker(): boolean {
    return this.#hasLostWorker;
  }

  /** @internal The exports of another module that works in this memory. */
  instantiate(base64: string): WebAssembly.Exports {
    const memory = this.#memory;
    const isShared = memory.buffer.constructor.name === 'SharedArrayBuffer';
    return new WebAssembly.Instance(compiledModule(base64, isShared), { env: { memory } }).exports;
  }

  /** Stops the workers, and starts no more. Resolves when they have stopped. */
  stop(): Promise<unknown> {
    this.#canStartWorkers = false;
    const stopping = this.#workers.splice(0).map((worker) => worker.stop());
    return (this.#stopped = Promise.all([this.#stopped, ...stopping]));
  }

  /** Makes a pool usable again. Requires that its workers have all stopped. */
  restart(): this {
    this.scheduler.clear();
    this.#hasLostWorker = false;
    this.#canStartWorkers = canShareMemory();
    return this;
  }

  /** Has up to `count` workers share the sweeps of the calling thread. */
  shareSweeps(count: number): void {
    for (const worker of this.#startWorkers(Math.max(count, 0)))
      worker.send({ kind: 'sweep', generation: this.scheduler.generation });
  }

  /** Runs a task on `threads` workers, one of them its coordinator. Throws a `WorkerLostError` if any dies. */
  async runOnWorker<Result, Progress>(
    { task, transfer }: { task: unknown; transfer: ArrayBuffer[] },
    threads: number,
    signal: AbortSignal | undefined,
    onProgress: (progress: Progress) => void,
  ): Promise<Result> {
    signal?.throwIfAborted();
    const [coordinator, ...others] = this.#startWorkers(threads);
    if (!coordinator) throw new WorkerLostError();
    const finished = new AbortController();
    try {
      coordinator.keepAlive(true);
      coordinator.send({ kind: 'coordinate', task }, transfer);
      for (const worker of others) worker.send({ kind: 'sweep', generation: this.scheduler.generation });
      return await new Promise((resolve, reject) => {
        signal?.addEventListener('abort', () => reject(signal.reason), { signal: finished.signal });
        this.#onReply = (reply) => {
          try {
            if (reply.kind === 'failed') reject(reply.error);
            else if (reply.kind === 'progress') onProgress(reply.progress as Progress);
            else resolve(reply.result as Result);
          } catch (error) {
            reject(error);
          }
        };
      });
    } finally {
      finished.abort();
      this.#onReply = undefined;
      coordinator.keepAlive(false);
    }
  }

  readonly #onDeath = (): void => {
    this.#hasLostWorker = true;
    void this.stop();
    // If the calling thread coordinates, it goes on alone unless blocks were lost.
    this.scheduler.timeout = 0;
    this.#onReply?.({ kind: 'failed', error: new WorkerLostError() });
  };

  #startWorkers(count: number): WorkerHandle[] {
    while (this.#canStartWorkers && this.#workers.length < Math.min(count, MAX_THREADS - 1)) {
      try {
        const worker = startWorker((reply) => this.#onReply?.(reply), this.#onDeath);
        const thread = this.#workers.push(worker);
        worker.send({
          kind: 'initialize',
          module: this.#module,
          memory: this.#memory,
          thread,
          addonPath: addonPath(),
        });
      } catch {
        this.#canStartWorkers = false;
      }
    }
    return this.#workers.slice(0, count);
  }
}
