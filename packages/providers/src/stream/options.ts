import { MINUTE, SECOND, type CandleSeries, type Timeframe } from '@golddigger/candles';
import type { Clock } from '../clock.js';
import type { CandleProvider } from '../provider.js';
import type { Notice } from './notice.js';

export interface StreamOptions {
  provider: CandleProvider;
  instrument: string;
  timeframe: Timeframe;
  /** How many candles each step holds, the new one included. Fewer come only if the provider has no more. */
  history: number;
  /** Candles at hand, such as a rolling file's. Those that the first step needs are not fetched again. */
  known?: CandleSeries;
  /** Begin after the candle that starts at this time. Default: begin with the latest closed candle. */
  after?: number;
  /** The pause between requests while a candle is awaited. Default one minute; a second for a local provider. */
  pollMs?: number;
  /** How long after a candle's end to first ask for it. Default one minute; seconds for a local provider. */
  delayMs?: number;
  clock?: Clock;
  signal?: AbortSignal;
  onNotice?: (notice: Notice) => void;
  /** How notices show a time. Default: UTC. */
  formatTime?: (time: number) => string;
}

export function waitsOf({ provider, pollMs, delayMs }: StreamOptions): { pollMs: number; delayMs: number } {
  if (!provider.local) return { pollMs: pollMs ?? MINUTE, delayMs: delayMs ?? MINUTE };
  // A file's writer needs a moment to put the last prices into its last row.
  return { pollMs: pollMs ?? SECOND, delayMs: delayMs ?? (provider.onlyWhole ? 0 : 5 * SECOND) };
}

export function checkOptions({ history, pollMs = 1, delayMs = 0, after = 0 }: StreamOptions): void {
  if (!(Number.isInteger(history) && history >= 1 && history <= 1e6))
    throw new RangeError(`history must be a whole number from 1 to 1,000,000, not ${history}.`);
  if (!(pollMs > 0 && pollMs < Infinity)) throw new RangeError(`pollMs must be above zero, not ${pollMs}.`);
  if (!(delayMs >= 0 && delayMs < Infinity))
    throw new RangeError(`delayMs must be zero or more, not ${delayMs}.`);
  if (!Number.isFinite(after))
    throw new RangeError(`after must be a time in epoch milliseconds, not ${after}.`);
}
