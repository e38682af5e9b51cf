import type { CandleSeries } from '../series.js';
import { timeframeDuration, type Timeframe } from '../timeframe.js';
import { marketHours } from './market-hours.js';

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
}

/** The holes between the first candle and the last. One that a holiday explains only in part is split. */
export function findHoles(candles: CandleSeries, { instrument, timeframe }: HoleOptions): Hole[] {
  const hours = marketHours(instrument, { holidays: false });
  const duration = timeframeDuration(timeframe);
  const holes: Hole[] = [];
  for (let i = 1; i < candles.length; i++) {
    const [before, after] = [candles.timestamp[i - 1], candles.timestamp[i]];
    if (after - before <= duration) continue;
    let hole: Hole | undefined;
    let start = hours.nextCandle(before, timeframe);
    for (; start + duration <= after; start = hours.nextCandle(start, timeframe)) {
      const holiday = hours.holiday(start, timeframe);
      if (!hole || Boolean(hole.holiday) !== Boolean(holiday))
        holes.push((hole = { from: start, to: start, missing: 0, ...(holiday && { holiday }) }));
      hole.to = start + duration;
      hole.missing++;
    }
  }
  return holes;
}
