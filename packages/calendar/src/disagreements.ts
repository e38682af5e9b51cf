import { DAY } from '@golddigger/candles';
import { builtInCalendar } from './built-in.js';
import { calendarOf, type Calendar, type Listing } from './calendar.js';
import { MAJORS, type Release } from './release.js';

const shown = ({ name, time }: Release): string =>
  `${name} of ${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
const andMore = ({ length }: unknown[]): string => (length > 1 ? `, and ${length - 1} more` : '');

/** Notes on where a file departs from the built-in dates. `joined` is the calendar of all the files. */
export function disagreements(file: Listing, joined: Calendar): string[] {
  const builtIn = builtInCalendar();
  const notes: string[] = [];
  const has = (calendar: Calendar, { time, kind }: Release): boolean =>
    calendar.between(time, time + 1).some((other) => other.kind === kind);

  const corrected = calendarOf(builtIn, file);
  const dropped = builtIn.releases.filter((release) => !has(corrected, release));
  if (dropped.length > 0) notes.push(`It overrules the built-in ${shown(dropped[0])}${andMore(dropped)}.`);

  // A date that is merely close may be an extra release, so the built-in one stays until a row says otherwise.
  const rivals = file.releases.flatMap((release) => {
    const { kind, time } = release;
    if (kind === 'other' || has(builtIn, release)) return [];
    const reach = MAJORS[kind].daysApart * DAY;
    const rival = builtIn.between(time - reach, time + reach).find((other) => other.kind === kind);
    return rival && has(joined, rival) ? { release, rival } : [];
  });
  if (rivals.length > 0) {
    const [{ release, rival }] = rivals;
    const row = `${new Date(rival.time).toISOString().slice(0, 10)},${rival.name} cancelled`;
    notes.push(
      `Its ${shown(release)} lies close to the built-in ${shown(rival)}${andMore(rivals)}. Both are expected. ` +
        `If it was moved, add the row "${row}".`,
    );
  }
  return notes;
}
