import type { Candle } from '../series.js';
import { sameInstrument } from './names.js';

/** A usual retail spread of gold, in dollars an ounce. */
export const GOLD_SPREAD = 0.4;

/**
 * Bounds far outside all that an ounce has cost in dollars from each year on. They are meant to catch a tenth of an
 * ounce, a gram, cents and most other currencies, and to leave the future room.
 */
const BOUNDS = [
  { since: 2026, least: 600, most: 30_000 },
  { since: 2010, least: 600, most: 10_000 },
  { since: 1980, least: 200, most: 10_000 },
  { since: -Infinity, least: 15, most: 10_000 },
];

/** Says why a candle is not gold's in dollars an ounce, if its instrument or its price shows that. */
export function whyNotGold(
  { timestamp, close }: Pick<Candle, 'timestamp' | 'close'>,
  instrument?: string,
): string | undefined {
  if (instrument !== undefined && !sameInstrument(instrument, 'xauusd'))
    return `${instrument} is not gold in dollars`;
  const year = new Date(timestamp).getUTCFullYear();
  const bounds = BOUNDS.find(({ since }) => year >= since);
  if (bounds && close >= bounds.least && close <= bounds.most) return undefined;
  return `${close} is not a price of gold in dollars an ounce in ${year}`;
}

/** What an ounce did cost in dollars from each year on, rounded outwards. */
const RANGES = [
  { since: 2026, least: 3000, most: 6500 },
  { since: 2025, least: 2500, most: 4700 },
  { since: 2024, least: 1900, most: 2900 },
  { since: 2020, least: 1400, most: 2200 },
  { since: 2010, least: 1000, most: 2000 },
  { since: -Infinity, least: 15, most: 1250 },
];
/** The room left for each year after those. */
const YEARLY = 1.25;

/** The prices at which a file with no telling name is surely gold's. Far narrower than `whyNotGold` allows. */
export function goldRange(year: number): [least: number, most: number] {
  const { least, most } = RANGES.find(({ since }) => year >= since) ?? RANGES[0];
  const room = YEARLY ** Math.max(0, year - RANGES[0].since);
  return [least / room, most * room];
}

export function isGoldPrice({ timestamp, close }: Pick<Candle, 'timestamp' | 'close'>): boolean {
  const [least, most] = goldRange(new Date(timestamp).getUTCFullYear());
  return close >= least && close <= most;
}
