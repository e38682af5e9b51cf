import { clockOf } from '../clock.js';
import { HOUR, MINUTE } from '../time-units.js';
import { timeframeDuration, type Timeframe } from '../timeframe.js';

/** Where one vendor's candles start, and which of them exist. It is plain JSON, so it can be stored. */
export interface CandleGrid {
  timeframe: Timeframe;
  /** The time zone whose days h4 and d1 candles divide, and in which `week` is given. */
  clock: string;
  /** How many minutes past that clock's own divisions each candle starts. */
  offset: number;
  /** Set when the timestamps are not UTC, but what the clock of this zone showed. */
  stampedIn?: string;
  /** Set when the candles do not keep the market's hours: the spans in which they start, in minutes from Sunday 00:00. */
  week?: [from: number, to: number][];
  /** Set when they do not keep the market's holidays. `exchange`: no candle on an American public holiday. */
  holidays?: 'none' | 'exchange';
}

/** Numbers all of a grid's candles, traded or not, in the order of time. */
export interface Slots {
  slotOf(time: number): number;
  startOf(slot: number): number;
}

/** Dukascopy's grid: candles that divide the UTC day, in the market's own hours. */
export function utcGrid(timeframe: Timeframe): CandleGrid {
  return { timeframe, clock: 'UTC', offset: 0 };
}

export function isUtcGrid({ clock, offset, stampedIn, week, holidays }: CandleGrid): boolean {
  return clock === 'UTC' && offset === 0 && !stampedIn && !week && !holidays;
}

/** Whether a change of clocks moves the starts of such candles. */
export function followsClock(timeframe: Timeframe): boolean {
  return timeframeDuration(timeframe) > HOUR;
}

/** Whether the grid's h4 or d1 candles divide another day than UTC's. */
export function startsOffUtc({ timeframe, clock, offset }: CandleGrid): boolean {
  return followsClock(timeframe) && (clock !== 'UTC' || offset !== 0);
}

export function slotsOf({ timeframe, clock: zone, offset }: CandleGrid): Slots {
  const duration = timeframeDuration(timeframe);
  const clock = clockOf(followsClock(timeframe) ? zone : 'UTC');
  return {
    slotOf: (time) => Math.floor((time + clock(time) - offset * MINUTE) / duration),
    startOf(slot) {
      const wall = slot * duration + offset * MINUTE;
      return wall - clock(wall - clock(wall));
    },
  };
}

/** The grid in a phrase, such as `h4 candles on the broker clock`. */
export function describeGrid({ timeframe, clock, offset, stampedIn, week }: CandleGrid): string {
  const zone = stampedIn ?? (followsClock(timeframe) ? clock : 'UTC');
  const lacksSunday = timeframe === 'd1' && week?.length === 1 && week[0][1] - week[0][0] === 5 * 24 * 60;
  return [
    `${timeframe} candles on the ${zone} clock`,
    stampedIn && 'read as UTC',
    offset > 0 && `starting ${offset} minutes past its divisions`,
    week && (lacksSunday ? 'five to a week' : 'with trading hours of their own'),
  ]
    .filter(Boolean)
    .join(', ');
}
