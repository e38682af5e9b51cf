import { DAY } from '../time-units.js';
import { weekdayOf } from '../time.js';
import type { Market } from './market.js';

/** What a holiday does to the session that ends on its date. Times are hours on New York's clock. */
export interface Holiday {
  name: string;
  /** When trading is expected to stop; -Infinity if it never starts. */
  closes: number;
  /** Brokers and years differ: from this hour on, a missing candle is put down to the holiday. */
  doubtfulFrom: number;
}

const [MONDAY, THURSDAY, FRIDAY, SATURDAY, SUNDAY] = [1, 4, 5, 6, 0];

/** A year's holidays, by day since 1970-01-01. */
export function holidaysOf(market: Market, year: number): Map<number, Holiday> {
  const date = (month: number, day: number): number => Date.UTC(year, month - 1, day) / DAY;
  const firstFrom = (day: number, weekday: number): number => day + ((weekday - weekdayOf(day) + 7) % 7);
  const holidays = new Map<number, Holiday>();
  const shut = (day: number, name: string): unknown =>
    holidays.set(day, { name, closes: -Infinity, doubtfulFrom: -Infinity });
  const short = (day: number, name: string, closes: number, doubtfulFrom = 12): unknown =>
    holidays.set(day, { name, closes, doubtfulFrom });

  if (market !== 'metal' && market !== 'currency') return holidays;
  short(date(12, 31), "New Year's Eve", 17);
  if (market === 'currency') {
    short(date(1, 2), "New Year's Day", 17, -Infinity);
    short(date(12, 24), 'Christmas Eve', 17);
    short(date(12, 26), 'Christmas', 17, -Infinity);
    shut(date(1, 1), "New Year's Day");
    // Dukascopy trades until 08:00 UTC and again from 22:00. Many brokers stay shut.
    short(date(12, 25), 'Christmas', 3, -Infinity);
    return holidays;
  }

  // Spot metals follow the New York futures. The hours are those seen in Dukascopy's gold from 2022 to 2026.
  const federal = (day: number, name: string): unknown =>
    short(day, name, weekdayOf(day) === FRIDAY ? 13 : 14.5);
  const thanksgiving = firstFrom(date(11, 22), THURSDAY);
  federal(firstFrom(date(1, 15), MONDAY), 'Martin Luther King Day');
  federal(firstFrom(date(2, 15), MONDAY), "Presidents' Day");
  federal(firstFrom(date(5, 25), MONDAY), 'Memorial Day');
  if (year >= 2022) federal(observed(date(6, 19)), 'Juneteenth');
  federal(observed(date(7, 4)), 'Independence Day');
  federal(firstFrom(date(9, 1), MONDAY), 'Labor Day');
  federal(thanksgiving, 'Thanksgiving');
  short(thanksgiving + 1, 'Thanksgiving', year >= 2024 ? 14.75 : 13.75);
  short(date(12, 24), 'Christmas Eve', 13.75);
  shut(firstFrom(paschalFullMoon(year) + 1, SUNDAY) - 2, 'Good Friday');
  shut(observed(date(12, 25)), 'Christmas');
  // When 1 January is a Saturday, the old year's last Friday still trades.
  if (weekdayOf(date(1, 1)) !== SATURDAY) shut(observed(date(1, 1)), "New Year's Day");
  return holidays;
}

/** A holiday that falls on a weekend is kept on the nearest weekday. */
function observed(day: number): number {
  return day + (weekdayOf(day) === SATURDAY ? -1 : weekdayOf(day) === SUNDAY ? 1 : 0);
}

/** The Gregorian calendar's full moon of spring, by Gauss's rule. Easter is the Sunday after it. */
function paschalFullMoon(year: number): number {
  const century = Math.floor(year / 100);
  const drift = 15 + century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25);
  const days = (19 * (year % 19) + drift) % 30;
  const correction = days === 29 || (days === 28 && year % 19 > 10) ? 1 : 0;
  return Date.UTC(year, 2, 21) / DAY + days - correction;
}
