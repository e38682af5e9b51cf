import { DAY } from '../../time-units.js';
import { kindOfTimes, readCount, spellSpreadsheetTime, type TimeKind } from '../cells/counted-times.js';
import { DATE_ORDERS } from '../cells/dates.js';
import { isMissing } from '../cells/numbers.js';
import { stampReader } from '../cells/stamps.js';
import { readColumnName } from './column-names.js';
import { zoneIn } from './named-zone.js';
import { holdsTimeOfDay, timeSpeller, type Column } from './time-of-day.js';

/** Where a row keeps its time. */
export interface TimeColumns {
  columns: number[];
  kind: TimeKind;
  /** The row's date and time as one text. */
  textOf(cells: string[]): string;
  /** The time zone that the header names. */
  zone?: string;
}

interface DateColumn extends Column {
  kind: TimeKind;
}

const NOT_THE_START = /close|closing|\bend|end\b|_end|high|low|expir|updat|modif|fetch|download/i;
const MAX_COLUMNS = 200;

/** Finds the candle's start by the columns' names and contents. `header` is empty for a file that has none. */
export function findTimeColumns(
  header: string[],
  sample: string[][],
  taken: number[],
): TimeColumns | undefined {
  const columns: Column[] = [];
  for (let index = 0; index < Math.min(Math.max(header.length, sample[0].length), MAX_COLUMNS); index++) {
    const name = header[index] ?? '';
    const cells = sample.map((row) => row[index]).filter((cell) => !isMissing(cell));
    if (cells.length > 0 && !taken.includes(index) && !NOT_THE_START.test(name))
      columns.push({ index, cells, meanings: readColumnName(name).meanings, zone: zoneIn(name) });
  }
  const time = columns.find((column) => holdsTimeOfDay(column, columns));
  const others = columns.filter((column) => column !== time);
  const named = others.filter(
    ({ meanings, zone }) => zone || meanings.includes('date') || meanings.includes('time'),
  );
  const namedDates = named.flatMap(asDates);
  const fromParts = namedDates.length === 0 && joinParts(columns, time);
  if (fromParts) return fromParts;

  // Without a name, a number near 45,000 is more likely a row's index or a price than a spreadsheet's date.
  const unnamed = others.filter(({ index }) => index < 4).flatMap(asDates);
  const date = bestDate(namedDates) ?? unnamed.find(({ kind }) => kind !== 'spreadsheet');
  // A named column that cannot be read is still taken, so that the error is about its cells.
  if (!date) return named[0] && alone({ ...named[0], kind: 'text' });
  const unreadTime = named.find(
    ({ index, meanings, cells }) => index !== date.index && meanings.join() === 'time' && !kindOfTimes(cells),
  );
  const partner = hasTimes(date) ? undefined : (time ?? unreadTime);
  return partner ? joinTime(date, partner, columns) : alone(date);
}

function asDates(column: Column): DateColumn[] {
  const kind = kindOfTimes(column.cells);
  return kind ? [{ ...column, kind }] : [];
}

/** An opening time goes before any other, a time before a bare date, and one with a zone before one without. */
function bestDate(dates: DateColumn[]): DateColumn | undefined {
  const isZoned = ({ zone, kind }: DateColumn): boolean =>
    Boolean(zone) || kind === 'epoch' || kind === 'milliseconds';
  const merit = (date: DateColumn): number =>
    (date.meanings.includes('open') ? 4 : 0) + (hasTimes(date) ? 2 : 0) + Number(isZoned(date));
  return dates.toSorted((a, b) => merit(b) - merit(a))[0];
}

function hasTimes({ cells, kind }: DateColumn): boolean {
  if (kind !== 'text') return kind !== 'spreadsheet' || cells.some((cell) => readCount(cell) % 1 > 0);
  const readers = DATE_ORDERS.map(stampReader);
  return cells.some((cell) => readers.some((read) => Math.abs((read(cell)?.wall ?? 0) % DAY) > 0));
}

function alone({ index, kind, zone }: DateColumn): TimeColumns {
  const textOf = (cells: string[]): string =>
    kind === 'spreadsheet' ? spellSpreadsheetTime(cells[index]) : cells[index];
  return { columns: [index], kind, zone, textOf };
}

function joinTime(date: DateColumn, time: Column, columns: Column[]): TimeColumns {
  const [dateOf, timeOf] = [alone(date).textOf, timeSpeller(time, columns)];
  return {
    columns: [date.index, time.index],
    kind: 'text',
    zone: time.zone ?? date.zone,
    textOf: (cells) => `${dateOf(cells).replace(/[ T]0?0:00(?::00)?$/, '')} ${timeOf(cells)}`,
  };
}

function joinParts(columns: Column[], time: Column | undefined): TimeColumns | undefined {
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
