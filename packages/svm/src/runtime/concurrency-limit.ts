import { coreCount } from './platform.js';

let running = 0;
const waiting = new Set<() => void>();

/**
 * Runs `work` when fewer than twice as many as there are cores are under way. A thousand fits started at once
 * then share a few memories and workers, while a short one seldom waits behind long ones.
 */
export async function withConcurrencyLimit<Result>(
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  signal?.throwIfAborted();
  if (running < 2 * coreCount()) running++;
  else await waitInQueue(signal);
  try {
    signal?.throwIfAborted();
    return await work();
  } finally {
    const [next] = waiting;
    if (waiting.delete(next)) next();
    else running--;
  }
}

/** Whether just one piece of work is under way. */
export function isRunningAlone(): boolean {
  return running === 1;
}

function waitInQueue(signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    const start = (): void => {
      signal?.removeEventListener('abort', leave);
      resolve();
    };
    const leave = (): void => {
      waiting.delete(start);
      reject(signal?.reason);
    };
    waiting.add(start);
    signal?.addEventListener('abort', leave, { once: true });
  });
}
