import { DAY } from '@golddigger/candles';
import type { Market } from '../trading/market.js';

const DAYS_PER_YEAR = 365.25;
const FEWEST_DAYS = 5;

/** Of holding one unit at a time. Amounts are in price units, after the spread. */
export interface Performance {
  net: number;
  /** The deepest fall from an earlier peak, measured at the candles' closes. */
  maxDrawdown: number;
  /** Annualized from the UTC days' returns, with no risk-free rate. Null under five days, or if nothing moved. */
  sharpe: number | null;
}

export function performanceOf(market: Market, equity: Float64Array): Performance {
  return {
    net: equity[equity.length - 1],
    maxDrawdown: drawdownsOf(equity).reduce((deepest, fall) => Math.max(deepest, fall), 0),
    sharpe: sharpeOf(market, equity),
  };
}

/** How far each value lies below the highest so far, the starting zero included. */
export function drawdownsOf(equity: Float64Array): Float64Array {
  const falls = new Float64Array(equity.length);
  for (let i = 0, peak = 0; i < equity.length; i++) {
    peak = Math.max(peak, equity[i]);
    falls[i] = peak - equity[i];
  }
  return falls;
}

/** Each day's gain is taken over the price of the unit when the day began. */
function sharpeOf({ candles }: Market, equity: Float64Array): number | null {
  const { timestamp, close, length } = candles;
  const dayOf = (index: number): number => Math.floor(timestamp[index] / DAY);
  const returns: number[] = [];
  for (let i = 1, before = 0; i < length; i++) {
    if (i + 1 < length && dayOf(i + 1) === dayOf(i)) continue;
    returns.push((equity[i] - equity[before]) / close[before]);
    before = i;
  }
  if (returns.length < FEWEST_DAYS) return null;

  const mean = returns.reduce((sum, value) => sum + value, 0) / returns.length;
  const variance = returns.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (returns.length - 1);
  const years = (dayOf(length - 1) - dayOf(1) + 1) / DAYS_PER_YEAR;
  return variance > 0 ? mean * Math.sqrt(returns.length / years / variance) : null;
}
