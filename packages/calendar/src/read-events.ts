import { readFile, stat } from 'node:fs/promises';
import { impliedCoverage, type Listing } from './calendar.js';
import { dayOf } from './corrections.js';
import { endOfWeek, parseEvents, type ParsedEvents } from './parse-events.js';
import { MAJOR_KINDS } from './release.js';

/** Twenty years of every country's events are about half of this. */
export const MOST_BYTES = 20 * 2 ** 20;

export interface EventsFile extends Listing {
  /** What was assumed or left out. */
  notes: string[];
}

/** Reads ForexFactory's weekly JSON, XML or CSV, an iCalendar file such as the BLS's, or rows of `time,event`. */
export async function readEvents(path: string): Promise<EventsFile> {
  const { releases, weeks, cancelled, notes } = await parseFile(path);
  if (releases.length + weeks.length + cancelled.length === 0) notes.push('It lists no American release.');
  const listed = weeks.flatMap((from) => MAJOR_KINDS.map((kind) => ({ kind, from, to: endOfWeek(from) })));
  const complete = [...listed, ...impliedCoverage(releases)];
  return { releases, complete, confirmed: listed, cancelled: cancelled.map(dayOf), notes };
}

export async function parseFile(path: string): Promise<ParsedEvents> {
  try {
    const status = await stat(path);
    if (!status.isFile()) throw new Error('it is not a regular file');
    if (status.size > MOST_BYTES) throw new Error(`it is over the limit of ${MOST_BYTES / 2 ** 20} MB`);
    return await parseEvents(await readFile(path));
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const problem = code === 'ENOENT' ? 'there is no such file' : message;
    throw new Error(`Cannot read the calendar ${path}: ${problem}.`, { cause });
  }
}
