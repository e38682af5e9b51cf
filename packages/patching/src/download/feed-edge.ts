// A feed that runs late ends in a candle that has closed but holds only its first minutes, and nothing in the candle
// shows it. So recent candles are stored only on evidence that the feed has gone past them.
import {
  candleStart,
  DAY,
  HOUR,
  marketHours,
  timeframeDuration,
  type CandleSeries,
  type MarketHours,
  type Timeframe,
} from '@golddigger/candles';
import type { CandleProvider } from '@golddigger/providers';

export interface EdgeOptions {
  provider: CandleProvider;
  instrument: string;
  timeframe: Timeframe;
  now: number;
  signal?: AbortSignal;
}

/** Dukascopy's users report candles up to an hour late. */
const SETTLING_MS = HOUR;
const PROBE: Timeframe = 'm15';

export class FeedEdge {
  /** Candles that start before this ended a day of trading ago. Any that is missing after them is a hole. */
  readonly doubtFrom: number;
  private readonly hours: MarketHours;
  private readonly duration: number;

  constructor(private readonly options: EdgeOptions) {
    const { provider, instrument, timeframe, now } = options;
    this.hours = marketHours(instrument);
    this.duration = timeframeDuration(timeframe);
    this.doubtFrom = provider.onlyWhole ? Infinity : candleStart(this.hours.lastOpen(now) - DAY, timeframe);
  }

  /** How far to ask, so that the reply shows whether the feed has gone past a window that ends at `to`. */
  askTo(to: number): number {
    const { timeframe, now } = this.options;
    if (to <= this.doubtFrom) return to;
    const next = this.hours.nextCandle(to - 1, timeframe);
    return next <= now ? Math.min(next + Math.max(this.duration, HOUR), now + 1) : to;
  }

  /**
   * The candles before `to`, from the first that may be half built: catching up would never return to a hole left
   * behind a later one. `recent` is the end of the reply, from `doubtFrom` on.
   */
  async unproven(recent: CandleSeries, to: number): Promise<CandleSeries> {
    const { timestamp } = recent;
    let i = 0;
    while (timestamp[i] < to && (await this.isWhole(timestamp[i], timestamp[i + 1]))) i++;
    return recent.slice(i).between(-Infinity, to);
  }

  private async isWhole(start: number, next: number | undefined): Promise<boolean> {
    const settledBy = this.options.now - SETTLING_MS;
    // Dukascopy may keep serving a finished period as it was first built, while the next one moves on.
    if (next !== undefined)
      return this.periodOf(next) === this.periodOf(start) || this.hours.lastOpen(next) <= settledBy;
    const end = start + this.duration;
    const isSettled = this.hours.lastOpen(end) <= settledBy;
    // Where the hours are unknown, silence may be the night.
    if (!isSettled || this.hours.market === 'other') return isSettled;
    const reached = (await this.probe(start)) ?? end;
    return reached > end || this.hours.nextOpen(reached) > settledBy;
  }

  private periodOf(time: number): string {
    return new Date(time).toISOString().slice(0, this.duration < HOUR ? 10 : 7);
  }

  /** Where the feed's short candles end. A long candle cannot show that the feed stalled half way through it. */
  private async probe(from: number): Promise<number | undefined> {
    const { provider, instrument, now, signal } = this.options;
    if (this.duration <= timeframeDuration(PROBE) || !provider.fetchParts) return undefined;
    const reply = await provider
      .fetchCandles({ instrument, timeframe: PROBE, from, to: now, signal })
      .catch(() => signal?.throwIfAborted());
    const last = reply?.at(-1);
    return last && last.timestamp + timeframeDuration(PROBE);
  }
}
