import { checkTimeZone } from '../clock.js';
import type { CandleSeries } from '../series.js';
import { timeframeDuration, type Timeframe } from '../timeframe.js';
import { DATE_ORDERS, type DateOrder } from './cells/dates.js';

export interface ReadOptions {
  /**
   * The clock of times that have no zone: an IANA name, an offset such as `+02:00`, or `broker` for New York
   * plus seven hours. Default: the zone that the pauses in the candles prove, else the one that the header names,
   * else UTC. `UTC` keeps the file's own times.
   */
  timeZone?: string;
  /** The order of dates such as `01/02/2024`. Needed only when the file itself cannot settle it. */
  dateOrder?: DateOrder;
  /** Whose market hours to judge the clock and filler by. Default: what the file says that it holds, else gold. */
  instrument?: string;
  /** Which to read, where a file holds several: as the file spells it, or any name for it. Default: `instrument`. */
  ticker?: string;
  /** Taken only when the file has too few candles to show its own. */
  timeframe?: Timeframe;
  /** Which end of its candle each time is. Default `start`; NinjaTrader and TradeStation write the end. */
  stamps?: 'start' | 'end';
  /** Join the file's candles into these longer ones, on the file's own clock. */
  resampleTo?: Timeframe;
  signal?: AbortSignal;
}

export interface CandleFile {
  /** Oldest first, in UTC, and never empty. */
  candles: CandleSeries;
  timeframe: Timeframe;
  /** Whatever was assumed, repaired, dropped or found suspect, as sentences to show the user. */
  notes: string[];
  /** Set when no `timeZone` was given, and market hours proved this one. The times were turned from it into UTC. */
  foundTimeZone?: string;
  /** Set when market hours show the clock to be wrong, and it was not put right: the likeliest `timeZone`. */
  suggestedTimeZone?: string;
  /** Likewise, the `stamps` that do, alone or with that zone. */
  suggestedStamps?: 'start' | 'end';
  /** What the file itself says that it holds, by a column or by its name. */
  instrument?: string;
  /**
   * Set when rows were out of order, candles fall in closed hours or the price leaps. Such a file can show an edge
   * that is not there, so pass these sentences on to the training.
   */
  damage?: string[];
  /**
   * What only the user can settle, as questions that name the flag. `refuseDoubts` throws them. Under `instrument` the
   * file's name speaks against gold, and under `price` only its prices do.
   */
  doubts?: { clock?: string; instrument?: string; price?: string };
}

export function checkOptions({ timeZone, dateOrder, stamps, resampleTo }: ReadOptions): void {
  if (timeZone !== undefined) checkTimeZone(timeZone);
  if (resampleTo !== undefined) timeframeDuration(resampleTo);
  if (dateOrder !== undefined && !DATE_ORDERS.includes(dateOrder))
    throw new RangeError(`"${dateOrder}" is not a date order. Use one of ${DATE_ORDERS.join(', ')}.`);
  if (stamps !== undefined && stamps !== 'start' && stamps !== 'end')
    throw new RangeError(`stamps must be start or end, not "${stamps}".`);
}
