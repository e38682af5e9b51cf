import { WORKER_SOURCE } from '../generated/worker.js';
import { holdRoomForWorker } from './address-space.js';
import type { Command, Reply } from './messages.js';
import { nodeThreads } from './platform.js';

export interface WorkerHandle {
  send(command: Command, transfer?: ArrayBuffer[]): void;
  /** Whether the worker keeps a Node process alive. At first it does not. */
  keepAlive(yes: boolean): void;
  /** In Node, resolves when it has stopped. `onDeath` is not called. */
  stop(): Promise<unknown>;
}

/** Starts a worker in Node or a browser. Throws, or calls `onDeath`, where workers are forbidden. */
export function startWorker(onReply: (reply: Reply) => void, onDeath: () => void): WorkerHandle {
  const threads = nodeThreads();
  if (threads) {
    const started = holdRoomForWorker();
    // The host's flags and NODE_OPTIONS, such as loaders, would only slow the start down.
    const worker = new threads.Worker(WORKER_SOURCE, { eval: true, execArgv: [], env: {} });
    worker.once('online', started).once('exit', started);
    worker
      .on('message', onReply)
      .on('messageerror', onDeath)
      .on('error', onDeath)
      .on('exit', onDeath)
      .unref();
    return {
      send: (command, transfer = []) => worker.postMessage(command, transfer),
      keepAlive: (yes) => (yes ? worker.ref() : worker.unref()),
      stop: () => worker.off('exit', onDeath).terminate(),
    };
  }
  const url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
  const worker = new Worker(url);
  worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
  worker.onerror = worker.onmessageerror = onDeath;
  return {
    send: (command, transfer = []) => worker.postMessage(command, transfer),
    keepAlive: () => undefined,
    stop: async () => {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}
