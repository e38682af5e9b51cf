import { SECOND } from '@golddigger/candles';
import type { Clock } from '../clock.js';

/** At most 60 + 665 polls in any day, which leaves 75 of a free key's 800 requests for the patcher. */
const SAVED_POLLS = 60;
const POLL_EVERY_MS = 130 * SECOND;

/** A token bucket: a call resolves at once while polls are saved up, and otherwise when the next is earned. */
export function pollBudget(clock: Clock): (signal?: AbortSignal) => Promise<void> {
  let saved = SAVED_POLLS;
  let countedAt = clock.now();
  return async (signal) => {
    // A clock that was set back earns nothing, and costs nothing.
    saved = Math.min(SAVED_POLLS, saved + Math.max(0, clock.now() - countedAt) / POLL_EVERY_MS);
    if (saved < 1) await clock.sleep(Math.ceil((1 - saved) * POLL_EVERY_MS), signal);
    [saved, countedAt] = [Math.max(0, saved - 1), clock.now()];
  };
}
