import { readVolume } from '../cells/numbers.js';
import type { ColumnName, Meaning } from './column-names.js';

export const PRICES = ['open', 'high', 'low', 'close'] as const;

/** The columns that share a qualifier, such as all the bid ones: for each of `PRICES`, those that are named so. */
export interface PriceSet {
  qualifier: string;
  columns: number[][];
}

const PREFERRED = ['', 'bid', 'mid'];

/** The sets of prices that a header names: the fullest first, and among equals plain before bid before the rest. */
export function priceSets(names: ColumnName[]): PriceSet[] {
  const roles = names.map(roleOf);
  const qualifiers = new Set(names.filter((_, i) => roles[i]).map((name) => name.qualifier));
  const sets = [...qualifiers].slice(0, 100).map((qualifier) => {
    const named = (role: Meaning): number[] =>
      roles.flatMap((found, i) => (found === role && names[i].qualifier === qualifier ? [i] : []));
    const close = (['close', 'last', 'price'] as const).map(named).find((found) => found.length > 0) ?? [];
    // "Last" beside "Settle" is two names for a close, not two instruments.
    const closes = roles[close[0]] === 'close' ? close : close.slice(-1);
    return { qualifier, columns: [named('open'), named('high'), named('low'), closes] };
  });
  const rank = (set: PriceSet): number => 10 * missingPrices(set).length + preference(set);
  return sets.sort((a, b) => rank(a) - rank(b));
}

export function missingPrices(set: PriceSet | undefined): string[] {
  return PRICES.filter((_, k) => !set?.columns[k].length);
}

/** Lower is better. Sets of equal preference cannot be chosen between. */
export function preference({ qualifier }: PriceSet): number {
  const rank = PREFERRED.findIndex((word) => qualifier.split(' ').includes(word));
  return rank < 0 ? PREFERRED.length : rank;
}

/** MetaTrader's tick volume goes before its real one, which is zero for gold; so does any column with values. */
export function volumeColumn(
  header: string[],
  names: ColumnName[],
  sample: string[][],
  qualifier: string,
): number | undefined {
  const rank = (i: number): number => {
    const empty = sample.every((cells) => readVolume(cells[i] ?? '', '.') === 0);
    const own = [qualifier, ''].includes(names[i].qualifier) && !/\busd\b/i.test(header[i]);
    return (empty ? 3 : 0) + (/tick/i.test(header[i]) ? 0 : own ? 1 : 2);
  };
  const isDerived = (name: ColumnName): boolean =>
    /%|\b(?:[se]?ma|avg|average|change|delta|ratio)/.test(name.qualifier);
  const volumes = names.flatMap((name, i) =>
    name.meanings.filter((meaning) => meaning !== 'price').join() === 'volume' && !isDerived(name) ? [i] : [],
  );
  return volumes.sort((a, b) => rank(a) - rank(b))[0];
}

function roleOf({ meanings }: ColumnName): Meaning | undefined {
  const telling = meanings.filter((meaning) => meaning !== 'price' && meaning !== 'day');
  if (telling.length === 0) return meanings.includes('price') ? 'price' : undefined;
  if (telling.length === 2 && telling.includes('close') && telling.includes('last')) return 'close';
  return telling.length === 1 && [...PRICES, 'last'].includes(telling[0]) ? telling[0] : undefined;
}
