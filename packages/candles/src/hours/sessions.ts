import { IANAZone } from 'luxon';
import { DAY, HOUR, MINUTE } from '../time-units.js';
import { weekdayOf } from '../time.js';
import { holidaysOf, type Holiday } from './holidays.js';
import type { Market } from './market.js';

/** One unbroken stretch of trading, from `open` up to `close`, in epoch milliseconds. */
export interface Session {
  open: number;
  close: number;
  /** The holiday that touches it, with the times at which trading is expected to stop, and may stop. */
  holiday?: { name: string; close: number; doubtfulFrom: number };
}

/** Gives the regular session that ends on a day counted from 1970-01-01, or null on a weekend. */
export type Sessions = (day: number) => Session | null;

/** Clocks change early on a Sunday, so one offset holds for a whole trading week. */
const offsetOfWeek = remembered(
  (sunday) => IANAZone.create('America/New_York').offset((sunday + 3) * DAY) * MINUTE,
);
const known: Partial<Record<Market, Sessions>> = {};

/** Asking a time zone for its offset takes microseconds, so each day is worked out once. */
export function sessionsOf(market: Market): Sessions {
  if (market === 'crypto') return (day) => ({ open: day * DAY, close: (day + 1) * DAY });
  return (known[market] ??= remembered(newYorkSessions(market)));
}

function newYorkSessions(market: Market): Sessions {
  const holidaysIn = remembered((year): Map<number, Holiday> => holidaysOf(market, year));
  return (day) => {
    const weekday = weekdayOf(day);
    if (weekday === 0 || weekday === 6) return null;
    const at = (hour: number): number => day * DAY + hour * HOUR - offsetOfWeek(day - weekday);
    const holiday = holidaysIn(new Date(day * DAY).getUTCFullYear()).get(day);
    return {
      open: at(market === 'metal' ? 18 : 17) - DAY,
      close: at(17),
      holiday: holiday && {
        name: holiday.name,
        close: at(holiday.closes),
        doubtfulFrom: at(holiday.doubtfulFrom),
      },
    };
  };
}

function remembered<T>(compute: (key: number) => T): (key: number) => T {
  const values = new Map<number, T>();
  return (key) => {
    let value = values.get(key);
    if (value === undefined) values.set(key, (value = compute(key)));
    return value;
  };
}
