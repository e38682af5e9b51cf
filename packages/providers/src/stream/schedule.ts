import {
  marketHours,
  timeframeDuration,
  type CandleSeries,
  type MarketHours,
  type Timeframe,
} from '@golddigger/candles';
import type { CandleProvider } from '../provider.js';
import { LONGEST_DELAY } from '../time.js';

/** Expected candles that are absent between two that are present. */
export interface Gap {
  /** The start of the candle before them. */
  before: number;
  /** The start of the first of them, and the end of the last. */
  from: number;
  to: number;
  missing: number;
  /** False if a holiday may have begun early, or the instrument's hours are unknown. */
  certain: boolean;
}

/** Which candles to expect of a provider: those of trading hours, less holidays and any that it never has. */
export class Schedule {
  readonly hours: MarketHours;
  readonly duration: number;

  constructor(
    private readonly provider: CandleProvider,
    instrument: string,
    private readonly timeframe: Timeframe,
  ) {
    this.hours = marketHours(instrument);
    this.duration = timeframeDuration(timeframe);
  }

  /** The start of the first candle after the one that holds `time`. */
  next(time: number): number {
    do time = this.hours.nextCandle(time, this.timeframe);
    while (this.provider.omits?.(time, this.timeframe));
    return time;
  }

  /** The start of the `count`-th candle before the one that holds `time`. */
  back(time: number, count: number): number {
    while (count > 0) {
      time = this.hours.previousCandle(time, this.timeframe);
      if (!this.provider.omits?.(time, this.timeframe)) count--;
    }
    return time;
  }

  /** Whether the market has been closed for longer than any candle is late. */
  isLongShut(now: number): boolean {
    return this.hours.lastOpen(now) <= now - LONGEST_DELAY;
  }

  gaps({ timestamp }: CandleSeries): Gap[] {
    const gaps: Gap[] = [];
    for (let i = 1; i < timestamp.length; i++) {
      const before = timestamp[i - 1];
      if (timestamp[i] - before <= this.duration) continue;
      const gap = { before, from: this.next(before), to: NaN, missing: 0, certain: false };
      for (let start = gap.from; start < timestamp[i]; start = this.next(start)) {
        gap.to = start + this.duration;
        gap.missing++;
        gap.certain ||= this.hours.market !== 'other' && !this.hours.holiday(start, this.timeframe);
      }
      if (gap.missing > 0) gaps.push(gap);
    }
    return gaps;
  }
}
