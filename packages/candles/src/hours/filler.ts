// Vendors fill closed hours with flat or nearly flat candles. A row is filler if the market was closed, and the closed
// hours of its kind have lately stood still, as measured against the usual range of the open hours before it. So a
// market that really trades then keeps its rows, quiet ones too, and no row's fate depends on a later one.
import { refuseMisspelt } from '../misspelt.js';
import { CandleSeries, mapFields } from '../series.js';
import { DAY, HOUR } from '../time-units.js';
import { timeframeDuration, type Timeframe } from '../timeframe.js';
import { marketHours } from './market-hours.js';
import { marketOf } from './market.js';
import { sessionsOf } from './sessions.js';

export interface FillerOptions {
  timeframe: Timeframe;
  /** Default xauusd. */
  instrument?: string;
}

/** `break` is the daily one, or a holiday. In `doubtful` hours some brokers trade and some do not. */
type Closure = 'weekend' | 'break' | 'doubtful';

/** Closed hours stand still if their candles average less than this share of the usual range. */
const STILL = 0.1;
/** A weekend's may be this many times as wide, if the price stays by Friday's close. Real trading wanders off. */
const HOVERING = 2.5;
/** A market whose breaks average more than this share really trades in them, and its weekends get no such allowance. */
const LIVELY = 0.15;
/** Filler in the week is no more than this many times as wide as the same vendor's at the weekend. */
const ALIKE = 2;
/** Stands in for the usual range until candles show it: a day's range as a share of the price, and its weight. */
const ASSUMED = { metal: 0.015, others: 0.006, candles: 10 };

/** The candles, which must be in true UTC, without those that a vendor invented for closed hours. One candle will do. */
export function dropFiller(candles: CandleSeries, options: FillerOptions): CandleSeries {
  refuseMisspelt(options, ['timeframe', 'instrument']);
  const filler = new Set(findFiller(candles, options));
  if (filler.size === 0) return candles;
  return CandleSeries.adopt(mapFields((field) => candles[field].filter((_, i) => !filler.has(i))));
}

/** What a whole file shows of its weekends. */
export type Weekends = 'filled' | 'traded' | 'empty';

/**
 * The indices of the filler. Where `weekends` are traded, only a row with one price and no volume is filler.
 * Where they are empty and no daily break has been, the feed may trade through it, and very quietly.
 */
export function findFiller(
  candles: CandleSeries,
  { timeframe, instrument = 'xauusd', weekends }: FillerOptions & { weekends?: Weekends },
): number[] {
  const { timestamp, open, high, low, close, volume, length } = candles;
  const [market, duration] = [marketOf(instrument), timeframeDuration(timeframe)];
  const closed = closedCandles(candles, instrument, timeframe);
  const isEmpty = (i: number): boolean => high[i] === low[i] && volume[i] === 0;
  // Most files have no candle in hours that are surely closed, and so nothing to measure.
  if ([...closed.values()].every((closure) => closure === 'doubtful'))
    return [...closed.keys()].filter(isEmpty);
  const over = (span: number): RecentMean => new RecentMean(Math.max(20, span / duration));
  const [usual, weekendRange, weekendMove, breakRange] = [5 * DAY, DAY, DAY, DAY].map(over);
  const assumed = ASSUMED[market === 'metal' ? market : 'others'] * Math.sqrt(duration / DAY);
  for (let k = 0; k < ASSUMED.candles; k++) usual.add(assumed);

  /** How wide this vendor's filler gets, by its last weekend. 0 if that had none. */
  let likeWeekend = 0;
  let mayLackBreak = weekends === 'empty';
  const filler: number[] = [];

  for (let i = 0, lastTraded = open[0]; i < length; i++) {
    const closure = closed.get(i);
    const range = (high[i] - low[i]) / close[i];
    if (!closure) {
      if (timestamp[i] - timestamp[i - 1] === duration + HOUR) mayLackBreak = false;
      usual.add(range);
      lastTraded = close[i];
      continue;
    }
    let isStill: boolean;
    const still = STILL * usual.mean;
    if (closure === 'weekend') {
      const strayed = (Math.max(high[i], lastTraded) - Math.min(low[i], lastTraded)) / close[i];
      const tradesInBreaks = breakRange.mean > LIVELY * usual.mean;
      const moved = Math.min(HOVERING * range, tradesInBreaks ? Infinity : strayed, usual.mean);
      const fills = weekendMove.add(moved) < HOVERING * still;
      isStill = fills && range < 2 * HOVERING * still;
      if (isStill) weekendRange.add(range);
      likeWeekend = fills && weekendRange.mean > 0 ? Math.max(ALIKE * weekendRange.mean, still / 4) : 0;
    } else if (closure === 'break') {
      const limit = Math.max(mayLackBreak ? still / 3 : still, likeWeekend);
      isStill = breakRange.add(Math.min(range, usual.mean)) < limit && range < 2 * limit;
    } else isStill = range < likeWeekend;
    if ((isStill && weekends !== 'traded') || isEmpty(i)) filler.push(i);
  }
  return filler;
}

/** How the market is closed, by the index of each candle that lies wholly in closed hours. */
function closedCandles(
  candles: CandleSeries,
  instrument: string,
  timeframe: Timeframe,
): Map<number, Closure> {
  const closed = new Map<number, Closure>();
  const [hours, week] = [marketHours(instrument), marketHours('eurusd', { holidays: false })];
  const sessionOn = sessionsOf(hours.market);
  for (let i = 0; i < candles.length && hours.market !== 'crypto'; i++) {
    const start = candles.timestamp[i];
    const session = sessionOn(Math.floor((start + 2 * HOUR) / DAY));
    const surelyOpenUntil =
      session && start >= session.open ? (session.holiday?.doubtfulFrom ?? session.close) : start;
    if (start < surelyOpenUntil) i = candles.countBefore(surelyOpenUntil) - 1;
    else if (!hours.trades(start, timeframe))
      closed.set(i, week.trades(start, timeframe) ? 'break' : 'weekend');
    // Daily bars are often labelled by trading day, which leaves nothing for a Sunday or a holiday.
    else if (hours.holiday(start, timeframe) || (timeframe === 'd1' && (!session || session.holiday)))
      closed.set(i, 'doubtful');
  }
  return closed;
}

/** The mean of all values at first, and then one that forgets at the rate of `span` values. */
class RecentMean {
  mean = 0;
  private count = 0;

  constructor(private readonly span: number) {}

  add(value: number): number {
    return (this.mean += (value - this.mean) / Math.min(++this.count, this.span));
  }
}
