import type { Columns } from '../series.js';
import { minuteOfWeek } from '../time.js';
import type { Weekends } from './filler.js';

/** From Saturday noon to midnight only coins trade, whichever clock shows it. In minutes of the week. */
const SATURDAY_NOON = 6.5 * 1440;
/** Weekend rows narrower than this share of the others are filler. */
const FILLER = 1 / 5;
/** In a file with no weekend to show the size of its filler, rows narrower than this share are passed over. */
const FLAT = 1 / 15;
const SAMPLE = 2000;

/**
 * The distinct times of the rows in which the price really moved, and what its weekends hold. This needs no
 * clock, and serves to find one: it may pass over a quiet candle, which `dropFiller` then keeps. `order` lists the rows
 * oldest first.
 */
export function tradedTimes(
  columns: Columns,
  length: number,
  order?: Uint32Array,
): { times: Float64Array; weekends: Weekends } {
  const { timestamp, high, low } = columns;
  const [weekend, others]: number[][] = [[], []];
  for (let k = 0, count = Math.min(length, SAMPLE); k < count; k++) {
    // The golden ratio's steps keep in time with no week.
    const i = count === length ? k : Math.floor(((k * 0.618033988749895) % 1) * length);
    (minuteOfWeek(timestamp[i]) >= SATURDAY_NOON ? weekend : others).push((high[i] - low[i]) / low[i]);
  }
  const [quiet, usual] = [quantile(weekend, 0.5), quantile(others, 0.65)];
  const isFilled = quiet < FILLER * usual;
  const least = Math.max(FLAT * usual, isFilled ? Math.min(4 * quiet, Math.sqrt(quiet * usual)) : 0) || 0;

  const isTraded = weekend.length > others.length / 50;
  return {
    times: timesWiderThan(least, columns, length, order),
    weekends: isFilled ? 'filled' : isTraded ? 'traded' : 'empty',
  };
}

/** A loop this small is compiled quickly. */
function timesWiderThan(
  least: number,
  { timestamp, high, low }: Columns,
  length: number,
  order?: Uint32Array,
): Float64Array {
  const times = new Float64Array(length);
  let count = 0;
  for (let k = 0, last = Infinity; k < length; k++) {
    const i = order ? order[k] : k;
    if (high[i] - low[i] >= least * low[i] && timestamp[i] !== last) times[count++] = last = timestamp[i];
  }
  return times.subarray(0, count);
}

function quantile(values: number[], share: number): number {
  return new Float64Array(values).sort()[Math.floor(share * values.length)];
}
