import { clockOf } from '../../clock.js';
import { DAY, MINUTE } from '../../time-units.js';
import { weekdayOf } from '../../time.js';
import { timeframeDuration, type Timeframe } from '../../timeframe.js';
import type { Rows } from '../rows.js';

/** Turns the sorted times of candles' ends, read in `zone`, into those of their starts. */
export function endsToStarts(rows: Rows, timeframe: Timeframe, zone: string): void {
  const { times } = rows;
  const duration = timeframeDuration(timeframe);
  if (timeframe === 'd1' && areTradingDates(times, zone)) {
    rows.source.notes.push(
      'Daily candles that bear only their own dates have no end to go back from, so those stand.',
    );
    return;
  }
  for (let i = 0, before = -Infinity; i < times.length; i++) {
    const end = roundedEnd(times[i], duration);
    // A session's last candle can be cut short by its close.
    times[i] = Math.max(end - duration, before);
    before = end;
  }
}

/** Some programs write a candle's last moment, 09:59:59 or 09:59, for its end. */
export function roundedEnd(time: number, duration: number): number {
  const end = Math.ceil(time / MINUTE) * MINUTE;
  return duration > MINUTE && (end + MINUTE) % (5 * MINUTE) === 0 ? end + MINUTE : end;
}

/** Midnights that ended days of trading would include a Saturday's. */
function areTradingDates(times: Float64Array, zone: string): boolean {
  const clock = clockOf(zone);
  return times.every(
    (time) => (time + clock(time)) % DAY === 0 && weekdayOf((time + clock(time)) / DAY) !== 6,
  );
}
