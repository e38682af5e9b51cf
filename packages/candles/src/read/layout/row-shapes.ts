import { kindOfTimes } from '../cells/counted-times.js';
import { isMissing, isNumber } from '../cells/numbers.js';

/** Whether a row has a time and at least four more numbers. */
export function looksLikeCandle(cells: string[]): boolean {
  const time = cells.slice(0, 20).findIndex(isTime);
  return time >= 0 && cells.filter((cell, i) => i !== time && isNumber(cell)).length >= 4;
}

/** Whether a row may be a candle, however damaged, and so must never be passed over as a title or a footer. */
export function mayBeCandle(cells: string[]): boolean {
  const numbers = cells.filter(isNumber).length;
  const isDated = isTime(cells[0]) && cells.length > 1;
  return (
    numbers >= 4 || (isDated && (numbers > 1 || filledWidth(cells) > 4 || cells.slice(1).every(isMissing)))
  );
}

export function isBlank(cells: string[]): boolean {
  // Old DOS programs end a file with the character 26.
  return cells.every((cell) => cell === '' || cell === '\u001a');
}

/** The number of cells, less the empty ones at the end. */
export function filledWidth(cells: string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

export function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

function isTime(cell: string): boolean {
  return /\d/.test(cell) && kindOfTimes([cell]) !== undefined;
}
