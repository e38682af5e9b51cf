import { clockOf } from '../clock.js';
import { checkHorizon, dayOf, marketHours } from '../hours/market-hours.js';
import { refuseMisspelt } from '../misspelt.js';
import { DAY, MINUTE } from '../time-units.js';
import { minuteOfWeek } from '../time.js';
import { timeframeDuration } from '../timeframe.js';
import { isUtcGrid, slotsOf, startsOffUtc, type CandleGrid } from './grid.js';
import { holidayRule } from './holiday-rule.js';

/** The candles to expect on a grid. Times are epoch milliseconds as the candles' timestamps count them. */
export interface CandleCalendar {
  /** The start of the candle that holds `time`, whether or not it trades. */
  start(time: number): number;
  /** The end of that candle. */
  end(time: number): number;
  /** Whether that candle is expected. */
  trades(time: number): boolean;
  /** The start of the first expected candle after it. */
  next(time: number): number;
  /** The start of the last expected candle before it. */
  previous(time: number): number;
  /** The end of the `horizon`-th expected candle after it. */
  deadline(time: number, horizon: number): number;
  /** The holiday that would explain its absence, if any. */
  holiday(time: number): string | undefined;
  /** `time` itself if the market is open up to it, otherwise the moment it last closed. */
  lastOpen(time: number): number;
  /** The real moment of a timestamp. They differ only where the grid has `stampedIn`. */
  trueTime(time: number): number;
  /** An h4 or d1 candle's start as its own clock counts it, the same in summer and winter. Shorter ones keep theirs. */
  wallTime(start: number): number;
}

export interface CalendarOptions {
  /** Whether candles that a holiday usually removes count as not expected. Default true. */
  holidays?: boolean;
}

const LONGEST_CLOSURE = 60 * DAY;

/** The calendar of an instrument's candles on a grid. On `utcGrid` it agrees with `marketHours`. */
export function gridCalendar(
  grid: CandleGrid,
  instrument: string,
  { holidays }?: CalendarOptions,
): CandleCalendar;
export function gridCalendar(
  grid: CandleGrid,
  instrument: string,
  options: CalendarOptions = {},
): CandleCalendar {
  refuseMisspelt(options, ['holidays']);
  const { holidays = true } = options;
  const { timeframe, week } = grid;
  const duration = timeframeDuration(timeframe);
  const { slotOf, startOf } = slotsOf(grid);
  const [clock, stamps] = [clockOf(grid.clock), clockOf(grid.stampedIn ?? 'UTC')];
  const regular = marketHours(instrument, { holidays: false });
  const hours = marketHours(instrument, { holidays: holidays && grid.holidays !== 'none' });
  const rule = holidayRule(grid, instrument);
  const trueTime = (time: number): number => time - stamps(time - stamps(time));

  const inWeek = (slot: number): boolean => {
    const start = startOf(slot);
    if (!week) return regular.nextOpen(trueTime(start)) < trueTime(startOf(slot + 1));
    const minute = minuteOfWeek(start + clock(start));
    return week.some(([from, to]) => minute >= from && minute < to);
  };
  const trades = (slot: number): boolean =>
    inWeek(slot) && !(holidays && rule.shuts(trueTime(startOf(slot))));
  const step = (time: number, by: 1 | -1): number => {
    dayOf(time);
    for (let slot = slotOf(time) + by, left = LONGEST_CLOSURE / duration; left > 0; slot += by, left--)
      if (trades(slot)) return startOf(slot);
    throw new RangeError('This grid has no trading hours.');
  };
  // The market's own calendar leaps a weekend in one step.
  const plain = isUtcGrid(grid);
  const next = (time: number): number => (plain ? hours.nextCandle(time, timeframe) : step(time, 1));
  const end = (time: number): number => startOf(slotOf(time) + 1);

  return {
    next,
    end,
    trueTime,
    start: (time) => startOf(slotOf(time)),
    trades: (time) => trades(slotOf(time)),
    previous: (time) => (plain ? hours.previousCandle(time, timeframe) : step(time, -1)),
    holiday: (time) => rule.explains(trueTime(startOf(slotOf(time)))),
    wallTime: (start) => (startsOffUtc(grid) ? slotOf(start + duration / 2) * duration : start),
    deadline(time, horizon) {
      checkHorizon(horizon);
      for (let count = 0; count < horizon; count++) time = next(time);
      return end(time);
    },
    lastOpen(time) {
      const closedFor = trueTime(time) - hours.lastOpen(trueTime(time));
      // A candle that trades while the market is shut keeps hours of its own.
      return week && closedFor >= duration && trades(slotOf(time - MINUTE)) ? time : time - closedFor;
    },
  };
}
