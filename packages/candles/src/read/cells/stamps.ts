import { findClock, fixedOffset, momentsShowing, type Clock } from '../../clock.js';
import { DAY, HOUR, MINUTE } from '../../time-units.js';
import { readDate, type CalendarDate, type DateOrder } from './dates.js';

/** A date and time as a file spells it. */
export interface Stamp {
  /** What the clock showed, as if in UTC. NaN if the date order asked for makes no date of it. */
  wall: number;
  /** How far that clock was ahead of UTC, if the text says. */
  offset: number | undefined;
  needsOrder: boolean;
  isBuddhist?: boolean;
}

interface TimeOfDay {
  sinceMidnight: number;
  /** A zone that is named has an offset only once the date is known. */
  offset: number | Clock | undefined;
  /** Any part of the date that is written after the time. */
  rest: string;
}

const TIME = /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,:](\d+))?)?\s*(?:([ap])\.?\s?m\b\.?)?\s*(.*)$/i;
const ZONE = /^((?:utc|gmt)? ?[+-]\d\d?(?::?\d\d)?|[a-z]{1,4}\b)(?: ?(?:utc|\(.*\)|\[.*\]))?\s*(.*)$/i;
/** As Interactive Brokers writes them: `US/Eastern`, `Europe/Zurich`, `Hongkong`, `MET`. */
const ZONE_NAME = /^\[?([a-z]+(?:\/[\w+-]+){1,2}|hongkong|japan|israel|singapore|met|est5edt|cst6cdt)\]?$/i;
const TIME_WITHOUT_COLONS =
  /^(\d{8}|.{5,}\d(?=[ T_]))[ T_-]?(\d\d?)(?:[.h-]?(\d\d)(?:[.-]?(\d\d))?)?(?:[ -]?([ap]m))?( ?(?:z|utc|[+-]\d{4}))?$/i;
/** Only abbreviations with one meaning: CST and IST have several. */
const ABBREVIATIONS: Record<string, number> = {
  est: -5,
  edt: -4,
  cdt: -5,
  pst: -8,
  pdt: -7,
  bst: 1,
  cet: 1,
  cest: 2,
  eet: 2,
  eest: 3,
  msk: 3,
  jst: 9,
};

/** Makes a reader of dates with or without a time. Rows repeat their dates and times, so it remembers them. */
export function stampReader(order: DateOrder): (text: string) => Stamp | undefined {
  const times = new Map<string, TimeOfDay | undefined>();
  let lastText: string | undefined;
  let lastDate: CalendarDate | undefined;

  let lastMoment = -Infinity;

  const offsetOn = (clock: Clock, wall: number): number => {
    const moments = Number.isNaN(wall) ? [] : momentsShowing(clock, wall);
    // The hour that autumn repeats is told apart by the order of the rows.
    lastMoment = moments.find((moment) => moment > lastMoment) ?? moments[0] ?? wall - clock(wall - DAY || 0);
    return wall - lastMoment;
  };
  const stamp = (dateText: string, sinceMidnight: number, zone?: number | Clock): Stamp | undefined => {
    if (dateText !== lastText) [lastText, lastDate] = [dateText, readDate(dateText, order)];
    if (!lastDate) return undefined;
    const wall = lastDate.midnight + sinceMidnight;
    const offset = typeof zone === 'function' ? offsetOn(zone, wall) : zone;
    return { wall, offset, needsOrder: lastDate.needsOrder, isBuddhist: lastDate.isBuddhist };
  };
  const read = (text: string): Stamp | undefined => {
    const colon = text.indexOf(':');
    if (colon < 1) {
      const parts = TIME_WITHOUT_COLONS.exec(text);
      // "Jan 02 2024" fits the pattern too, but then what is left is no date.
      const timed =
        parts &&
        read(
          `${parts[1]} ${parts[2]}:${parts[3] ?? '00'}:${parts[4] ?? '00'}${parts[5] ?? ''}${parts[6] ?? ''}`,
        );
      return timed ?? stamp(text, 0);
    }
    const start = colon - (colon > 1 && text[colon - 2] >= '0' && text[colon - 2] <= '9' ? 2 : 1);
    const timeText = text.slice(start);
    let time = times.get(timeText);
    if (!time) {
      if (times.size > 10_000) times.clear();
      times.set(timeText, (time = readTime(timeText)));
    }
    return time && stamp(text.slice(0, start) + time.rest, time.sinceMidnight, time.offset);
  };
  return (text) => (text.length > 100 ? undefined : read(text.startsWith("'") ? text.slice(1) : text));
}

/** Whether the text is a time of day with no date. */
export function isTimeOfDay(text: string): boolean {
  return readTime(text)?.rest === '';
}

function readTime(text: string): TimeOfDay | undefined {
  const [, hours, minutes, seconds = '0', fraction = '0', half, tail] = TIME.exec(text) ?? [];
  if (hours === undefined || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  if (half && Number(hours) > 12) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const sinceMidnight =
    hour * HOUR + Number(minutes) * MINUTE + Math.round(1000 * Number(`${seconds}.${fraction}`));
  if (sinceMidnight > DAY) return undefined;

  const name = ZONE_NAME.exec(tail)?.[1];
  const clock = name && findClock(name);
  if (clock) return { sinceMidnight, offset: clock, rest: '' };
  const [, zone, afterZone] = ZONE.exec(tail) ?? [];
  if (zone === undefined) return { sinceMidnight, offset: undefined, rest: tail };
  const offset = fixedOffset(zone) ?? ABBREVIATIONS[zone.toLowerCase()] * HOUR;
  return Number.isNaN(offset) ? undefined : { sinceMidnight, offset, rest: afterZone };
}
