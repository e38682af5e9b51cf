import { DAY, type CandleSeries } from '@golddigger/candles';
import type { Run } from '../run/listener.js';
import { iso, type News } from './alert.js';
import type { AlertState } from './memory.js';

/** More than this many at once are told in one message. */
const MOST_MESSAGES = 3;

export interface WatchedPrices {
  prices?: readonly number[];
  /** A stop below the target is a buy. A sell leaves on the ask, so its prices are touched when the ask is there. */
  stop?: number;
  target?: number;
}

interface Touch {
  role: 'price' | 'stop' | 'target';
  price: number;
  /** The start of the candle. */
  candle: number;
}

/** Finds the first candle to reach each price, among those that closed after it was first watched. */
export class TouchWatch {
  private readonly watched: Omit<Touch, 'candle'>[];
  private readonly isSell: boolean;
  private found: Touch[] = [];

  constructor(
    { prices = [], stop, target }: WatchedPrices,
    private readonly state: AlertState,
    /** The candles that start by this time had closed when the run began. Catching up brings them later. */
    private readonly closedAtStart: number,
  ) {
    const orders = (['stop', 'target'] as const).flatMap((role, i) => {
      const price = [stop, target][i];
      return price === undefined ? [] : { role, price };
    });
    const others = [...new Set(prices)].filter((price) => price !== stop && price !== target);
    this.watched = [...orders, ...others.map((price) => ({ role: 'price' as const, price }))];
    this.isSell = stop !== undefined && target !== undefined && stop > target;
    // A price that is no longer asked for is forgotten, so that it can be set again another day.
    const kept = Object.entries(state.prices).filter(([key]) =>
      this.watched.some(({ price }) => `${price}` === key),
    );
    state.prices = Object.fromEntries(kept);
  }

  /** `candles` are closed ones. A gap across a price counts as a touch, since it would set off an order. */
  check(candles: CandleSeries, spread: number): void {
    const { timestamp, high, low, close, length } = candles;
    for (const { role, price } of this.watched) {
      const checked = this.state.prices[price] ?? Math.max(timestamp[length - 1], this.closedAtStart);
      if (checked === 'touched' || this.found.some((touch) => touch.price === price)) continue;
      const bid = this.isSell && role !== 'price' ? price - spread : price;
      let i = Math.max(1, candles.countBefore(checked + 1));
      while (i < length && (bid > Math.max(high[i], close[i - 1]) || bid < Math.min(low[i], close[i - 1])))
        i++;
      if (i < length) this.found.push({ role, price, candle: timestamp[i] });
      else this.state.prices[price] = Math.max(checked, timestamp[length - 1]);
    }
  }

  /** The touches since the last call. */
  news(now: number, { formatTime }: Run): News[] {
    const touches = this.found.splice(0).sort((a, b) => a.candle - b.candle);
    for (const { price } of touches) this.state.prices[price] = 'touched';
    const sentence = ({ role, price, candle }: Touch): string =>
      `${role === 'price' ? 'The price' : `Your ${role} at`} ${price} was touched in the candle of ${formatTime(candle)}.`;
    const groups = touches.length > MOST_MESSAGES ? [touches] : touches.map((touch) => [touch]);
    return groups.map((group) => {
      const [first] = group;
      const prices = group.map(({ price }) => price);
      const others = group.length > 1 ? ` So were ${prices.slice(1).join(', ')}, then or since.` : '';
      const details = { role: first.role, price: first.price, candle: iso(first.candle), prices };
      const id = `touch ${first.price} ${iso(first.candle)}`;
      return { kind: 'touch', id, text: sentence(first) + others, expires: now + DAY, details };
    });
  }
}
