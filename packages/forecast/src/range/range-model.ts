// The range model of format 3, which answers for any deadline.
//
// Each coming candle has a variance: the square of its expected true range, which is the season times the pace, with
// more for a release or a weekend. Each candle also has a shape, which gives for each probability a multiple of that
// range. The level that a move stays within is the root of the sum of (multiple² · variance) up to the deadline.
import type { Rivals } from './rivals/rivals.js';

/** The week's first candle, and a release's: its own, the rest of that hour, and up to three hours. */
export const EVENTS = [
  ...(['weekend', 'fomc', 'fomcHour', 'fomcLater'] as const),
  ...(['data', 'dataHour', 'dataLater', 'other'] as const),
];
/** `data` is payrolls or CPI. */
export type CandleEvent = (typeof EVENTS)[number];

/** The candles in which the price jumps, so that their moves have heavier tails than the rest. */
export const JUMPS = ['weekend', 'break', 'fomc', 'data'] as const;
export type Jump = (typeof JUMPS)[number];

/** A candle's usual true range against the average, as the product of a factor on each clock. */
export interface Season {
  week: number[];
  utc: number[];
  /** What each event multiplies it by. */
  events: Record<CandleEvent, number>;
}

/** A multiple for each of the `QUANTILES` of a move to one side, and last for the median of the whole range. */
export type Shape = number[];

export interface RangeModel extends Rivals {
  season: Season;
  /** For each of the `JUMPS`, then for the next candle, the second, the third and fourth, up to the eighth, and so on. */
  multiples: Shape[];
  /** The share of the first candle's variance that lies in the gap at its open. */
  gapShares: Record<'weekend' | 'break', number>;
  /** What a weekend's gap stays within, either way, in multiples of the first candle's expected true range. */
  gap: Record<'0.5' | '0.8' | '0.95', number>;
  /** How many candles it learnt from. */
  candles: number;
}

/** Where `multiples` has the shape of the `ahead`-th coming candle, if it reaches so far. */
export function shapeIndex(ahead: number, jump?: Jump): number {
  return jump ? JUMPS.indexOf(jump) : JUMPS.length + 32 - Math.clz32(ahead - 1);
}

export function isFormat3(range: object | undefined): range is RangeModel {
  return range !== undefined && 'multiples' in range;
}
