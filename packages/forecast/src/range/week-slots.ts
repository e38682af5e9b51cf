import { marketHours, timeframeDuration, type Timeframe } from '@golddigger/candles';

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const WEEK = 7 * DAY;
const FIRST_SATURDAY = 2 * DAY;

export interface WeekSlots {
  perDay: number;
  slotOf(time: number): number;
}

/**
 * Divides the week into slots of one candle, or five minutes for m1. Up to h1 they count from gold's Sunday open,
 * and so follow New York's clock, as the data releases and the daily break do. Longer candles keep to UTC, since
 * their grid does not move with daylight saving.
 */
export function weekSlots(timeframe: Timeframe): WeekSlots {
  const length = Math.max(timeframeDuration(timeframe), 5 * MINUTE);
  const hours = marketHours('xauusd', { holidays: false });
  return {
    perDay: DAY / length,
    slotOf(time) {
      const saturday = Math.floor((time - FIRST_SATURDAY) / WEEK) * WEEK + FIRST_SATURDAY;
      const start = length <= 60 * MINUTE ? hours.nextOpen(saturday) : saturday;
      return Math.floor(((time - start + WEEK) % WEEK) / length);
    },
  };
}
