import { existsSync } from 'node:fs';
import { refuseMisspelt, writeWholeFile } from '@golddigger/candles';
import { stringify } from 'csv-stringify/sync';
import { endOfWeek, isCancelled, WEEK_MARK, type ParsedEvents } from './parse-events.js';
import { parseFile } from './read-events.js';
import { MAJORS, type Release } from './release.js';
import { fetchWeek, type FeedOptions } from './weekly-feed.js';

export interface UpdateOptions extends FeedOptions {
  /** Ask, but write nothing. */
  dryRun?: boolean;
}

export interface EventsUpdate {
  /** The time that the feed listed. */
  from: number;
  to: number;
  /** Its releases, and those of them that the file lacked. */
  releases: Release[];
  added: Release[];
  /** Rows of that week whose event the feed now has at another time. */
  removed: Release[];
  notes: string[];
}

/** Merges ForexFactory's current week into a file of `time,event` rows, which is replaced whole or not at all. */
export async function updateEvents(path: string, options: UpdateOptions = {}): Promise<EventsUpdate> {
  refuseMisspelt(options, ['dryRun', 'baseUrl', 'timeoutMs', 'signal']);
  await readRewritable(path);
  const { releases, weeks, notes } = await fetchWeek(options);
  // Read again, for whatever was written while the feed answered.
  const stored = await readRewritable(path);
  const [from, to] = [Math.min(...weeks), endOfWeek(Math.max(...weeks))];
  const lacks = (list: Release[], { time, name }: Release): boolean =>
    !list.some((other) => other.time === time && other.name === name);
  const names = new Set(releases.map(({ name }) => name));
  const added = releases.filter(
    (release) => lacks(stored.releases, release) && !isCancelled(release, stored.cancelled),
  );
  const removed = stored.releases.filter(
    (row) => row.time >= from && row.time < to && names.has(row.name) && lacks(releases, row),
  );

  const marks = [...new Set([...stored.weeks, ...weeks])].map((time) => ({ time, name: WEEK_MARK }));
  const cancellations = stored.cancelled.map(({ kind, time }) => ({
    time,
    name: `${MAJORS[kind].name} cancelled`,
  }));
  const rows = [
    ...marks,
    ...cancellations,
    ...stored.releases.filter((row) => !removed.includes(row)),
    ...added,
  ]
    .sort((a, b) => a.time - b.time)
    .map(({ time, name }) => [new Date(time).toISOString().replace('.000', ''), name]);
  if (!options.dryRun && added.length + removed.length + marks.length > stored.weeks.length)
    await writeWholeFile(path, stringify([['time', 'event'], ...rows], { escape_formulas: true }), options);
  return { from, to, releases, added, removed, notes };
}

/** Refuses a file that holds anything which writing it anew would lose. */
async function readRewritable(path: string): Promise<Pick<ParsedEvents, 'releases' | 'weeks' | 'cancelled'>> {
  if (!existsSync(path)) return { releases: [], weeks: [], cancelled: [] };
  const file = await parseFile(path);
  if (file.layout === 'plain' && !file.notes.some((note) => note.startsWith('Left out'))) return file;
  throw new Error(
    `${path} holds more than UTF-8 rows of a time and an event, which an update would lose. Give it another name, and pass that with --events.`,
  );
}
