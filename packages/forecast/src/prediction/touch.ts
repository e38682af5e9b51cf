// Also published as `@golddigger/forecast/touch`, for browsers, so it imports no other package.
import { chanceBeyond } from './tail.js';

/** How far the price may go on each side of a close before a deadline. Plain JSON. */
export interface Reach {
  close: number;
  /** The distances below are in multiples of this log return. */
  unit: number;
  /** Rising. The high stays within `up[i]` of the close with `probabilities[i]`, and the low within `down[i]`. */
  probabilities: readonly number[];
  up: readonly number[];
  down: readonly number[];
}

/** Too few moves go this far to tell one small chance from another. */
const FAR_TAIL = 0.01;

/**
 * The distribution behind a forecast's levels, or undefined if it has none. Where only the levels are known, as with
 * a model of format 1 or a row of a log, it is drawn through them.
 */
export function reachOf(forecast: {
  close: number;
  range?: Record<'up' | 'down', Record<'0.5' | '0.8' | '0.95', number>> | null;
  reach?: Reach;
}): Reach | undefined {
  const { close, range, reach } = forecast;
  if (reach || !range) return reach;
  const keys = ['0.5', '0.8', '0.95'] as const;
  const [up, down] = [range.up, range.down].map((levels) =>
    keys.map((key) => Math.abs(Math.log(levels[key] / close))),
  );
  return { close, unit: 1, probabilities: keys.map(Number), up, down };
}

/**
 * The probability that the bid touches or jumps past `price` before the deadline. At a level it is what the level
 * leaves over, and at the close it is 1. Whatever is under 1% is given as 0.005, and whatever is over 99% as 0.995.
 */
export function touchProbability({ close, unit, probabilities, up, down }: Reach, price: number): number {
  if (!(price > 0 && price < Infinity)) throw new RangeError(`A price must be above 0, not ${price}.`);
  if (price === close) return 1;
  const chance = chanceBeyond(
    Math.abs(Math.log(price / close)) / unit,
    price > close ? up : down,
    probabilities,
  );
  if (chance > 1 - FAR_TAIL) return 1 - FAR_TAIL / 2;
  return chance >= FAR_TAIL ? chance : FAR_TAIL / 2;
}

/** A probability in whole percent, which is as well as it is known. */
export function describeChance(probability: number): string {
  if (probability < FAR_TAIL) return 'under 1%';
  return probability > 1 - FAR_TAIL ? 'over 99%' : `${Math.round(100 * probability)}%`;
}
