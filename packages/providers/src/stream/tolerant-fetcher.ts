import { HOUR, MINUTE, type CandleSeries } from '@golddigger/candles';
import { hasAnswered, noteAnswer } from '../answered.js';
import type { Clock } from '../clock.js';
import { ProviderError, type CandleProvider, type CandleRequest } from '../provider.js';
import type { Reporter } from './notice.js';
import type { Timer } from './timer.js';

const LONGEST_BACK_OFF_MS = 5 * MINUTE;
/** A rate limit that outlasts this many waits is a block. */
const MOST_LIMIT_WAITS = 3;

interface Parts {
  provider: CandleProvider;
  pollMs: number;
  clock: Clock;
  timer: Timer;
  reporter: Reporter;
}

/**
 * Fetches through a provider's failures. After one it reports, backs off and gives undefined, so that the caller
 * asks afresh for what is due by then. Only an abort is thrown, or a refusal by a provider that has never answered.
 */
export function tolerantFetcher(parts: Parts): (request: CandleRequest) => Promise<CandleSeries | undefined> {
  const { provider, pollMs, clock, timer, reporter } = parts;
  let failures = 0;
  let limits = 0;
  let reported: { kind: string; at: number } | undefined;

  return async (request) => {
    try {
      const candles = await provider.fetchCandles(request);
      noteAnswer(provider);
      if (failures > 0) reporter.notify('recovered', `${provider.name} answers again.`);
      [failures, limits, reported] = [0, 0, undefined];
      return candles;
    } catch (error) {
      request.signal?.throwIfAborted();
      const {
        kind,
        message,
        retryAfterMs = 0,
        advice = '',
      } = error instanceof ProviderError
        ? error
        : new ProviderError('unavailable', `${provider.name} failed: ${error}`);
      if (kind === 'refused' && !hasAnswered(provider)) throw error;
      const backOffMs = Math.min(pollMs * 2 ** Math.min(failures++, 3), LONGEST_BACK_OFF_MS);
      const pauseMs = Math.max(pollMs, backOffMs, retryAfterMs);
      limits = kind === 'rate-limited' ? limits + 1 : 0;
      const becameBlock = limits === MOST_LIMIT_WAITS + 1;
      const verdict =
        limits > MOST_LIMIT_WAITS ? ` Waiting has not helped, so this is a block. ${advice}`.trimEnd() : '';
      if (becameBlock || kind !== reported?.kind || timer.waited - reported.at >= HOUR) {
        reported = { kind, at: timer.waited };
        const next = provider.local
          ? 'Waiting.'
          : `Next try at ${reporter.formatTime(clock.now() + pauseMs)}.`;
        reporter.notify('failure', `${message}${verdict} ${next}`);
      }
      await timer.pause(pauseMs);
      return undefined;
    }
  };
}
