import { findClock } from '../../clock.js';
import { DAY } from '../../time.js';
import { kindOfTimes, readCount, spellSpreadsheetTime, type TimeKind } from '../cells/counted-times.js';
import { isMissing } from '../cells/numbers.js';
import { isTimeOfDay, stampReader } from '../cells/stamps.js';
import { readColumnName, type Meaning } from './column-names.js';

/** Where a row keeps its time. */
export interface TimeColumns {
  columns: number[];
  kind: TimeKind;
  /** The row's date and time as one text. */
  textOf(cells: string[]): string;
  /** The time zone that the column's name gives. */
  zone?: string;
}

interface Column {
  index: number;
  meanings: Meaning[];
  cells: string[];
  zone: string | undefined;
}

const NOT_THE_START = /close|closing|\bend|end\b|_end|high|low|expir|updat|download/i;

/** Finds the candle's start by the columns' names and contents. `header` is empty for a file that has none. */
export function findTimeColumns(
  header: string[],
  sample: string[][],
  taken: number[],
): TimeColumns | undefined {
  const columns = Array.from(
    { length: Math.min(Math.max(header.length, sample[0].length), 200) },
    (_, index) => ({
      index,
      meanings: readColumnName(header[index] ?? '').meanings,
      cells: sample.map((cells) => cells[index]).filter((cell) => !isMissing(cell)),
      zone: zoneIn(header[index] ?? ''),
    }),
  ).filter(
    ({ index, cells }) =>
      cells.length > 0 && !taken.includes(index) && !NOT_THE_START.test(header[index] ?? ''),
  );

  const named = columns.filter(
    ({ meanings, zone }) => zone || meanings.includes('date') || meanings.includes('time'),
  );
  const hours = columns.filter((column) => holdsTimeOfDay(column, columns));
  const withKind = (list: Column[]): (Column & { kind: TimeKind })[] =>
    list.flatMap((column) => {
      const kind = hours.includes(column) ? undefined : kindOfTimes(column.cells);
      return kind ? [{ ...column, kind }] : [];
    });
  let dates = withKind(named);
  const parts = dates.length === 0 ? dateFromParts(columns, hours[0]) : undefined;
  if (parts) return parts;
  // Without a name, a number near 45,000 is more likely a row's index or a price than a spreadsheet's date.
  if (dates.length === 0)
    dates = withKind(columns.filter(({ index }) => index < 4))
      .filter(({ kind }) => kind !== 'spreadsheet')
      .slice(0, 1);
  // A named column of unreadable times is still the one to blame.
  if (dates.length === 0)
    dates = named.filter((column) => !hours.includes(column)).map((column) => ({ ...column, kind: 'text' }));

  const timed = dates.filter(hasTimes);
  const date =
    timed.find(({ zone, kind }) => zone || kind === 'epoch' || kind === 'milliseconds') ??
    timed[0] ??
    dates[0];
  if (!date) return undefined;
  const { index, kind } = date;
  const dateOf = (cells: string[]): string =>
    kind === 'spreadsheet' ? spellSpreadsheetTime(cells[index]) : cells[index];
  const time =
    timed.length > 0
      ? undefined
      : (hours[0] ??
        named.find((c) => c.index !== index && c.meanings.join() === 'time' && !kindOfTimes(c.cells)));
  if (!time) return { columns: [index], kind, zone: date.zone, textOf: dateOf };
  const timeOf = timeSpeller(time, columns);
  return {
    columns: [index, time.index],
    kind: 'text',
    zone: time.zone ?? date.zone,
    textOf: (cells) => `${dateOf(cells).replace(/[ T]0?0:00(?::00)?$/, '')} ${timeOf(cells)}`,
  };
}

/** Reads the zone of `Time (EET)`, `Gmt time`, `date_utc`, `Time (UTC+2)` or `Europe/Berlin`. */
export function zoneIn(name: string): string | undefined {
  const found = [
    /(?:utc|gmt) ?[+-]\d\d?(?::?\d\d)?/i,
    /\b(?:Africa|America|Asia|Atlantic|Australia|Etc|Europe|Pacific|US)\/[\w/+-]+/,
    /(?<![a-z])(?:utc|gmt|[cew]et|est|et|msk|jst)(?![a-z])/i,
  ]
    .map((pattern) => pattern.exec(name)?.[0])
    .find(Boolean);
  if (found === 'et') return undefined;
  const zone = { ET: 'America/New_York', MSK: 'Europe/Moscow' }[found?.toUpperCase() ?? ''] ?? found;
  return zone && findClock(zone) ? zone : undefined;
}

function hasTimes({ cells, kind }: Column & { kind: TimeKind }): boolean {
  if (kind !== 'text') return kind !== 'spreadsheet' || cells.some((cell) => readCount(cell) % 1 > 0);
  const read = stampReader('dmy');
  return cells.some((cell) => Math.abs((read(cell)?.wall ?? 0) % DAY) > 0);
}

function holdsTimeOfDay({ index, cells, meanings }: Column, columns: Column[]): boolean {
  const most = (test: (cell: string) => boolean): boolean => cells.filter(test).length > cells.length / 2;
  const previous = columns.find((column) => column.index === index - 1);
  const followsDate =
    meanings.length === 0 && index < 5 && previous !== undefined && kindOfTimes(previous.cells) === 'text';
  const isNamed = meanings.includes('time') || meanings.includes('hour');
  if (most(isTimeOfDay)) return isNamed || followsDate || meanings.includes('date') || index === 0;
  if (followsDate)
    return (
      most((cell) => /^(?:[01]\d|2[0-3])[0-5]\d(?:00)?$/.test(cell)) &&
      cells.some((cell) => cell[0] === '0' || cell.length === 6)
    );
  const hasDate = columns.some(
    (other) => other.index !== index && other.meanings.some((m) => m === 'date' || m === 'day'),
  );
  return isNamed && hasDate && most((cell) => /^(?:\d{1,6}|0[.,]\d+)$/.test(cell));
}

/** Spells with colons a time written as `93000`, `0930`, `9` or a fraction of a day. The longest cell tells which. */
function timeSpeller(
  { index, cells: sample, meanings }: Column,
  columns: Column[],
): (cells: string[]) => string {
  const longest = Math.max(...sample.map((cell) => cell.length));
  const width = longest + (longest % 2);
  const minute = meanings.includes('hour')
    ? columns.find((column) => column.meanings.join() === 'minute')
    : undefined;
  return (cells) => {
    const cell = cells[index];
    if (cell.includes(':')) return cell;
    if (minute) return `${cell}:${cells[minute.index]?.padStart(2, '0')}`;
    if (/^0[.,]\d{3,}$|^0[.,](?:\d|[27]5)$/.test(cell))
      return spellSpreadsheetTime(String(30_000 + readCount(cell))).slice(11);
    if (cell === '0') return '00:00';
    return /^\d+$/.test(cell) && cell.length <= width
      ? cell
          .padStart(width, '0')
          .padEnd(6, '0')
          .replace(/\d\d(?=\d)/g, '$&:')
      : cell || '?';
  };
}

function dateFromParts(columns: Column[], time: Column | undefined): TimeColumns | undefined {
  const parts = ['year', 'month', 'day'].flatMap(
    (part) => columns.find(({ meanings }) => meanings.join() === part)?.index ?? [],
  );
  if (parts.length < 3) return undefined;
  const timeOf = time ? timeSpeller(time, columns) : () => '00:00';
  return {
    columns: time ? [...parts, time.index] : parts,
    kind: 'text',
    textOf: (cells) => `${parts.map((index) => cells[index]).join('-')} ${timeOf(cells)}`,
  };
}
