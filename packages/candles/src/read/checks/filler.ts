import { marketHours } from '../../hours/market-hours.js';
import { DAY, HOUR } from '../../time-units.js';
import { weekdayOf } from '../../time.js';
import type { Timeframe } from '../../timeframe.js';
import type { Rows } from '../rows.js';
import { noteRows } from '../source.js';

/** Drops the flat rows with no volume that some vendors invent for closed hours. Quiet candles in open hours stay. */
export function dropFiller(rows: Rows, timeframe: Timeframe, instrument: string): void {
  const hours = marketHours(instrument);
  if (hours.market === 'crypto' || !rows.columns.volume.subarray(0, rows.length).includes(0)) return;
  const { times } = rows;
  // Daily bars are often labelled by trading day, which leaves nothing for Sunday.
  const isSunday = (time: number): boolean => timeframe === 'd1' && weekdayOf(time / DAY) === 0;
  const isClosed = (time: number): boolean =>
    !hours.trades(time, timeframe) || hours.holiday(time, timeframe) !== undefined || isSunday(time);
  const dropped = rows.drop((i) => rows.isFlat(i) && isClosed(times[i]));
  noteRows(rows.source, dropped, 'Dropped flat zero-volume filler for closed hours');
}

/** Whether prices move around Saturday noon, when on any clock only crypto trades. */
export function tradesOnSaturdays(rows: Rows): boolean {
  const { times } = rows;
  let count = 0;
  for (let i = 0; i < times.length; i++) {
    const day = Math.floor(times[i] / DAY);
    if (weekdayOf(day) === 6 && times[i] - day * DAY >= 12 * HOUR && !rows.isFlat(i)) count++;
  }
  return count > times.length / 50;
}
