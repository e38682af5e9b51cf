import type { Forecast } from '@golddigger/forecast';
import type { Market } from './market.js';

export type Signal = Pick<Forecast, 'action' | 'targetPrice' | 'deadline'>;
/** 1 buys and -1 sells. */
export type Direction = 1 | -1;

export interface Exit {
  index: number;
  time: number;
  price: number;
  reason: 'target' | 'deadline';
}

/** One unit, bought or sold at the open of candle `entryIndex` on the signal of the candle before. */
export interface Position {
  signal: Signal;
  direction: Direction;
  entryIndex: number;
  entryPrice: number;
  /** Absent when the candles end first. */
  exit?: Exit;
}

/** Follows the signals, given by candle index, with one position at a time. Only the last can lack an exit. */
export function takePositions(market: Market, signalAt: (index: number) => Signal): Position[] {
  const { candles, spread } = market;
  const positions: Position[] = [];
  for (let entryIndex = 1; entryIndex < candles.length; entryIndex++) {
    const signal = signalAt(entryIndex - 1);
    if (signal.action === 'HOLD' || candles.timestamp[entryIndex] >= signal.deadline) continue;
    const direction = signal.action === 'STRONG BUY' ? 1 : -1;
    const entryPrice = candles.open[entryIndex] + (direction === 1 ? spread : 0);
    const exit = findExit(market, signal, direction, entryIndex);
    positions.push({ signal, direction, entryIndex, entryPrice, exit });
    if (!exit) break;
    entryIndex = exit.index;
  }
  return positions;
}

/** A buy is closed on the bid, and a sell on the ask. */
export function closingPrice({ spread }: Market, direction: Direction, bid: number): number {
  return direction === 1 ? bid : bid + spread;
}

export function profitAt({ direction, entryPrice }: Position, price: number): number {
  return direction === 1 ? price - entryPrice : entryPrice - price;
}

function findExit(
  market: Market,
  signal: Signal,
  direction: Direction,
  entryIndex: number,
): Exit | undefined {
  const { candles, duration } = market;
  const { targetPrice, deadline } = signal;
  const best = direction === 1 ? candles.high : candles.low;

  for (let index = entryIndex; index < candles.length; index++) {
    const start = candles.timestamp[index];
    const open = closingPrice(market, direction, candles.open[index]);
    const opensPastTarget = direction * (open - targetPrice) >= 0;
    // Nobody knew that candles would go missing, so a deadline inside a hole is met after it, not before.
    const overdue = start >= deadline;
    if (opensPastTarget || overdue) {
      // A true gap fills the order at the better price. Through a hole, the price passed the target on its way.
      const passedUnseen = opensPastTarget && index > entryIndex && market.followsHole(index);
      const price = passedUnseen ? targetPrice : open;
      return { index, time: start, price, reason: overdue ? 'deadline' : 'target' };
    }

    const time = start + duration;
    if (direction * (closingPrice(market, direction, best[index]) - targetPrice) >= 0)
      return { index, time, price: targetPrice, reason: 'target' };
    if (time >= deadline)
      return {
        index,
        time,
        price: closingPrice(market, direction, candles.close[index]),
        reason: 'deadline',
      };
  }
  return undefined;
}
