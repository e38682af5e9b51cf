import { CandleSeries, MINUTE } from '@golddigger/candles';
import { ProviderError } from '@golddigger/providers';
import type { Listener, Run } from '../run/listener.js';
import type { History } from './history.js';

const RETRY_MS = 10 * MINUTE;
/** Each save rewrites the whole file. If candles come faster than that, saving takes at most this share of the time. */
const SHARE_OF_TIME = 0.2;

/** Stores each closed candle in the rolling file, in the background. What cannot be stored is kept and tried again. */
export function storingListener(history: History): Listener {
  let storedUpTo: number | undefined;
  let unsaved = CandleSeries.from([]);
  let saving: Promise<void> | undefined;
  let [restUntil, retryAt] = [0, -Infinity];
  let lastProblem: string | undefined;

  async function save({ clock, reporter, signal }: Run): Promise<void> {
    const [candles, began] = [unsaved, performance.now()];
    try {
      storedUpTo ??= (await history.rows()).at(-1)?.timestamp;
      // Catching up starts at the last row, so no row may go in behind a hole. A feed that answers, but has nothing
      // for the hole, must not hold the new candles back for good.
      if (storedUpTo !== undefined && storedUpTo < candles.timestamp[0])
        await history.catchUp().catch((error) => {
          if (signal?.aborted || error instanceof ProviderError) throw error;
        });
      await history.store(candles);
      storedUpTo = candles.timestamp[candles.length - 1];
      unsaved = unsaved === candles ? candles.slice(0, 0) : unsaved.between(storedUpTo, Infinity);
      if (lastProblem) reporter.note(`${history.path} is up to date again.`);
      lastProblem = undefined;
    } catch (error) {
      const { message } = error as Error;
      if (message !== lastProblem && !signal?.aborted)
        reporter.warn(`Cannot store the new candles yet, so they are kept in memory. ${message}`);
      [lastProblem, retryAt] = [message, clock.now() + RETRY_MS];
    }
    restUntil = began + (performance.now() - began) / SHARE_OF_TIME;
  }

  return {
    forecast({ candles }) {
      unsaved = unsaved.merge(candles);
    },
    idle(run) {
      if (unsaved.length === 0 || performance.now() < restUntil || run.clock.now() < retryAt) return;
      saving ??= save(run).finally(() => (saving = undefined));
    },
    async close(run) {
      await saving;
      if (unsaved.length > 0) await save(run);
    },
  };
}
