import { DAY, MINUTE } from '../../time-units.js';
import { readNumber } from './numbers.js';
import { stampReader, type Stamp } from './stamps.js';

/** How a column writes its times. `milliseconds` is an epoch whose small values, near 1970, are not seconds. */
export type TimeKind = 'text' | 'epoch' | 'milliseconds' | 'spreadsheet';

const SPREADSHEET_DAYS_TO_1970 = 25_569;

/** The kind that most of a column's cells have, if they are times at all. */
export function kindOfTimes(cells: string[]): TimeKind | undefined {
  const read = stampReader('dmy');
  const most = (test: (cell: string) => unknown): boolean => cells.filter(test).length > cells.length / 2;
  const counts = cells.map(readCount).filter((count) => !Number.isNaN(count));
  // 202401311200 is a date, but an epoch will now and then spell one too, as 1704012300 does.
  const isText = (cell: string): unknown =>
    !/^(?:\d+[.,]\d+|(?!19|20|25[4-7]\d[01]\d[0-3]\d[0-2]\d[0-5]\d(?:00)?$)\d{9,})$/.test(cell) && read(cell);
  const longDigits = most((cell) => /^\d{9,}$/.test(cell));
  if (cells.filter(isText).length > (longDigits ? 0.9 : 0.5) * cells.length) return 'text';
  if (most((cell) => readCount(cell) > 20_000 && readCount(cell) < 80_000)) return 'spreadsheet';
  if (counts.length <= cells.length / 2 || !counts.some((count) => Math.abs(count) >= 1e8)) return undefined;
  return counts.length > 1 && counts.every((count) => count % MINUTE === 0) ? 'milliseconds' : 'epoch';
}

/** Reads an epoch in seconds, milli-, micro- or nanoseconds. Its size tells which, and some vendors switch midway. */
export function readEpoch(cell: string, kind: TimeKind): Stamp | undefined {
  const count = readCount(cell);
  const size = Math.abs(count);
  const inSeconds = size < 1e11 && !(kind === 'milliseconds' && count % MINUTE === 0);
  const wall = Math.round(inSeconds ? count * 1e3 : count / (size < 1e14 ? 1 : size < 1e17 ? 1e3 : 1e6));
  // A spreadsheet keeps six digits of an epoch, as 1.70441E+12, and the rest is lost.
  const rounded = /e/i.test(cell) && wall % MINUTE !== 0;
  return Math.abs(wall) < 7e12 && !rounded ? { wall, offset: 0, needsOrder: false } : undefined;
}

/** Spells out a spreadsheet's count of days. Its few decimals only come near the minute that was meant. */
export function spellSpreadsheetTime(cell: string): string {
  const days = readCount(cell);
  if (!(days > 1000 && days < 100_000)) return cell;
  const minutes = Math.round(((days - SPREADSHEET_DAYS_TO_1970) * DAY) / MINUTE);
  return new Date(minutes * MINUTE).toISOString().slice(0, 16);
}

export function readCount(cell: string): number {
  const count = readNumber(cell, /^\d+,\d+(?:e.*)?$/i.test(cell) ? ',' : '.');
  return Number.isNaN(count) ? readNumber(cell, ',') : count;
}
