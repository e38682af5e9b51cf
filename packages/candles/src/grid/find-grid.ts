import { clockOf } from '../clock.js';
import { ClockEvidence, regularHours, USUAL_ZONES } from '../hours/clock-fit.js';
import { marketOf } from '../hours/market.js';
import { sessionsOf } from '../hours/sessions.js';
import { refuseMisspelt } from '../misspelt.js';
import type { CandleSeries } from '../series.js';
import { DAY } from '../time-units.js';
import type { Timeframe } from '../timeframe.js';
import { gridCalendar } from './calendar.js';
import { findStarts } from './find-starts.js';
import { withOwnWeek } from './find-week.js';
import { followsClock, utcGrid, type CandleGrid } from './grid.js';

export interface GridOptions {
  timeframe: Timeframe;
  /** Default xauusd. */
  instrument?: string;
  /** The zone that the file was read in. It decides between clocks that fit the candles equally well. */
  timeZone?: string;
}

/** Vendors change their habits, so only the latest candles count: enough for every season and holiday, or for hours. */
const YEARS = 3 * 365 * DAY;
const RECENT = { span: 13 * 7 * DAY, candles: 40_000 };

/** Learns from a series where its vendor's candles start and which of them exist. With no evidence, `utcGrid`. */
export function findGrid(candles: CandleSeries, options: GridOptions): CandleGrid {
  refuseMisspelt(options, ['timeframe', 'instrument', 'timeZone']);
  const { timeframe, instrument = 'xauusd', timeZone } = options;
  if (candles.length === 0) return utcGrid(timeframe);
  const end = candles.timestamp[candles.length - 1] + 1;
  const years = candles.between(end - YEARS, end).slice(-RECENT.candles);
  const starts = findStarts(years.timestamp, timeframe, timeZone);
  const steady = years.slice(starts.from);
  const recent = steady.between(end - RECENT.span, end);

  const mayBeWallTime = starts.grid.clock === 'UTC' && timeframe !== 'd1';
  const stampedIn = mayBeWallTime && findStampZone(steady, timeframe, instrument);
  const grid = withOwnWeek({ ...starts.grid, ...(stampedIn && { stampedIn }) }, recent.timestamp, instrument);
  const holidays = findHolidays(grid, steady, instrument);
  return holidays ? { ...grid, holidays } : grid;
}

/** The zone whose clock puts most of the candles' pauses on the market's own, if UTC's does not. */
function findStampZone(candles: CandleSeries, timeframe: Timeframe, instrument: string): string | undefined {
  if (!['metal', 'currency'].includes(marketOf(instrument))) return undefined;
  const evidence = new ClockEvidence(candles.timestamp, timeframe);
  const hours = regularHours(instrument, timeframe);
  const explained = (zone: string): number => evidence.fit(clockOf(zone), hours).pauses;
  const [total, asRead] = [evidence.pauses.length, explained('UTC')];
  if (asRead >= 0.8 * total) return undefined;
  const best = USUAL_ZONES.map((zone) => ({ zone, pauses: explained(zone) })).reduce((a, b) =>
    b.pauses > a.pauses ? b : a,
  );
  const enough = followsClock(timeframe) ? 2 : 3;
  return best.pauses >= Math.max(0.6 * total, 1.25 * asRead, enough) ? best.zone : undefined;
}

/** The rule that is wrong about the fewest candles around holidays. The market's own wins a tie. */
function findHolidays(grid: CandleGrid, candles: CandleSeries, instrument: string): CandleGrid['holidays'] {
  const [first, last] = [candles.timestamp[0], candles.timestamp[candles.length - 1]];
  const regular = gridCalendar(grid, instrument, { holidays: false });
  const sessionOn = sessionsOf('metal');
  const starts: number[] = [];
  for (let day = Math.ceil(first / DAY); day * DAY < last; day++) {
    const session = sessionOn(day);
    if (!session?.holiday) continue;
    const end = Math.min(session.close, last);
    const from = Math.max(regular.previous(session.open + DAY / 4), first);
    for (let start = regular.next(from - 1); start < end; start = regular.next(start)) starts.push(start);
  }
  const misses = (holidays: CandleGrid['holidays']): number => {
    const { trades } = gridCalendar({ ...grid, holidays }, instrument);
    return starts.filter((start) => trades(start) !== candles.indexOf(start) >= 0).length;
  };
  const tradesAllWeek = grid.week?.[0][0] === 0 && grid.week[0][1] === 7 * 24 * 60;
  if (tradesAllWeek) return 'none';
  const [usual, none, exchange] = [misses(undefined), misses('none'), misses('exchange')];
  if (isNewYorkSession(grid) && exchange <= Math.min(usual, none)) return 'exchange';
  // One absent holiday may be a hole.
  if (exchange < Math.min(usual - 1, usual / 2, none)) return 'exchange';
  return none < usual / 2 ? 'none' : undefined;
}

/** 09:30 to 16:00 there is 16:30 to 23:00 on the broker clock. An hourly candle counts from 16:00. */
function isNewYorkSession({ clock, week }: CandleGrid): boolean {
  const isSession = ([from, to]: number[]): boolean => [960, 990].includes(from % 1440) && to % 1440 === 1380;
  return clock === 'broker' && week?.length === 5 && week.every(isSession);
}
