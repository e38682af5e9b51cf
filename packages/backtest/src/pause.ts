import { setImmediate } from 'node:timers/promises';

/** Gives the event loop a turn, so that an abort can be heard, and rejects with its reason if it was. */
export async function pause(signal: AbortSignal | undefined): Promise<void> {
  await setImmediate();
  signal?.throwIfAborted();
}
