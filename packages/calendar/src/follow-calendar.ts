import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { refuseMisspelt } from '@golddigger/candles';
import { builtInCalendar } from './built-in.js';
import { calendarOf, type Calendar } from './calendar.js';
import { disagreements } from './disagreements.js';
import { readEvents } from './read-events.js';

export interface CalendarFiles {
  /** Each must exist. */
  files?: readonly string[];
  /** Its `events.csv` is read too, whenever it exists. */
  dataDir?: string;
}

/** The built-in calendar as a user's files extend and correct it. */
export interface FollowedCalendar {
  readonly calendar: Calendar;
  /** The files that were read. */
  readonly paths: string[];
  /** What was assumed or left out, each with its file's name. */
  readonly notes: string[];
  /** Reads the files again if one has changed. A `problem` is told once, and the calendar then stays as it was. */
  refresh(): Promise<{ changed: boolean; problem?: string }>;
}

export function eventsPath(dataDir: string): string {
  return join(dataDir, 'events.csv');
}

/** Rejects, naming the file and the line, if one cannot be read. */
export function followCalendar({ files, dataDir }?: CalendarFiles): Promise<FollowedCalendar>;
export async function followCalendar(options: CalendarFiles = {}): Promise<FollowedCalendar> {
  refuseMisspelt(options, ['files', 'dataDir']);
  const { files = [], dataDir } = options;
  const usual = dataDir === undefined ? [] : [eventsPath(dataDir)];
  const watched = [...new Set([...files, ...usual])];
  const look = (): Promise<string[]> => Promise.all(watched.map(versionOf));
  const read = async (versions: string[]): Promise<Omit<FollowedCalendar, 'refresh'>> => {
    const paths = watched.filter((path, i) => versions[i] || files.includes(path));
    const listings = await Promise.all(paths.map(readEvents));
    const calendar = calendarOf(builtInCalendar(), ...listings);
    const notes = listings.flatMap((listing, i) =>
      [...listing.notes, ...disagreements(listing, calendar)].map((note) => `${paths[i]}: ${note}`),
    );
    return { calendar, paths, notes };
  };

  let seen = await look();
  const followed: FollowedCalendar = {
    ...(await read(seen)),
    async refresh() {
      const versions = await look();
      if (versions.join() === seen.join()) return { changed: false };
      seen = versions;
      try {
        Object.assign(followed, await read(versions));
        return { changed: true };
      } catch (error) {
        return { changed: false, problem: (error as Error).message };
      }
    },
  };
  return followed;
}

/** Empty for a file that is not there. */
function versionOf(path: string): Promise<string> {
  return stat(path).then(
    ({ ino, size, mtimeMs }) => `${ino} ${size} ${mtimeMs}`,
    () => '',
  );
}
