import { meanAboveZero } from '@golddigger/forecast';
import type { Market } from '../trading/market.js';
import type { Trade } from '../trading/trades.js';
import { curveOf, type Curve } from './curves.js';
import { performanceOf, type Performance } from './performance.js';

/** How trading the model's signals went. */
export interface StrategyResult extends Performance {
  /** The share of trades that gained, or null with none. A near target and no stop make it high, edge or not. */
  winRate: number | null;
  spreadPaid: number;
  /** One-sided, that the mean return after the spread is above zero, allowing for serial correlation. */
  pValue: number;
  /** The worth at the last close of a trade that was still open. It is in no other figure. */
  openNet?: number;
  curve: Curve;
}

export function strategyResult(
  market: Market,
  equity: Float64Array,
  trades: readonly Trade[],
  horizon: number,
): StrategyResult {
  const returns = equity.subarray(1).map((value, i) => (value - equity[i]) / market.candles.close[i]);
  return {
    ...performanceOf(market, equity),
    winRate: trades.length === 0 ? null : trades.filter(({ net }) => net > 0).length / trades.length,
    spreadPaid: trades.length * market.spread,
    pValue: meanAboveZero(returns, { overlap: horizon }).pValue,
    curve: curveOf(equity),
  };
}
