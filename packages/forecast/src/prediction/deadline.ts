import { DAY, HOUR, MINUTE, timeZoneOffset, type CandleCalendar } from '@golddigger/candles';

/** The farthest deadline is the close of this many trading days after the present one. */
export const MOST_DAYS = 10;

const SPAN = /^(\d+(?:\.\d+)?) ?(?:(m)(?:in(?:ute)?s?)?|(h)(?:ours?)?|(d)(?:ays?)?)$/;
const TIME = /^(\d{4}-\d\d-\d\d)(?:[t ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:z|utc|([+-]\d\d):?(\d\d)?)?)?$/;

/**
 * A time in epoch milliseconds, or a text: `90m` or `2h` of trading, `3d` for the same hour three trading days on,
 * `day` for New York's next close, `week` for the week's, `2026-03-11` for that day's close, or `2026-03-11 15:00`,
 * which is UTC unless it has an offset.
 */
export type Until = number | string;

type Rule = (hours: CandleCalendar, from: number) => number;

/** Throws a RangeError unless the text is a deadline. */
export function checkUntil(text: string): void {
  ruleOf(text);
}

/** The last moment of trading at or before what `until` means at `from`. */
export function resolveUntil(hours: CandleCalendar, until: Until, from: number): number {
  if (typeof until === 'string') return lastTrading(hours, ruleOf(until)(hours, from));
  if (typeof until === 'number' && Math.abs(until) < 1e15) return lastTrading(hours, until);
  throw new RangeError(`The deadline must be epoch milliseconds or a text such as 2h, not ${until}.`);
}

export function farthestDeadline(hours: CandleCalendar, from: number): number {
  return lastTrading(hours, newYorkClose(tradingDayAfter(hours, dayOf(lastTrading(hours, from)), MOST_DAYS)));
}

function ruleOf(text: string): Rule {
  const words = text.trim().toLowerCase();
  if (words === 'day') return (hours, from) => nextClose(hours, from, dayOf(from), 1);
  if (words === 'week') return (hours, from) => nextClose(hours, from, fridayOf(dayOf(from)), 7);
  const rule = spanRule(words) ?? timeRule(words);
  if (rule) return rule;
  throw new RangeError(
    `${JSON.stringify(text)} is not a deadline. Give a span such as 90m, 2h or 3d, the word day or week, or a time such as 2026-03-11T15:00Z.`,
  );
}

function spanRule(words: string): Rule | undefined {
  const [, figure, minutes, , days] = SPAN.exec(words) ?? [];
  const count = Number(figure);
  if (!(count > 0) || (days && !Number.isInteger(count))) return undefined;
  // Whatever lies far beyond the limit is refused alike, so there is no need to count up to it.
  if (!days) {
    const span = Math.min(Math.round(count * (minutes ? MINUTE : HOUR)), 2 * MOST_DAYS * DAY);
    return (hours, from) => afterTrading(hours, from, span);
  }
  return (hours, from) => {
    const start = lastTrading(hours, from);
    const day = tradingDayAfter(hours, dayOf(start), Math.min(count, 2 * MOST_DAYS));
    return newYorkClose(day) - (newYorkClose(dayOf(start)) - start);
  };
}

function timeRule(words: string): Rule | undefined {
  const [, date, clock, hours, minutes = '00'] = TIME.exec(words) ?? [];
  const midnight = Date.parse(`${date}T00:00Z`);
  // Date.parse takes 30 February for a day in March.
  if (Number.isNaN(midnight) || !new Date(midnight).toISOString().startsWith(date)) return undefined;
  const time = clock
    ? Date.parse(`${date}T${clock}${hours ? `${hours}:${minutes}` : 'Z'}`)
    : newYorkClose(midnight / DAY);
  return Number.isNaN(time) ? undefined : () => time;
}

function afterTrading(hours: CandleCalendar, from: number, span: number): number {
  // Markets open and shut on the quarter hour, and so does every grid but those of shorter candles.
  const step = Math.min(15 * MINUTE, hours.end(from) - hours.start(from));
  for (let [time, left] = [from, span]; ;) {
    if (!hours.trades(stampOf(hours, time))) time = hours.trueTime(hours.next(stampOf(hours, time)));
    const end = (Math.floor(time / step) + 1) * step;
    const open = Math.max(0, lastTrading(hours, end) - time);
    if (left <= open) return time + left;
    [time, left] = [end, left - open];
  }
}

function nextClose(hours: CandleCalendar, from: number, day: number, every: number): number {
  while (lastTrading(hours, newYorkClose(day)) <= from) day += every;
  return newYorkClose(day);
}

function tradingDayAfter(hours: CandleCalendar, day: number, count: number): number {
  while (count > 0) if (lastTrading(hours, newYorkClose(++day)) > newYorkClose(day - 1)) count--;
  return day;
}

function lastTrading(hours: CandleCalendar, time: number): number {
  const stamp = stampOf(hours, time);
  const end = hours.trades(stamp - 1) ? stamp : hours.end(hours.previous(stamp - 1));
  return hours.trueTime(hours.lastOpen(end));
}

/** The calendar takes times as the candles' timestamps count them. */
function stampOf(hours: CandleCalendar, time: number): number {
  return time + (time - hours.trueTime(time));
}

/** 17:00 in New York on a day counted from 1970-01-01. */
function newYorkClose(day: number): number {
  return day * DAY + 17 * HOUR - timeZoneOffset('America/New_York', day * DAY + 20 * HOUR);
}

/** The day whose close in New York is the first at or after this time. */
function dayOf(time: number): number {
  const day = Math.floor(time / DAY);
  return time <= newYorkClose(day) ? day : day + 1;
}

/** 2 January 1970, day 1, was a Friday. */
function fridayOf(day: number): number {
  return Math.ceil((day - 1) / 7) * 7 + 1;
}
