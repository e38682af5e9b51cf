import type { Market } from './market.js';
import { closingPrice, profitAt, type Position } from './positions.js';

/** The running result of the closed trades at each candle's close, each valued there while it lasted. */
export function equityOf(market: Market, positions: readonly Position[]): Float64Array {
  const { close, length } = market.candles;
  const equity = new Float64Array(length);
  let [realized, index] = [0, 0];
  for (const position of positions) {
    const { direction, entryIndex, exit } = position;
    if (!exit) break;
    for (; index < entryIndex; index++) equity[index] = realized;
    for (; index < exit.index; index++)
      equity[index] = realized + profitAt(position, closingPrice(market, direction, close[index]));
    realized += profitAt(position, exit.price);
  }
  return equity.fill(realized, index);
}

/** Of one unit bought at the first open that a signal could have bought at. */
export function buyAndHoldEquity({ candles, spread }: Market): Float64Array {
  const ask = candles.open[1] + spread;
  return candles.close.map((bid, index) => (index === 0 ? 0 : bid - ask));
}
