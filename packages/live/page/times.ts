import { MINUTE } from '@golddigger/candles/time-units';
import { input } from './dom.js';

const DAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** A date whose UTC fields are what the chosen clock shows at `time`. */
export function onClock(time: number): Date {
  return new Date(input('utc').checked ? time : time - new Date(time).getTimezoneOffset() * MINUTE);
}

export function hourOf(time: number): string {
  return onClock(time).toISOString().slice(11, 16);
}

export function dateOf(time: number): string {
  const date = onClock(time);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

export function dayOf(time: number): string {
  return `${dateOf(time)} ${onClock(time).getUTCFullYear()}`;
}

/** `Fri 6 Mar 21:45`, with `UTC` if that is the clock. */
export function momentOf(time: number): string {
  return `${DAYS[onClock(time).getUTCDay()]} ${dateOf(time)} ${hourOf(time)}${input('utc').checked ? ' UTC' : ''}`;
}

export function spanOf(milliseconds: number): string {
  const minutes = Math.floor(milliseconds / MINUTE);
  if (minutes < 1) return `${Math.max(0, Math.floor(milliseconds / 1000))} s`;
  if (minutes < 60) return `${minutes} min`;
  if (minutes < 48 * 60)
    return `${Math.floor(minutes / 60)} h${minutes < 600 && minutes % 60 ? ` ${minutes % 60} min` : ''}`;
  return `${Math.floor(minutes / 1440)} days`;
}
