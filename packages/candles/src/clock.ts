import { IANAZone } from 'luxon';
import { DAY, HOUR, MINUTE } from './time-units.js';

/** How far a wall clock is ahead of UTC at a given moment, in milliseconds. */
export type Clock = (time: number) => number;

const BROKER = /^(?:broker|(?:ny|new[ _]?york|america\/new_york) ?\+0?7(?::00|h)?)$/i;
const OFFSET = /^(?:utc|gmt)? ?([+-])(\d\d?)(?::?([0-5]\d))?$/i;

/** Throws a RangeError unless `readCandles` would take `name` as its `timeZone`. */
export function checkTimeZone(name: string): void {
  clockOf(name);
}

/** How far the clock of such a zone is ahead of UTC at a moment, in milliseconds. */
export function timeZoneOffset(name: string, time: number): number {
  return clockOf(name)(time);
}

export function clockOf(name: string): Clock {
  const clock = findClock(name.trim());
  if (clock) return clock;
  throw new RangeError(
    `"${name}" is not a time zone. Give an IANA name such as Europe/Berlin, an offset such as +02:00, ` +
      'or "broker" for New York plus seven hours.',
  );
}

const known = new Map<string, Clock | undefined>();

/** Each clock is made once, since it remembers the offsets that it has looked up. */
export function findClock(name: string): Clock | undefined {
  if (known.size > 1000) known.clear();
  if (!known.has(name)) known.set(name, makeClock(name));
  return known.get(name);
}

function makeClock(name: string): Clock | undefined {
  const offset = fixedOffset(name);
  if (offset !== undefined) return () => offset;
  if (BROKER.test(name)) return zoneClock('America/New_York', 7 * HOUR);
  return /^[a-z]/i.test(name) && IANAZone.isValidZone(name) ? zoneClock(name, 0) : undefined;
}

/** Reads `Z`, `UTC`, `+02:00`, `-0500` or `GMT+2`. */
export function fixedOffset(text: string): number | undefined {
  if (/^(?:z|utc|gmt)$/i.test(text)) return 0;
  const match = OFFSET.exec(text);
  if (!match || Number(match[2]) > 14) return undefined;
  return (match[1] === '-' ? -1 : 1) * (Number(match[2]) * HOUR + Number(match[3] ?? 0) * MINUTE);
}

/**
 * The moments at which a clock shows `wall`, earliest first: none in the hour skipped in spring, and two in the
 * hour repeated in autumn.
 */
export function momentsShowing(clock: Clock, wall: number): number[] {
  const [before, after] = [clock(wall - DAY), clock(wall + DAY)];
  if (before === after) return [wall - before];
  return [wall - before, wall - after].filter((time) => time + clock(time) === wall);
}

/** Asking the zone takes microseconds, so it is asked once a week of data, and more only where the offset changes. */
function zoneClock(name: string, shift: number): Clock {
  const zone = IANAZone.create(name);
  const offsets = new Map<number, number>();
  const ask = (minute: number): number => {
    let offset = offsets.get(minute);
    if (offset === undefined) offsets.set(minute, (offset = zone.offset(minute * MINUTE) * MINUTE + shift));
    return offset;
  };
  return (time) => {
    for (let minutes = 2 ** 13; ; minutes /= 2) {
      const start = Math.floor(time / MINUTE / minutes) * minutes;
      const offset = ask(start);
      if (minutes === 1 || offset === ask(start + minutes)) return offset;
    }
  };
}
