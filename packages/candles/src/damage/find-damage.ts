import { marketHours } from '../hours/market-hours.js';
import { marketOf } from '../hours/market.js';
import { refuseMisspelt } from '../misspelt.js';
import type { CandleSeries } from '../series.js';
import { DAY, HOUR, WEEK } from '../time-units.js';
import { showTime } from '../time.js';
import { timeframeDuration, type Timeframe } from '../timeframe.js';

export interface DamageOptions {
  timeframe: Timeframe;
  /** Default xauusd. */
  instrument?: string;
}

export const CLOSED_HOURS = 'Candles fall in closed hours, at the weekend';
export const LEAPS =
  'The price leaps further than a market does, as after a bad tick or a slipped decimal mark';

/** From Friday 21:00 UTC, the close in summer, to the open in winter. */
const [FIRST_CLOSE, LONGEST_WEEKEND] = [DAY + 21 * HOUR, 2 * DAY + HOUR];

/** No market moves further within one candle, whatever came before. */
const WILDEST = 3;
/** Short of that, a move is impossible past both a log return and a multiple of the usual candle's range. */
const MOVE = { least: 0.12, ranges: 20 };
/** The same for the step from one candle's close to the open of the candle that follows at once. */
const STEP = { least: 0.03, ranges: 8 };
/** And for such a step that undoes the move before it, so that the close between them was a stray. */
const STRAY = { least: 0.005, ranges: 4 };

/** What a series shows of damage that could fake an edge, as sentences: candles in closed hours, impossible jumps. */
export function findDamage(candles: CandleSeries, options: DamageOptions): string[] {
  refuseMisspelt(options, ['timeframe', 'instrument']);
  const say = (what: string, indices: number[]): string[] =>
    indices.length === 0
      ? []
      : [`${what} (${indices.length}, the first at ${showTime(candles.timestamp[indices[0]])}).`];
  return [
    ...say(CLOSED_HOURS, weekendCandles(candles, options)),
    ...say(LEAPS, impossibleJumps(candles, options)),
  ];
}

/** The indices of candles that lie wholly in a weekend. Some feeds of gold have no daily break, so that is let be. */
export function weekendCandles(
  candles: CandleSeries,
  { timeframe, instrument = 'xauusd' }: DamageOptions,
): number[] {
  if (marketOf(instrument) === 'crypto') return [];
  const times = candles.timestamp;
  const hours = marketHours('eurusd', { holidays: false });
  const duration = timeframeDuration(timeframe);
  const found: number[] = [];
  // Searching for each weekend spares a look at every candle.
  for (let i = 0; i < times.length;) {
    const friday = Math.floor((times[i] - FIRST_CLOSE) / WEEK) * WEEK + FIRST_CLOSE;
    for (; times[i] + duration <= friday + LONGEST_WEEKEND; i++)
      if (!hours.trades(times[i], timeframe)) found.push(i);
    i = candles.countBefore(friday + WEEK);
  }
  return found;
}

/** The indices of candles that a lost decimal mark, a bad tick or rows of another time or instrument would explain. */
export function impossibleJumps(
  candles: CandleSeries,
  { timeframe, instrument = 'xauusd' }: DamageOptions,
): number[] {
  const { timestamp, open, high, low, close, length } = candles;
  const count = Math.min(length, 101);
  const ranges = Float64Array.from({ length: count }, (_, k) => Math.floor((k * length) / count));
  const usual = ranges.map((i) => Math.log(high[i] / low[i])).sort()[count >> 1];
  const wildness = ['metal', 'currency'].includes(marketOf(instrument)) ? 1 : 3;
  const [move, step, stray] = [MOVE, STEP, STRAY].map((limit) =>
    Math.min(WILDEST, Math.exp(wildness * Math.max(limit.least, limit.ranges * usual))),
  );
  const duration = timeframeDuration(timeframe);
  return wideCandles(candles, stray).filter((i) => {
    const elapsed = i > 0 ? timestamp[i] - timestamp[i - 1] : 0;
    const before = i > 0 ? close[i - 1] : open[0];
    const moved = Math.max(high[i], before) / Math.min(low[i], before) > (elapsed > 7 * DAY ? WILDEST : move);
    if (moved || (elapsed === duration && Math.max(open[i] / before, before / open[i]) > step)) return true;
    return timestamp[i + 1] - timestamp[i] === duration && isStray(candles, i, stray);
  });
}

/** Whether a close stands far from both its neighbours, and the price was back at the next open without trading there. */
function isStray({ open, high, low, close }: CandleSeries, i: number, ratio: number): boolean {
  const out = Math.log(close[i] / close[i - 1]);
  const back = Math.log(close[i] / open[i + 1]);
  const around = Math.log(Math.max(high[i - 1] / low[i - 1], high[i + 1] / low[i + 1]));
  return out * back > 0 && Math.min(Math.abs(out), Math.abs(back)) > Math.max(Math.log(ratio), 2 * around);
}

/** The few that span more than this ratio, the close before them included. A loop this small is compiled quickly. */
function wideCandles({ high, low, close, length }: CandleSeries, ratio: number): number[] {
  const found: number[] = [];
  for (let i = 0, before = close[0]; i < length; before = close[i++])
    if (Math.max(high[i], before) > ratio * Math.min(low[i], before)) found.push(i);
  return found;
}
