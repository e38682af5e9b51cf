import { addAbortListener } from 'node:events';
import type { Clock } from './clock.js';

export type Pacer = <Result>(work: () => Promise<Result>, signal?: AbortSignal) => Promise<Result>;

/** Does one piece of work at a time, and starts none within `gapMs` of the end of the `burst`-th before it. */
export function pacer(clock: Clock, gapMs: number, burst = 1): Pacer {
  let queue: Promise<unknown> = Promise.resolve();
  let endedAt: number[] = Array(burst).fill(-Infinity);
  return (work, signal) => {
    const before = queue;
    const result = whenDone(before, signal).then(async () => {
      const restMs = Math.min(gapMs, endedAt[0] + gapMs - clock.now());
      if (restMs > 0) await clock.sleep(restMs, signal);
      return work().finally(() => (endedAt = [...endedAt.slice(1), clock.now()]));
    });
    queue = Promise.allSettled([before, result]).then(() => undefined);
    return result;
  };
}

function whenDone(turn: Promise<unknown>, signal?: AbortSignal): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const listener = signal && addAbortListener(signal, () => reject(signal.reason));
    void turn.then(resolve).finally(() => listener?.[Symbol.dispose]());
  });
}
