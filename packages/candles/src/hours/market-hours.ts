import { refuseMisspelt } from '../misspelt.js';
import { DAY } from '../time-units.js';
import { candleStart, timeframeDuration, type Timeframe } from '../timeframe.js';
import { marketOf, type Market } from './market.js';
import { sessionsOf, type Session } from './sessions.js';

/** When an instrument trades. All times are epoch milliseconds, and candles lie on the UTC grid. */
export interface MarketHours {
  readonly market: Market;
  isOpen(time: number): boolean;
  /** `time` itself if the market is open, otherwise the moment it next opens. */
  nextOpen(time: number): number;
  /** `time` itself if the market is open up to it, otherwise the moment it last closed. */
  lastOpen(time: number): number;
  /** Whether the market is open during any part of the candle that starts at `start`. */
  trades(start: number, timeframe: Timeframe): boolean;
  /** The start of the first trading candle after the one that holds `time`. */
  nextCandle(time: number, timeframe: Timeframe): number;
  /** The start of the last trading candle before the one that holds `time`: the latest to have closed. */
  previousCandle(time: number, timeframe: Timeframe): number;
  /**
   * The end of the `horizon`-th trading candle after the one that holds `time`. The market can shut before an
   * h4 or d1 candle ends; `lastOpen` of the deadline is then the last moment to trade.
   */
  deadline(time: number, timeframe: Timeframe, horizon: number): number;
  /** The name of the holiday that would explain the absence of the candle that starts at `start`, if any. */
  holiday(start: number, timeframe: Timeframe): string | undefined;
}

export interface MarketHoursOptions {
  /** Whether the usual holiday closures and early closes count as closed. Default true. */
  holidays?: boolean;
}

/**
 * Metals trade from Sunday 18:00 to Friday 17:00 in New York, with a break from 17:00 to 18:00 each day.
 * Currency pairs, and instruments not recognized, open at 17:00 and have no break. Crypto never closes.
 */
export function marketHours(instrument: string, { holidays }?: MarketHoursOptions): MarketHours;
export function marketHours(instrument: string, options: MarketHoursOptions = {}): MarketHours {
  refuseMisspelt(options, ['holidays']);
  const { holidays = true } = options;
  const market = marketOf(instrument);
  const sessionOn = sessionsOf(market);
  const closeOf = (session: Session): number => (holidays ? (session.holiday ?? session) : session).close;

  const nextOpen = (time: number): number => {
    for (let day = dayOf(time); ; day++) {
      const session = sessionOn(day);
      if (session && Math.max(time, session.open) < closeOf(session)) return Math.max(time, session.open);
    }
  };
  const lastOpen = (time: number): number => {
    for (let day = dayOf(time) + 1; ; day--) {
      const session = sessionOn(day);
      if (session && session.open < Math.min(time, closeOf(session))) return Math.min(time, closeOf(session));
    }
  };
  const nextCandle = (time: number, timeframe: Timeframe): number =>
    candleStart(nextOpen(candleStart(time, timeframe) + timeframeDuration(timeframe)), timeframe);

  return {
    market,
    nextOpen,
    lastOpen,
    nextCandle,
    isOpen: (time) => nextOpen(time) === time,
    trades: (start, timeframe) => nextOpen(start) < start + timeframeDuration(timeframe),
    previousCandle: (time, timeframe) => candleStart(lastOpen(candleStart(time, timeframe)) - 1, timeframe),
    deadline(time, timeframe, horizon) {
      checkHorizon(horizon);
      let start = candleStart(time, timeframe);
      for (let step = 0; step < horizon; step++) start = nextCandle(start, timeframe);
      return start + timeframeDuration(timeframe);
    },
    holiday(start, timeframe) {
      const end = start + timeframeDuration(timeframe);
      let name: string | undefined;
      for (let day = dayOf(start); day <= dayOf(end) + 1; day++) {
        const session = sessionOn(day);
        if (!session || session.close <= start || session.open >= end) continue;
        if (!session.holiday || Math.max(start, session.open) < session.holiday.doubtfulFrom)
          return undefined;
        name ??= session.holiday.name;
      }
      return name;
    },
  };
}

export function checkHorizon(horizon: number): void {
  if (!Number.isInteger(horizon) || horizon < 0)
    throw new RangeError(`The horizon must be a whole number of candles, not ${horizon}.`);
}

/** Also keeps a NaN or an absurd time from sending the searches above on for ever. */
export function dayOf(time: number): number {
  if (!(Math.abs(time) < 1e15)) throw new RangeError(`${time} is not a time in epoch milliseconds.`);
  return Math.floor(time / DAY);
}
