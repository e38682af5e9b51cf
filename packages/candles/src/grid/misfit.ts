import type { CandleSeries } from '../series.js';
import { DAY } from '../time-units.js';
import { showTime } from '../time.js';
import { gridCalendar } from './calendar.js';
import type { CandleGrid } from './grid.js';

/** Three weekends of h4, and few enough to look at for every forecast. */
const WINDOW = 100;

/** Says how the latest candles show that they lie on another grid, if they do. A hole or one stray candle does not. */
export function gridMisfit(candles: CandleSeries, grid: CandleGrid, instrument: string): string | undefined {
  const times = candles.timestamp.subarray(-WINDOW);
  const calendar = gridCalendar(grid, instrument, { holidays: false });
  const last = times[times.length - 1];
  if (times.length > 1 && times.subarray(-2).every((time) => calendar.start(time) !== time))
    return `one starts at ${showTime(last)}, not at ${showTime(calendar.start(last))}`;

  const extra = times.filter((time) => !calendar.trades(time));
  if (extra.length > 1)
    return `they include some that it never has, such as ${showTime(extra[extra.length - 1])}`;

  const lacking: number[] = [];
  let weekends = 0;
  for (let i = 1; i < times.length; i++) {
    if (times[i] - times[i - 1] < 2 * DAY) continue;
    const edges = [calendar.next(times[i - 1]), calendar.previous(times[i])];
    const absent = edges.filter((start) => start > times[i - 1] && start < times[i]);
    if (absent.some(calendar.holiday)) continue;
    weekends++;
    lacking.push(...absent.slice(0, 1));
  }
  if (weekends > 1 && lacking.length === weekends)
    return `each weekend they lack one that it has, such as ${showTime(lacking[weekends - 1])}`;
  return undefined;
}
