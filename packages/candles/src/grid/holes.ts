import { refuseMisspelt } from '../misspelt.js';
import type { CandleSeries } from '../series.js';
import { DAY } from '../time-units.js';
import { timeframeDuration, type Timeframe } from '../timeframe.js';
import { gridCalendar } from './calendar.js';
import { findGrid } from './find-grid.js';
import { followsClock, utcGrid, type CandleGrid } from './grid.js';

/** A run of candles that regular trading hours call for and a series lacks. */
export interface Hole {
  /** The start of the first missing candle. */
  from: number;
  /** The end of the last missing candle. */
  to: number;
  /** How many candles are missing. */
  missing: number;
  /** The holiday that explains all of them, if one does. */
  holiday?: string;
}

export interface HoleOptions {
  instrument: string;
  timeframe: Timeframe;
  /** The candles to expect. Default: the series' own grid for h4 and d1, and UTC's for shorter candles. */
  grid?: CandleGrid;
}

/** The holes between the first candle and the last. One that a holiday explains only in part is split. */
export function findHoles(candles: CandleSeries, options: HoleOptions): Hole[] {
  refuseMisspelt(options, ['instrument', 'timeframe', 'grid']);
  const { instrument, timeframe } = options;
  const grid = options.grid ?? (followsClock(timeframe) ? findGrid(candles, options) : utcGrid(timeframe));
  const calendar = gridCalendar(grid, instrument, { holidays: false });
  const duration = timeframeDuration(timeframe);
  const holes: Hole[] = [];
  for (let i = 1; i < candles.length; i++) {
    const [before, after] = [candles.timestamp[i - 1], candles.timestamp[i]];
    if (after - before <= duration) continue;
    let hole: Hole | undefined;
    // A candle that is off the grid stands for the one that holds most of it.
    const [first, end] = [calendar.next(before + duration / 2), calendar.start(after + duration / 2)];
    // On the grid that a broker has since left, a weekend can be one candle longer.
    if (calendar.start(before) !== before && after - before > DAY && calendar.next(first) >= end) continue;
    for (let start = first; start < end; start = calendar.next(start)) {
      const holiday = calendar.holiday(start);
      if (!hole || Boolean(hole.holiday) !== Boolean(holiday))
        holes.push((hole = { from: start, to: start, missing: 0, ...(holiday && { holiday }) }));
      hole.to = calendar.end(start);
      hole.missing++;
    }
  }
  return holes;
}
