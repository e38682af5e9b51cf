import { CandleFileError } from '../file-error.js';
import { gridCalendar } from '../grid/calendar.js';
import { findGrid } from '../grid/find-grid.js';
import { followsClock, utcGrid } from '../grid/grid.js';
import { resample } from '../resample.js';
import type { CandleSeries } from '../series.js';
import { HOUR, MINUTE } from '../time-units.js';
import { timeframeDuration, type Timeframe } from '../timeframe.js';
import type { Source } from './source.js';

export interface Joining {
  from: Timeframe;
  to: Timeframe;
  /** The zone of the file's clock, if it has one. */
  zone?: string;
  instrument: string;
}

/** Brokers start a few minutes after the market, and stop a few before it. */
const LATE = 10 * MINUTE;

/** Joins a file's candles into longer ones as its platform would, less a first or last that it covers only in part. */
export function joinCandles(candles: CandleSeries, { path, notes }: Source, joining: Joining): CandleSeries {
  const { from, to, zone, instrument } = joining;
  const own = findGrid(candles, { timeframe: from, instrument, timeZone: zone });
  const clock = zone ?? (followsClock(from) ? own.clock : 'UTC');
  const grid = followsClock(to) ? { ...utcGrid(to), clock } : utcGrid(to);
  let joined: CandleSeries;
  try {
    joined = resample(candles, { from, to, grid });
  } catch (error) {
    throw new CandleFileError(
      path,
      `${(error as Error).message} Drop --timeframe, or export shorter candles.`,
    );
  }

  const [fine, long] = [gridCalendar(own, instrument), gridCalendar(grid, instrument)];
  const slack = timeframeDuration(to) >= HOUR && timeframeDuration(from) < LATE ? LATE : 0;
  const [first, last] = [candles.timestamp[0], candles.timestamp[candles.length - 1]];
  const cutFirst = fine.previous(first - slack) >= long.start(first);
  const cutLast = fine.next(last + slack) < long.end(last);
  const whole = joined.slice(Number(cutFirst), joined.length - Number(cutLast));
  if (whole.length === 0)
    throw new CandleFileError(path, `its candles fill no whole ${to} one. Export a longer period.`);
  const partial = [cutFirst && 'first', cutLast && 'last'].filter(Boolean).join(' and the ');
  notes.push(
    `Joined ${candles.length} ${from} candles into ${whole.length} of ${to}${followsClock(to) ? `, on the ${clock} clock` : ''}` +
      `${partial && `, leaving out the ${partial}, which it covers only in part`}.`,
  );
  return whole;
}
