import { DAY } from '@golddigger/candles';
import { DateTime } from 'luxon';
import { correctionIn } from './corrections.js';
import { entriesIn } from './formats/detect.js';
import type { Entries, Entry } from './formats/entry.js';
import { momentOf, type Moment } from './formats/times.js';
import {
  MAJORS,
  NEW_YORK,
  printable,
  releaseOf,
  usualTime,
  type MajorKind,
  type Release,
} from './release.js';

/** The row by which a plain file says that the week starting then is listed in full. */
export const WEEK_MARK = '(week listed in full)';
const AMERICAN = /^(?:usd?|usa|united states)$/i;
const MINOR = /^(?:low|medium|moderate|holiday|non-economic|none)/i;

export interface ParsedEvents {
  releases: Release[];
  /** The starts of the weeks that are listed in full. */
  weeks: number[];
  /** Major releases that are called off, each at its usual time on that day. */
  cancelled: { kind: MajorKind; time: number }[];
  notes: string[];
  layout: Entries['layout'];
}

/** Keeps American releases that are major, or not marked as minor. Errors are phrased to follow a name and a colon. */
export async function parseEvents(bytes: Uint8Array): Promise<ParsedEvents> {
  const { entries, layout, notes = [] } = await entriesIn(bytes);
  const isWeekly = layout === 'forexfactory';
  const [releases, weeks] = [new Array<Release>(), new Set<number>()];
  let cancelled: ParsedEvents['cancelled'] = [];
  const doubts = new Map<string, Entry[]>();
  const doubt = (what: string, entry: Entry): unknown =>
    doubts.get(what)?.push(entry) ?? doubts.set(what, [entry]);

  for (const entry of entries) {
    let { kind, name } = releaseOf(0, entry.name);
    let moment = momentOf(entry.time, entry.zone, isWeekly);
    if (entry.country && !AMERICAN.test(entry.country)) continue;
    if (isWeekly && moment) weeks.add(weekOf(moment));
    const text = entry.cancelled ? `${entry.name} cancelled` : entry.name;
    const correction = moment && correctionIn(text, moment, entry.zone);
    if (correction === 'unclear')
      doubt('Moved nothing: write the other day year first, as in FOMC moved from 2027-12-08', entry);
    else if (correction) {
      cancelled.push({ kind: correction.kind, time: correction.cancelled });
      if (!correction.moved) continue;
      [kind, name, moment] = [correction.kind, MAJORS[correction.kind].name, correction.moved];
    }
    if (kind === 'other' && MINOR.test(entry.impact ?? '')) continue;
    if (!name) throw new Error(`${entry.where} names no event`);
    if (!moment && !(isWeekly && entry.time.trim() === '')) {
      throw new Error(
        `${entry.where} has "${printable(entry.time)}" for a time. Write it year first, as in 2027-01-27T19:00Z or 2027-01-27 14:00-05:00`,
      );
    }
    const usual = moment && kind !== 'other' ? usualTime(kind, moment.day) : undefined;
    const time = moment?.time ?? usual;
    // A release may be moved back to where it was.
    if (typeof correction === 'object')
      cancelled = cancelled.filter((old) => old.kind !== kind || old.time !== time);
    if (time === undefined) doubt('Left out events with no time of day', entry);
    else if (name === WEEK_MARK) weeks.add(time);
    else releases.push({ time, kind, name });

    if (usual !== undefined && (usual - (time ?? usual)) % DAY !== 0)
      doubt('Check the time zone: some releases are not at their usual hour in New York', entry);
    else if (moment?.assumedUtc) doubt('Took times with no zone as UTC', entry);
  }
  for (const [what, [{ where, name }, ...more]] of doubts)
    notes.push(
      `${what} (${printable(name)}, ${where}${more.length > 0 ? `, and ${more.length} more` : ''}).`,
    );
  // In an iCalendar file, a cancelled event and the one that replaces it may share a time.
  const isCorrected = !entries.some((entry) => entry.cancelled);
  const standing = releases.filter((release) => !(isCorrected && isCancelled(release, cancelled)));
  return { releases: standing, weeks: [...weeks], cancelled, notes, layout };
}

/** Within one file only the usual hour is cancelled, so that another row can give a new time on the same day. */
export function isCancelled({ kind, time }: Release, cancelled: ParsedEvents['cancelled']): boolean {
  return cancelled.some((other) => other.kind === kind && other.time === time);
}

/** ForexFactory's weeks run from Sunday to Saturday in New York. */
function weekOf({ day, time }: Moment): number {
  const zone = NEW_YORK;
  const date = time === undefined ? DateTime.fromObject(day, { zone }) : DateTime.fromMillis(time, { zone });
  return date
    .minus({ days: date.weekday % 7 })
    .startOf('day')
    .toMillis();
}

export function endOfWeek(start: number): number {
  return DateTime.fromMillis(start, { zone: NEW_YORK }).plus({ weeks: 1 }).toMillis();
}
