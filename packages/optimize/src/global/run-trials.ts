import { describe } from '../core/input/describe.js';
import type { GlobalSearch } from './global-search.js';
import type { GlobalSearchState } from './state.js';
import { copyOf, type DoneTrial, type Trial } from './trial.js';

/** Gets its own copy of the point. NaN or ±Infinity marks a failed trial; an exception ends the search. */
export type GlobalObjective = (x: number[]) => number | PromiseLike<number>;

export interface GlobalProgress {
  trial: Trial;
  /** The best of this trial and all before it; with `ordered: false`, of all that have finished. */
  best: DoneTrial | undefined;
  /** How many trials have been reported, with this one and those of a resumed search. */
  calls: number;
  /** The state of the search, for `resume`. */
  save(): GlobalSearchState;
}

/** When to stop. Give at least one. */
export interface GlobalLimits {
  /** Those of a resumed search count too; earlier evaluations do not. */
  maxCalls?: number;
  /** Returns the best so far after this long, without waiting for trials in flight unless there is no best yet. */
  maxSeconds?: number;
  /** Returns the best so far at once. If there is none yet, rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called for each finished trial, in the order asked unless `ordered` is false. Return true to stop once those in flight have finished. */
  onTrial?: (progress: GlobalProgress) => unknown;
}

export type GlobalStopReason = 'max-calls' | 'max-seconds' | 'aborted' | 'callback' | 'exhausted';

/** Synchronous objectives would otherwise keep timers, and so signals, from ever firing. */
const MILLISECONDS_BETWEEN_PAUSES = 50;
const LONGEST_TIMER = 2 ** 31 - 1;

/**
 * Keeps a window of `concurrency` trials in flight. In an ordered search it moves on only when its oldest trial has
 * finished, which makes the search independent of timing. Otherwise any finished trial makes room.
 */
export async function runTrials(
  search: GlobalSearch,
  objectives: readonly GlobalObjective[],
  { maxCalls = Infinity, maxSeconds = Infinity, signal, onTrial }: GlobalLimits,
): Promise<GlobalStopReason> {
  const { trials, earlierCount, concurrency, ordered = true } = search.toJSON();
  const resumed = ordered ? trials.slice(search.pending[0]?.id ?? trials.length) : search.pending;
  let calls = trials.length - resumed.length - earlierCount;
  let reason: GlobalStopReason | undefined;

  const deadline = performance.now() + 1000 * maxSeconds;
  let pausedAt = performance.now();
  let late = false;
  let wake = (): void => {};
  const onAbort = (): void => wake();
  const timer =
    1000 * maxSeconds > LONGEST_TIMER
      ? undefined
      : setTimeout(() => ((late = true), wake()), 1000 * maxSeconds);
  signal?.addEventListener('abort', onAbort);

  const window: Flight[] = [];
  try {
    for (;;) {
      const started = calls + window.length;
      late ||= started > 0 && performance.now() >= deadline;
      if (signal?.aborted) reason = 'aborted';
      else if (late) reason ??= 'max-seconds';

      const isFailing = !ordered && window.some(({ thrown }) => thrown);
      if (!reason && !isFailing && window.length < concurrency && started < maxCalls) {
        const trial = resumed.shift() ?? search.ask();
        if (trial) window.push(launch(search, objectives[trial.functionIndex], trial, () => wake()));
        else reason = 'exhausted';
        continue;
      }
      if (window.length === 0) return reason ?? 'max-calls';
      const next = ordered
        ? 0
        : Math.max(
            window.findIndex(({ trial }) => trial.status !== 'pending'),
            0,
          );
      const { trial, thrown } = window[next];
      if (trial.status === 'pending') {
        if (signal?.aborted) return 'aborted';
        if (thrown) throw thrown.error;
        if (late && search.trials.some(({ status }) => status === 'done')) return 'max-seconds';
        await new Promise<void>((resolve) => (wake = resolve));
        continue;
      }

      window.splice(next, 1);
      calls++;
      if (onTrial) {
        const best = search.bestUpTo(ordered ? trial.id : Infinity);
        const verdict = await onTrial({ trial: copyOf(trial), best, calls, save: () => search.toJSON() });
        if (verdict === true) reason ??= 'callback';
      }
      if (performance.now() - pausedAt > MILLISECONDS_BETWEEN_PAUSES) {
        await new Promise((resolve) => setTimeout(resolve));
        pausedAt = performance.now();
      }
    }
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', onAbort);
  }
}

interface Flight {
  trial: Trial;
  thrown?: { error: unknown };
}

/** A result is told the moment it comes, so that an interruption loses none. */
function launch(search: GlobalSearch, f: GlobalObjective, trial: Trial, onSettled: () => void): Flight {
  const flight: Flight = { trial };
  const evaluate = async (): Promise<void> => {
    const returned = f([...trial.x]);
    const y = typeof returned === 'number' ? returned : await returned;
    if (typeof y !== 'number')
      throw new TypeError(`The objective must return a number, but gave ${describe(y)}.`);
    flight.trial = search.tell(trial, y);
  };
  if (trial.status === 'pending')
    evaluate()
      .catch((error) => (flight.thrown = { error }))
      .then(onSettled);
  return flight;
}
