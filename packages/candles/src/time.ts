import { DAY, HOUR, MINUTE } from './time-units.js';

/** The weekday of a day counted from 1970-01-01: 0 is Sunday, 6 is Saturday. */
export function weekdayOf(day: number): number {
  return (((day + 4) % 7) + 7) % 7;
}

/** The minutes since the last Sunday 00:00. */
export function minuteOfWeek(time: number): number {
  const day = Math.floor(time / DAY);
  return (weekdayOf(day) * DAY + time - day * DAY) / MINUTE;
}

/** A time as messages show it: `2024-01-31 09:30 UTC`. */
export function showTime(time: number): string {
  const text = new Date(time).toISOString().replace('T', ' ');
  return `${text.slice(0, time % MINUTE === 0 ? 16 : 19)} UTC`;
}

/** A length of time as messages show it: `4 hours`. */
export function showSpan(span: number): string {
  const units = { day: DAY, hour: HOUR, minute: MINUTE };
  const [name, size] = Object.entries(units).find(([, unit]) => span % unit === 0) ?? ['second', 1000];
  return `${span / size} ${name}${span === size ? '' : 's'}`;
}
