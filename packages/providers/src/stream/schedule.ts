import {
  gridCalendar,
  marketHours,
  MINUTE,
  timeframeDuration,
  utcGrid,
  type CandleCalendar,
  type CandleGrid,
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
  /** False if a holiday may have begun early, a broker may keep shorter hours, or the hours are unknown. */
  certain: boolean;
}

/** Brokers open a few minutes after the market, and close a few before it. */
const BROKERS_MARGIN = 10 * MINUTE;

/** Which candles to expect of a provider: those of its grid, less holidays and any that it never has. */
export class Schedule {
  readonly hours: MarketHours;
  readonly duration: number;
  readonly grid: CandleGrid | undefined;
  readonly calendar: CandleCalendar;

  constructor(
    private readonly provider: CandleProvider,
    instrument: string,
    private readonly timeframe: Timeframe,
  ) {
    this.hours = marketHours(instrument);
    this.duration = timeframeDuration(timeframe);
    this.grid = provider.grid?.();
    this.calendar = gridCalendar(this.grid ?? utcGrid(timeframe), instrument);
  }

  /** A moment as the candles' timestamps count it. They differ if a file's own clock was read as UTC. */
  stamp(time: number): number {
    return this.grid?.stampedIn ? 2 * time - this.calendar.trueTime(time) : time;
  }

  /** The start of the first candle after the one that holds `time`. */
  next(time: number): number {
    do time = this.calendar.next(time);
    while (this.provider.omits?.(time, this.timeframe));
    return time;
  }

  /** The start of the `count`-th candle before the one that holds `time`. */
  back(time: number, count: number): number {
    while (count > 0) {
      time = this.calendar.previous(time);
      if (!this.provider.omits?.(time, this.timeframe)) count--;
    }
    return time;
  }

  /** Whether the market has been closed for longer than any candle is late. */
  isLongShut(now: number): boolean {
    return this.calendar.lastOpen(now) <= now - LONGEST_DELAY;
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
        gap.certain ||= this.hours.market !== 'other' && !this.calendar.holiday(start);
      }
      if (gap.certain && this.isMargin(gap)) gap.certain = false;
      if (gap.missing > 0) gaps.push(gap);
    }
    return gaps;
  }

  /** Whether a broker's few missing candles all lie next to a closure. */
  private isMargin({ from, to, missing }: Gap): boolean {
    const { onlyWhole, local } = this.provider;
    if (!(onlyWhole || local) || missing * this.duration > 2 * BROKERS_MARGIN) return false;
    const isNearClosure = (start: number): boolean =>
      !this.calendar.trades(start - BROKERS_MARGIN) || !this.calendar.trades(start + BROKERS_MARGIN);
    return this.duration < BROKERS_MARGIN && isNearClosure(from) && isNearClosure(to - this.duration);
  }
}
