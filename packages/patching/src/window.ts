import { candleStart, DAY, timeframeDuration, type Timeframe } from '@golddigger/candles';
import { DateTime } from 'luxon';

/** The candles that start from `from` up to, but not at, `to`. Epoch milliseconds. */
export interface TimeWindow {
  from: number;
  to: number;
}

const dayFormats = ['yyyy-MM-dd', 'dd-MM-yyyy'];
const timeFormats = ['H:mm', 'H:mm:ss'];

/**
 * The window that a UTC day or time names: the whole of a day, or the candle that starts at a time. Days are
 * `YYYY-MM-DD` or `DD-MM-YYYY`; a time follows as `HH:MM[:SS]` after a space or a `T`. Throws a RangeError otherwise.
 */
export function parseWindow(text: string): TimeWindow {
  const plain = text.trim().replace(/(?:T|\s+)(\d[\d:]+?)(?:\.000)?(?:Z| UTC)?$/i, ' $1');
  const timed = plain.includes(' ');
  const formats = timed
    ? dayFormats.flatMap((day) => timeFormats.map((time) => `${day} ${time}`))
    : dayFormats;
  const from = formats
    .map((format) => DateTime.fromFormat(plain, format, { zone: 'utc', locale: 'en-US' }))
    .find((time) => time.isValid)
    ?.toMillis();
  if (from === undefined || from < 0)
    throw new RangeError(
      'Give a day since 1970 as YYYY-MM-DD or DD-MM-YYYY, in UTC; a time follows as HH:MM[:SS].',
    );
  return { from, to: from + (timed ? 1 : DAY) };
}

/** The window on a timeframe's grid, without the candles that have not closed by `now`. It may be empty. */
export function closedWindow({ from, to }: TimeWindow, timeframe: Timeframe, now: number): TimeWindow {
  const roundUp = (time: number): number => candleStart(time - 1, timeframe) + timeframeDuration(timeframe);
  return { from: roundUp(from), to: Math.min(roundUp(to), candleStart(now, timeframe)) };
}
