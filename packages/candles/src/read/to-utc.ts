import { clockOf, momentsShowing } from '../clock.js';
import { DAY } from '../time-units.js';
import { showTime } from '../time.js';
import type { Rows } from './rows.js';

/** Turns times read off the clock of `zone` into UTC. The rows must still be in the file's order. */
export async function toUtc(rows: Rows, zone: string): Promise<void> {
  const clock = clockOf(zone);
  const { times } = rows;
  const newestFirst = times[0] > times[times.length - 1];
  let [previous, steadyDay, offset] = [-Infinity, NaN, 0];
  for (let k = 0; k < times.length; k++) {
    if (k % 2 ** 18 === 0) await rows.pause();
    const i = newestFirst ? times.length - 1 - k : k;
    const wall = times[i];
    const day = Math.floor(wall / DAY);
    if (day !== steadyDay) {
      offset = clock((day - 1) * DAY);
      steadyDay = offset === clock((day + 2) * DAY) ? day : NaN;
    }
    // Where a clock skips midnight, the day starts when it is put forward.
    const moments = day === steadyDay ? [wall - offset] : momentsShowing(clock, wall);
    if (moments.length === 0 && wall % DAY === 0) moments.push(wall - offset);
    if (moments.length === 0) {
      const shown = showTime(wall).replace(' UTC', '');
      throw rows.errorAt(
        i,
        `clocks in ${zone} skipped ${shown}, so the file is on another clock. Give that as --time-zone.`,
      );
    }
    // The hour that autumn repeats is told apart by the order of the rows.
    previous = times[i] = moments[0] > previous ? moments[0] : moments[moments.length - 1];
  }
}
