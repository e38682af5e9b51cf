import type { CandleSeries } from '@golddigger/candles';
import type { Clock, Slot } from '../clock.js';
import { trueRangeAt } from '../excursions.js';
import { profileAt, type Profile } from '../rivals/profile.js';

const LONGEST_WINDOW = 96;

/** What is known of the market's pace at one candle. Paces are logs of mean true ranges. */
export interface Pace {
  slot: Slot;
  /** The pace of the last 1, 4, 14, 48 and 96 candles, with each range divided by what is usual for its slot. */
  windows: number[];
}

/** The paces at these rising indices. `usual` is the log of each slot's usual range. */
export function pacesAt(
  candles: CandleSeries,
  indices: readonly number[],
  clock: Clock,
  usual: Profile,
): Pace[] {
  const first = Math.max(1, indices[0] - LONGEST_WINDOW + 1);
  const count = indices[indices.length - 1] + 1 - first;
  const slots = new Array<Slot>(count);
  const adjusted = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    slots[i] = clock.slotOf(candles.timestamp[first + i]);
    adjusted[i] = trueRangeAt(candles, first + i) / Math.exp(profileAt(usual, slots[i]));
  }
  return indices.map((index) => {
    const last = index - first;
    return {
      slot: slots[last],
      windows: [1, 4, 14, 48, LONGEST_WINDOW].map((size) => Math.log(trailingMean(adjusted, last, size))),
    };
  });
}

/** The other paces against that of the last 14 candles. */
export function paceRatios({ windows: [last, short, medium, long, longest] }: Pace): number[] {
  return [last, short, long, longest].map((pace) => pace - medium);
}

function trailingMean(values: Float64Array, last: number, size: number): number {
  const start = Math.max(0, last + 1 - size);
  let sum = 0;
  for (let i = start; i <= last; i++) sum += values[i];
  return sum / (last + 1 - start);
}
