import type { CandleGrid, CandleSeries, Timeframe } from '@golddigger/candles';

/** Times are epoch milliseconds. */
export interface CandleRequest {
  /** A symbol such as `xauusd`. */
  instrument: string;
  timeframe: Timeframe;
  from: number;
  /** Exclusive. */
  to: number;
  signal?: AbortSignal;
}

/** A stretch of a long download. */
export interface CandlePart {
  from: number;
  /** Exclusive. */
  to: number;
  candles: CandleSeries;
  /** Why it has no candles, although the market was open. */
  lack?: ProviderError;
}

/** A source of candles. */
export interface CandleProvider {
  /** What messages call it. */
  readonly name: string;
  /**
   * The candles that start in `[from, to)`. The last can be unfinished, and a service can leave some out.
   * Rejects with a `ProviderError`, or with the signal's reason.
   */
  fetchCandles(request: CandleRequest): Promise<CandleSeries>;
  /** The same candles as they arrive, oldest part first, so that a failure does not cost the earlier ones. */
  fetchParts?(request: CandleRequest): AsyncIterable<CandlePart>;
  /** True if the source marks its unfinished candles, and they are left out. */
  readonly onlyWhole?: boolean;
  /** True if asking costs nothing, as with a file. The stream then also asks while no candle is due. */
  readonly local?: boolean;
  /** Where its candles start and which of them exist, once it knows. Default: UTC's grid, in the market's hours. */
  grid?(): CandleGrid | undefined;
  /** Whether the service never has the candle that starts at `start`, although the market trades then. */
  omits?(start: number, timeframe: Timeframe): boolean;
}

/**
 * - `unavailable`: an outage or a garbled reply.
 * - `blocked`: the service turns this client away, or seems to.
 * - `rate-limited`: too many requests.
 * - `refused`: the request or the set-up is wrong, so asking again cannot help, unless the same provider has
 *   answered before: services also refuse a good key now and then.
 */
export type ProviderErrorKind = 'unavailable' | 'blocked' | 'rate-limited' | 'refused';

/** A provider failed. The message is written for the user. */
export class ProviderError extends Error {
  override readonly name = 'ProviderError';
  readonly kind: ProviderErrorKind;
  /** How long to leave the service alone, when that is known. */
  readonly retryAfterMs: number | undefined;
  /** What to tell the user if waiting does not help. */
  declare readonly advice?: string;

  constructor(kind: ProviderErrorKind, message: string, { retryAfterMs }: { retryAfterMs?: number } = {}) {
    super(message);
    this.kind = kind;
    this.retryAfterMs = retryAfterMs;
  }
}
