import { MINUTE } from '@golddigger/candles';

/** Dukascopy's users report candles up to an hour late. */
export const LONGEST_DELAY = 65 * MINUTE;

/** A time as messages show it: `2024-01-31 09:30 UTC`. */
export function utcText(time: number): string {
  return `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}
