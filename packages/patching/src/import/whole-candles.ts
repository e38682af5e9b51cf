import {
  candleStart,
  findHoles,
  marketHours,
  MINUTE,
  resample,
  timeframeDuration,
  utcGrid,
  type CandleSeries,
  type Timeframe,
} from '@golddigger/candles';
import { unexplained } from '../holes.js';

/** Vendors write no m1 or m5 candle when nothing trades, and brokers open a few minutes late. */
const LONGEST_QUIET_GAP = 10 * MINUTE;

/** Halving keeps the series in columns; millions of row objects would stall the process for seconds. */
function without(candles: CandleSeries, times: number[]): CandleSeries {
  if (times.length === 0) return candles;
  const middle = times.length >> 1;
  const before = without(candles.between(-Infinity, times[middle]), times.slice(0, middle));
  return before.merge(without(candles.between(times[middle] + 1, Infinity), times.slice(middle + 1)));
}

export interface WholeCandles {
  candles: CandleSeries;
  /** The starts of the longer candles that were left out. */
  partial: number[];
}

/**
 * Resamples upwards, and leaves out each longer candle that lacks some of its trading time, at either end of the
 * series or around a hole: its prices would be wrong, and nothing in the rolling file could show it.
 */
export function wholeCandles(
  source: CandleSeries,
  { instrument, from, to }: { instrument: string; from: Timeframe; to: Timeframe },
): WholeCandles {
  if (from === to || source.length === 0) return { candles: source, partial: [] };
  const joined = resample(source, { from, to });
  const [step, length] = [timeframeDuration(from), timeframeDuration(to)];
  const [first, last] = [source.timestamp[0], source.timestamp[source.length - 1]];
  const window = { from: candleStart(first, to), to: candleStart(last, to) + length };

  const partial = new Set<number>();
  // The ends get no benefit of the doubt: an export stops wherever it was saved, on a holiday too.
  const hours = marketHours(instrument);
  if (hours.nextOpen(window.from) < first) partial.add(window.from);
  if (hours.nextOpen(last + step) < window.to) partial.add(window.to - length);
  for (const hole of unexplained(findHoles(source, { instrument, timeframe: from, grid: utcGrid(from) }))) {
    if (hole.missing * step <= LONGEST_QUIET_GAP) continue;
    for (const time of joined.between(candleStart(hole.from, to), hole.to).timestamp) partial.add(time);
  }
  const starts = [...partial].sort((a, b) => a - b);
  return { candles: without(joined, starts), partial: starts };
}
