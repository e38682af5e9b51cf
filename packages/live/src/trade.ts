// The arithmetic of the page's trade. The page imports this file, so it imports nothing that needs Node.
import { touchProbability, type Reach } from '@golddigger/forecast/touch';

export interface Trade {
  /** 1 for a buy, -1 for a sell. */
  side: 1 | -1;
  /** The last bid. */
  close: number;
  spread: number;
}

/** An order that waits for its price. A limit waits for a better one than the market's, and a stop for a worse. */
export interface PendingEntry {
  kind: 'limit' | 'stop';
  /** The bid at which it fills. */
  bid: number;
}

/** A buy enters on the ask, and a sell on the bid. */
export function entryOf({ side, close, spread }: Trade): number {
  return side === 1 ? close + spread : close;
}

/** Undefined for an entry within half a `tick` of the market's price. */
export function pendingOf(trade: Trade, entry: number, tick: number): PendingEntry | undefined {
  const beyond = entry - entryOf(trade);
  if (!(Math.abs(beyond) > tick / 2 + 1e-12 * entry)) return undefined;
  return { kind: beyond * trade.side < 0 ? 'limit' : 'stop', bid: trade.close + beyond };
}

/** The bid at which an order to leave at `price` is triggered. A sell leaves on the ask. */
export function triggerOf({ side, spread }: Trade, price: number): number {
  return side === 1 ? price : price - spread;
}

/** Whether the price is already at or past the order, which would fill at once. */
export function isPassed(trade: Trade, order: 'stop' | 'target', price: number): boolean {
  const ahead = (triggerOf(trade, price) - trade.close) * trade.side * (order === 'target' ? 1 : -1);
  // Taking the spread off leaves rounding.
  return ahead <= 1e-12 * trade.close;
}

export function chanceOf(trade: Trade, reach: Reach, order: 'stop' | 'target', price: number): number {
  if (isPassed(trade, order, price)) return 1;
  return touchProbability(reach, Math.max(Number.MIN_VALUE, triggerOf(trade, price)));
}

/** With no deadline and no edge, the nearer order comes first in proportion: the gambler's ruin. */
export function eventualStopChance(trade: Trade, stop: number, target: number): number {
  const [toStop, toTarget] = [stop, target].map((price) => Math.abs(triggerOf(trade, price) - trade.close));
  return toTarget / (toStop + toTarget);
}
