import { kindOfTimes, readCount, spellSpreadsheetTime } from '../cells/counted-times.js';
import { isTimeOfDay } from '../cells/stamps.js';
import type { Meaning } from './column-names.js';

/** A column that may hold all or part of a time. */
export interface Column {
  index: number;
  meanings: Meaning[];
  /** Its first values. */
  cells: string[];
  /** The time zone that its name gives. */
  zone: string | undefined;
}

const HOURS_AND_MINUTES = /^(?:[01]\d|2[0-3])[0-5]\d(?:00)?$/;
const isFraction = (cell: string): boolean => /^0(?:[.,]\d+)?$/.test(cell);

/** Whether a column is the time that goes with another's date. */
export function holdsTimeOfDay({ index, cells, meanings }: Column, columns: Column[]): boolean {
  const most = (test: (cell: string) => boolean): boolean => cells.filter(test).length > cells.length / 2;
  const previous = columns.find((column) => column.index === index - 1);
  const followsDate =
    meanings.length === 0 && index < 5 && previous !== undefined && kindOfTimes(previous.cells) === 'text';
  const isNamed = meanings.includes('time') || meanings.includes('hour');
  if (most(isTimeOfDay)) return isNamed || followsDate || meanings.includes('date') || index === 0;
  // A nameless 2010 may be ten past eight or a price of gold, but no price starts with a zero.
  if (followsDate)
    return (
      most((cell) => HOURS_AND_MINUTES.test(cell)) &&
      cells.some((cell) => cell[0] === '0' || cell.length === 6)
    );
  const others = columns.filter((other) => other.index !== index).flatMap((other) => other.meanings);
  const hasDate = others.includes('date') || others.includes('day');
  return isNamed && hasDate && most((cell) => /^\d{1,6}$/.test(cell) || isFraction(cell));
}

/** Spells with colons a time written as `93000`, `0930`, `9` or a fraction of a day. The longest cell tells which. */
export function timeSpeller(column: Column, columns: Column[]): (cells: string[]) => string {
  const longest = Math.max(...column.cells.map((cell) => cell.length));
  const width = longest + (longest % 2);
  const inFractions = column.cells.every(isFraction);
  const minute =
    column.meanings.includes('hour') && columns.find(({ meanings }) => meanings.join() === 'minute');
  return (cells) => {
    const cell = cells[column.index];
    if (cell.includes(':')) return cell;
    if (minute) return `${cell}:${cells[minute.index]?.padStart(2, '0')}`;
    if (inFractions && isFraction(cell))
      return spellSpreadsheetTime(String(30_000 + readCount(cell))).slice(11);
    // An empty time must not pass for midnight.
    if (!/^\d+$/.test(cell) || cell.length > width) return cell || '?';
    const digits = cell.padStart(width, '0').padEnd(6, '0');
    return digits.replace(/\d\d(?=\d)/g, '$&:');
  };
}
