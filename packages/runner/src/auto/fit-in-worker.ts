import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Listing } from '@golddigger/calendar';
import type { Candle } from '@golddigger/candles';
import type { TrainOptions } from '@golddigger/forecast';

/** All of it is plain data, which can be sent to a thread. */
export interface FitJob {
  rows: Candle[];
  listing: Listing;
  options: Omit<TrainOptions, 'calendar' | 'signal' | 'onProgress'>;
  /** Where the model goes. */
  path: string;
}

/** Trains and writes a model on a thread of its own, whose memory goes with it. */
export async function fitInWorker(
  job: FitJob,
  onProgress: (fraction: number) => void,
  signal?: AbortSignal,
): Promise<void> {
  signal?.throwIfAborted();
  // The host's own flags, such as --input-type, would stop the thread from starting.
  const worker = new Worker(new URL('fit-worker.js', import.meta.url), { workerData: job, execArgv: [] });
  try {
    for await (const [message] of on(worker, 'message', { signal, close: ['exit'] })) {
      if (message === 'done') return;
      onProgress(message);
    }
    throw new Error('The thread that was training ended early.');
  } finally {
    await worker.terminate();
  }
}
