import {
  findHoles,
  timeframeDuration,
  type CandleGrid,
  type CandleSeries,
  type Timeframe,
} from '@golddigger/candles';
import type { Forecast } from '../prediction/forecast.js';

/** What a score needs of a forecast. A log keeps all of it. */
export type LoggedForecast = Pick<
  Forecast,
  'timestamp' | 'close' | 'action' | 'deadline' | 'range' | 'synthetic'
>;

/** What the price did between a forecast and its deadline. */
export interface Aftermath {
  high: number;
  low: number;
  /** The last close. */
  last: number;
  candles: number;
}

export interface ScoreSubject {
  instrument: string;
  timeframe: Timeframe;
  /** The candles to expect. Default: as for `findHoles`. */
  grid?: CandleGrid;
  /** Tells which forecasts spanned a release. Default `builtInCalendar()`. */
  calendar?: { between(from: number, to: number): readonly unknown[] };
}

/** Vendors' closes differ by less than this share of the gap between the 80% levels, and other hours' by more. */
const SAME_CLOSE_WITHIN = 0.1;
/** The same as a share of the price, for a forecast without levels. */
const SAME_BARE_CLOSE_WITHIN = 0.0005;

/**
 * Requires candles that reach the deadline. A forecast is not judged across a hole, where the extreme may lie
 * unseen and flatter it, nor on candles that disagree with the close that it was made from.
 */
export function aftermathOf(
  { timestamp, close, deadline, range }: LoggedForecast,
  candles: CandleSeries,
  subject: ScoreSubject,
): Aftermath | 'missing' | 'mismatched' {
  const [index, end] = [candles.indexOf(timestamp), candles.countBefore(deadline)];
  const count = end - index - 1;
  if (index < 0 || count < 1) return 'missing';
  const slack = range
    ? SAME_CLOSE_WITHIN * (range.up['0.8'] - range.down['0.8'])
    : SAME_BARE_CLOSE_WITHIN * close;
  if (Math.abs(candles.close[index] - close) > slack) return 'mismatched';

  if (timestamp + (count + 1) * timeframeDuration(subject.timeframe) !== deadline) {
    const holes = findHoles(candles.slice(index, end + 1), subject);
    if (holes.some(({ from, holiday }) => from < deadline && !holiday)) return 'missing';
  }
  let [high, low] = [-Infinity, Infinity];
  for (let i = index + 1; i < end; i++) {
    high = Math.max(high, candles.high[i]);
    low = Math.min(low, candles.low[i]);
  }
  return { high, low, last: candles.close[end - 1], candles: count };
}
