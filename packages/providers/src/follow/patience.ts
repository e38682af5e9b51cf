import { SECOND } from '@golddigger/candles';
import type { Clock } from '../clock.js';
import { ProviderError } from '../provider.js';

/** A file that is missing, locked or half written for no longer than this is not worth a word. */
const GRACE_MS = 10 * SECOND;
const RETRY_MS = 250;

export interface OpenOptions {
  /** Wait while there are fewer candles than this. Default 1. */
  fewest?: number;
  signal?: AbortSignal;
  /** Called once, with the cause, after a second of failing. */
  onWait?: (problem: string) => void;
}

/** Tries until it works, for some seconds, and then rejects with the last cause. A refusal ends it at once. */
export async function retried<Result>(
  attempt: () => Promise<Result>,
  clock: Clock,
  { signal, onWait }: OpenOptions,
): Promise<Result> {
  for (let waited = 0; ; waited += RETRY_MS) {
    try {
      return await attempt();
    } catch (error) {
      signal?.throwIfAborted();
      if (waited >= GRACE_MS || (error instanceof ProviderError && error.kind === 'refused')) throw error;
      if (waited === SECOND) onWait?.((error as Error).message);
    }
    await clock.sleep(RETRY_MS, signal);
  }
}

/** Passes over the failures of a refresh that has worked before, until they have lasted some seconds. */
export function forgiving(
  clock: Clock,
): (refresh: Promise<void>, hasWorked: boolean, signal?: AbortSignal) => Promise<void> {
  let failingSince: number | undefined;
  return async (refresh, hasWorked, signal) => {
    try {
      await refresh;
      failingSince = undefined;
    } catch (error) {
      signal?.throwIfAborted();
      failingSince ??= clock.now();
      if (!hasWorked || Math.abs(clock.now() - failingSince) > GRACE_MS)
        throw new ProviderError('unavailable', (error as Error).message);
    }
  };
}
