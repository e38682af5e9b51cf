import { checkInteger } from '../input/checks.js';
import { coreCount } from './platform.js';

/** One fit's share of a job made of several. Pass it on to the trainer. */
export interface FitControls {
  readonly threads: number;
  readonly signal: AbortSignal;
}

/** Runs a fit as soon as a share of the threads is free. Fits start in the order in which they are queued. */
export type Enqueue = <Result>(fit: (controls: FitControls) => Result | Promise<Result>) => Promise<Result>;

interface Limits {
  readonly threads?: number;
  readonly signal?: AbortSignal;
}

/**
 * Runs `work` with a queue that shares out `threads` among up to `most` fits at once: a fit per thread wastes less than
 * threads that wait for each other. The first failure aborts every fit.
 */
export async function withFitQueue<Result>(
  most: number,
  { threads = coreCount(), signal }: Limits,
  work: (enqueue: Enqueue) => Promise<Result>,
): Promise<Result> {
  const count = Math.min(checkInteger('threads', threads, 1), most);
  // A signal for each share, since Node warns of a leak when one has more than ten listeners.
  const stops = Array.from({ length: count }, () => new AbortController());
  const free = stops.map(({ signal }, at) => ({ threads: Math.ceil((threads - at) / count), signal }));
  const waiting: ((controls: FitControls) => void)[] = [];
  const stopAll = (reason: unknown): void => stops.forEach((stop) => stop.abort(reason));
  const onAbort = (): void => stopAll(signal?.reason);

  const enqueue: Enqueue = async (fit) => {
    const controls = free.shift() ?? (await new Promise<FitControls>((resolve) => waiting.push(resolve)));
    try {
      controls.signal.throwIfAborted();
      const result = await fit(controls);
      controls.signal.throwIfAborted();
      return result;
    } catch (error) {
      stopAll(error);
      throw error;
    } finally {
      const next = waiting.shift();
      if (next) next(controls);
      else free.push(controls);
    }
  };

  signal?.throwIfAborted();
  signal?.addEventListener('abort', onAbort);
  try {
    return await work(enqueue);
  } catch (error) {
    stopAll(error);
    throw error;
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}

/** Runs `fit` for each item, through such a queue. */
export function inParallel<Item, Result>(
  items: readonly Item[],
  limits: Limits,
  fit: (item: Item, controls: FitControls, index: number) => Result | Promise<Result>,
): Promise<Result[]> {
  return withFitQueue(items.length, limits, (enqueue) =>
    Promise.all(items.map((item, index) => enqueue((controls) => fit(item, controls, index)))),
  );
}
