import { DateTime } from 'luxon';
import { momentOf, type Moment } from './formats/times.js';
import type { Coverage } from './calendar.js';
import { NEW_YORK, releaseOf, usualTime, type MajorKind } from './release.js';

const CANCELLED = /\b(?:cancell?ed|postponed)\b/i;
const MOVED = /\b(?:moved|postponed|rescheduled) (from|to) +([^)\]]*)/i;

/** What a row such as `FOMC cancelled` or `CPI moved from 2027-10-14` says. */
export interface Correction {
  kind: MajorKind;
  /** The release's usual time on the day that it no longer has. */
  cancelled: number;
  /** When it is due instead, if the row says. */
  moved?: Moment;
}

/**
 * Undefined unless the text corrects a major release, and `unclear` if its other day cannot be read. `moment` is the
 * row's own time.
 */
export function correctionIn(
  text: string,
  moment: Moment,
  zone?: string,
): Correction | 'unclear' | undefined {
  const [words, direction, otherTime] = MOVED.exec(text) ?? CANCELLED.exec(text) ?? [];
  const { kind } = releaseOf(0, text.replace(words ?? '', ' '));
  if (words === undefined || kind === 'other') return undefined;
  if (!direction) return { kind, cancelled: usualTime(kind, moment.day) };
  const other = momentOf(otherTime, zone, false);
  if (!other) return 'unclear';
  const [old, moved] = direction.toLowerCase() === 'from' ? [other, moment] : [moment, other];
  return { kind, cancelled: usualTime(kind, old.day), moved };
}

/** The day in New York that holds `time`. */
export function dayOf({ kind, time }: { kind: MajorKind; time: number }): Coverage {
  const start = DateTime.fromMillis(time, { zone: NEW_YORK }).startOf('day');
  return { kind, from: start.toMillis(), to: start.plus({ days: 1 }).toMillis() };
}
