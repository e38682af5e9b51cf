import {
  DAY,
  gridCalendar,
  marketHours,
  MINUTE,
  timeframeDuration,
  WEEK,
  type CandleGrid,
} from '@golddigger/candles';

const FIRST_SATURDAY = 2 * DAY;

/** Where a candle falls on two clocks: American releases and the daily break move with daylight saving, Asia does not. */
export interface Slot {
  /** In New York's week, counted from gold's Sunday open. */
  week: number;
  /** In the UTC day. */
  utc: number;
}

export interface Clock {
  slotsPerDay: number;
  slotOf(time: number): Slot;
}

/** Slots last one candle, or five minutes for m1. Those of h4 and d1 are counted on their grid's own clock. */
export function clockOf(grid: CandleGrid): Clock {
  const { wallTime, trueTime } = gridCalendar(grid, 'xauusd');
  const length = Math.max(timeframeDuration(grid.timeframe), 5 * MINUTE);
  const hours = marketHours('xauusd', { holidays: false });
  return {
    slotsPerDay: DAY / length,
    slotOf(timestamp) {
      const time = length <= 60 * MINUTE ? trueTime(timestamp) : wallTime(timestamp);
      const saturday = Math.floor((time - FIRST_SATURDAY) / WEEK) * WEEK + FIRST_SATURDAY;
      const start = length <= 60 * MINUTE ? hours.nextOpen(saturday) : saturday;
      return {
        week: Math.floor(((time - start + WEEK) % WEEK) / length),
        utc: Math.floor(((time - saturday) % DAY) / length),
      };
    },
  };
}
