import { candleStart, DAY, marketHours, timeframeDuration, type Timeframe } from '@golddigger/candles';
import type { CandleRequest } from '../provider.js';
import { LONGEST_DELAY } from '../time.js';

export interface Window {
  from: number;
  to: number;
}

/** The request without the closed days at its ends, or nothing if the market is closed throughout. */
export function openWindow({ instrument, timeframe, from, to }: CandleRequest): Window | undefined {
  const [start, end] = [from, to].map(
    (time) => candleStart(time - 1, timeframe) + timeframeDuration(timeframe),
  );
  if (start >= end) return undefined;
  // Holidays and the hours of unfamiliar instruments are guesses, which must not cost a real candle.
  const hours = marketHours(instrument, { holidays: false });
  if (hours.market === 'other') return { from: start, to: end };
  if (hours.nextOpen(start) >= end) return undefined;
  return {
    from: Math.max(start, candleStart(hours.nextOpen(start), 'd1')),
    to: Math.min(end, candleStart(hours.lastOpen(end) - 1, 'd1') + DAY),
  };
}

/**
 * Whether the window has a candle that certainly traded and is too old to be merely late. An instrument of unknown
 * hours is taken to trade on weekdays only if `wasRefused`: for it, an empty reply means nothing.
 */
export function mustHaveCandles(
  { instrument, timeframe, from, to }: CandleRequest,
  now: number,
  wasRefused: boolean,
): boolean {
  const hours = marketHours(instrument, { holidays: false });
  if (hours.market === 'other' && !wasRefused) return false;
  const end = Math.min(to, now - LONGEST_DELAY - timeframeDuration(timeframe));
  for (
    let start = hours.nextCandle(from - 1, timeframe);
    start < end;
    start = hours.nextCandle(start, timeframe)
  )
    if (!hours.holiday(start, timeframe)) return true;
  return false;
}

/** Where the CLI starts a new request inside a window: at each day for minutes, month for hours, year for days. */
export function periodStarts({ from, to }: Window, timeframe: Timeframe): number[] {
  const starts: number[] = [];
  const date = new Date(candleStart(from, 'd1'));
  for (;;) {
    if (timeframe === 'd1') date.setUTCMonth(12, 1);
    else if (timeframe.startsWith('h')) date.setUTCMonth(date.getUTCMonth() + 1, 1);
    else date.setUTCDate(date.getUTCDate() + 1);
    if (!(date.getTime() < to)) return starts;
    starts.push(date.getTime());
  }
}
