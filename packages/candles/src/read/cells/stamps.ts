import { fixedOffset } from '../../clock.js';
import { DAY, HOUR, MINUTE } from '../../time.js';
import { readDate, type CalendarDate, type DateOrder } from './dates.js';

/** A date and time as a file spells it. */
export interface Stamp {
  /** What the clock showed, as if in UTC. NaN if the date order asked for makes no date of it. */
  wall: number;
  /** How far that clock was ahead of UTC, if the text says. */
  offset: number | undefined;
  needsOrder: boolean;
}

interface TimeOfDay {
  sinceMidnight: number;
  offset: number | undefined;
  /** Any part of the date that is written after the time. */
  rest: string;
}

const TIME = /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,:](\d+))?)?\s*(?:([ap])\.?\s?m\b\.?)?\s*(.*)$/i;
const ZONE = /^((?:utc|gmt)? ?[+-]\d\d?(?::?\d\d)?|[a-z]{1,4}\b)(?: ?(?:utc|\(.*\)|\[.*\]))?\s*(.*)$/i;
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

  const stamp = (dateText: string, sinceMidnight: number, offset?: number): Stamp | undefined => {
    if (dateText !== lastText) [lastText, lastDate] = [dateText, readDate(dateText, order)];
    return lastDate && { wall: lastDate.midnight + sinceMidnight, offset, needsOrder: lastDate.needsOrder };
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

  const [, zone, afterZone] = ZONE.exec(tail) ?? [];
  if (zone === undefined) return { sinceMidnight, offset: undefined, rest: tail };
  const offset = fixedOffset(zone) ?? ABBREVIATIONS[zone.toLowerCase()] * HOUR;
  return Number.isNaN(offset) ? undefined : { sinceMidnight, offset, rest: afterZone };
}
