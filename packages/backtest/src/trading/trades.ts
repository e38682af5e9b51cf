import type { Market } from './market.js';
import { closingPrice, profitAt, type Position } from './positions.js';

/** A closed trade of one unit. Times are epoch milliseconds, and prices are those dealt at, bid or ask. */
export interface Trade {
  /** The start of the candle whose close gave the signal. */
  signalTime: number;
  side: 'buy' | 'sell';
  /** The start of the next candle. */
  entryTime: number;
  entryPrice: number;
  targetPrice: number;
  deadline: number;
  /** The end of the candle in which it closed, or that candle's start if it closed at the open. */
  exitTime: number;
  exitPrice: number;
  exitReason: 'target' | 'deadline';
  /** The gain after the spread, in price units. */
  net: number;
}

export function closedTrades({ candles }: Market, positions: readonly Position[]): Trade[] {
  return positions.flatMap((position) => {
    const { signal, direction, entryIndex, entryPrice, exit } = position;
    if (!exit) return [];
    return {
      signalTime: candles.timestamp[entryIndex - 1],
      side: direction === 1 ? 'buy' : 'sell',
      entryTime: candles.timestamp[entryIndex],
      entryPrice,
      targetPrice: signal.targetPrice,
      deadline: signal.deadline,
      exitTime: exit.time,
      exitPrice: exit.price,
      exitReason: exit.reason,
      net: profitAt(position, exit.price),
    };
  });
}

/** What a position that outlasts the candles is worth at their last close. */
export function openProfit(market: Market, positions: readonly Position[]): number | undefined {
  const last = positions.at(-1);
  if (!last || last.exit) return undefined;
  const { close, length } = market.candles;
  return profitAt(last, closingPrice(market, last.direction, close[length - 1]));
}
