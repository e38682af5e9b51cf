import { marketHours } from '../hours/market-hours.js';
import { sessionsOf } from '../hours/sessions.js';
import { DAY, HOUR } from '../time-units.js';
import { timeframeDuration } from '../timeframe.js';
import type { CandleGrid } from './grid.js';

/** What holidays do to the candle that starts at a real moment. */
export interface HolidayRule {
  /** Whether the candle is expected to be absent. */
  shuts(start: number): boolean;
  /** The holiday that would explain its absence, expected or not. */
  explains(start: number): string | undefined;
}

export function holidayRule({ timeframe, week, holidays }: CandleGrid, instrument: string): HolidayRule {
  const duration = timeframeDuration(timeframe);
  const [hours, regular] = [marketHours(instrument), marketHours(instrument, { holidays: false })];
  const [sessionOn, americanOn] = [sessionsOf(hours.market), sessionsOf('metal')];
  /** The date of the session in which most of the candle lies. Sessions change at about 22:00 UTC. */
  const dateOf = (start: number): number => Math.floor((start + duration / 2 + 2 * HOUR) / DAY);
  // Five daily candles to a week are whole sessions, whatever hour they are stamped with.
  const areSessions = timeframe === 'd1' && week !== undefined;

  const publicHoliday = (start: number): string | undefined => {
    if (holidays !== 'exchange') return undefined;
    const [name, before] = [0, 1].map((back) => americanOn(dateOf(start) - back)?.holiday?.name);
    // Exchanges open on the eves, and on the day after Thanksgiving.
    return name === before || name?.endsWith('Eve') ? undefined : name;
  };
  const marketShuts = (start: number): boolean =>
    areSessions
      ? sessionOn(dateOf(start))?.holiday?.close === -Infinity
      : !hours.trades(start, timeframe) && regular.trades(start, timeframe);
  return {
    shuts: (start) => holidays !== 'none' && (marketShuts(start) || publicHoliday(start) !== undefined),
    explains: (start) =>
      (areSessions ? sessionOn(dateOf(start))?.holiday?.name : hours.holiday(start, timeframe)) ??
      publicHoliday(start),
  };
}
