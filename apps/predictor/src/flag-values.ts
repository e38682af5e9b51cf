import { checkUntil } from '@golddigger/forecast';
import { ALERT_KINDS, type AlertKind } from '@golddigger/runner';

const MOST_DEADLINES = 20;
const MOST_PRICES = 1000;
/** With no leading zero, which would be the tail of a price written as 5,080. */
const PRICE = /^(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

const wordsOf = (list: string): string[] => list.split(',').map((word) => word.trim());

export function parsePrices(text: string): number[] {
  const words = wordsOf(text);
  if (!words.every((word) => PRICE.test(word) && Number(word) > 0 && Number(word) < Infinity))
    throw new Error('Give prices above 0, with commas only between them, as in 4310.5,4362.');
  if (words.length > MOST_PRICES) throw new Error(`Give at most ${MOST_PRICES} prices.`);
  return words.map(Number);
}

export function parsePrice(text: string): number {
  if (PRICE.test(text.trim()) && Number(text) > 0 && Number(text) < Infinity) return Number(text);
  throw new Error('Give one price above 0, with no comma, as in 4310.5.');
}

export function parseDeadlines(text: string): string[] {
  const deadlines = wordsOf(text);
  if (deadlines.length > MOST_DEADLINES) throw new Error(`Give at most ${MOST_DEADLINES} deadlines.`);
  deadlines.forEach((deadline) => checkUntil(deadline));
  return deadlines;
}

export function parseAlertKinds(text: string): AlertKind[] {
  const kinds = wordsOf(text.toLowerCase()) as AlertKind[];
  if (kinds.every((kind) => ALERT_KINDS.includes(kind))) return kinds;
  throw new Error(`Give some of ${ALERT_KINDS.join(', ')}, with commas between them.`);
}
