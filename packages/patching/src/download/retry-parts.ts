import { MINUTE } from '@golddigger/candles';
import {
  hasAnswered,
  noteAnswer,
  ProviderError,
  type CandlePart,
  type CandleProvider,
  type CandleRequest,
  type Clock,
} from '@golddigger/providers';

/** Where a wait for a rate limit stands. */
export interface Pause {
  /** The provider's own words. */
  reason: string;
  /** This is wait number `attempt` of at most `attempts` in a row. */
  attempt: number;
  attempts: number;
  totalMs: number;
  /** Counts down from `totalMs` to 0, by the second. */
  leftMs: number;
}

export interface RetryOptions {
  clock: Clock;
  onPause?: (pause: Pause) => void;
}

/** Each wait, as a multiple of what the provider asks for. */
const WAITS = [1, 1, 2];
/** A daily limit is not worth sitting through. */
const LONGEST_ASKED_MS = 5 * MINUTE;
/** OANDA's stray refusals are reported to pass within a minute. */
const AFTER_REFUSAL_MS = MINUTE / 2;

async function* partsOf(provider: CandleProvider, request: CandleRequest): AsyncGenerator<CandlePart> {
  if (provider.fetchParts) yield* provider.fetchParts(request);
  else yield { from: request.from, to: request.to, candles: await provider.fetchCandles(request) };
}

/**
 * A request's parts. Given `onPause`, it waits out a rate limit, or a refusal by a provider that has answered before,
 * and carries on. A limit that lasts is a block.
 */
export async function* partsWithRetries(
  provider: CandleProvider,
  request: CandleRequest,
  { clock, onPause }: RetryOptions,
): AsyncGenerator<CandlePart> {
  let { from } = request;
  for (let waits = 0; ; waits++) {
    try {
      for await (const part of partsOf(provider, { ...request, from })) {
        [from, waits] = [part.to, 0];
        noteAnswer(provider);
        yield part;
      }
      return;
    } catch (error) {
      if (!(error instanceof ProviderError) || !onPause) throw error;
      const { kind, message: reason, advice = 'Try again later, or choose another --provider.' } = error;
      const isStray = kind === 'refused' && hasAnswered(provider) && waits < WAITS.length;
      const retryAfterMs = isStray ? AFTER_REFUSAL_MS : kind === 'rate-limited' && error.retryAfterMs;
      if (typeof retryAfterMs !== 'number' || retryAfterMs > LONGEST_ASKED_MS) throw error;
      if (waits === WAITS.length)
        throw new ProviderError(
          'blocked',
          `${reason} ${waits} waits did not help, so ${provider.name} is blocking this client. ${advice}`,
          { retryAfterMs: LONGEST_ASKED_MS },
        );
      const totalMs = WAITS[waits] * retryAfterMs;
      const pause = { reason, attempt: waits + 1, attempts: WAITS.length, totalMs };
      for (let leftMs = totalMs; leftMs > 0; leftMs -= 1000) {
        onPause({ ...pause, leftMs });
        await clock.sleep(Math.min(1000, leftMs), request.signal);
      }
      onPause({ ...pause, leftMs: 0 });
    }
  }
}
