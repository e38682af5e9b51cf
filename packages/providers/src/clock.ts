import { setTimeout } from 'node:timers/promises';

/** Time, as something to pass in, so that a simulation can run a month in a second. */
export interface Clock {
  /** Epoch milliseconds. It may jump either way. */
  now(): number;
  /** Resolves after `ms` of running time, whatever `now` does. Rejects with the signal's reason. */
  sleep(ms: number, signal?: AbortSignal): Promise<void>;
}

export const systemClock: Clock = {
  now: () => Date.now(),
  sleep: (ms, signal) => setTimeout(ms, undefined, { signal }).catch(() => signal?.throwIfAborted()),
};
