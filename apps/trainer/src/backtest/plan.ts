import { checkBacktest } from '@golddigger/backtest';
import type { CandleSeries } from '@golddigger/candles';
import { UsageError } from '@golddigger/cli';
import type { TrainOptions } from '@golddigger/forecast';
import type { BacktestFlags } from './flags.js';

const GOLD_SPREAD = 0.4;
/** Gold has not been this cheap since the 1970s, so a file of no known instrument that is holds something else. */
const LEAST_GOLD_PRICE = 200;

export interface BacktestPlan {
  spread: number;
  /** Nothing but their price says that the candles are gold's, and so that the default spread fits. */
  spreadGuessed: boolean;
  report?: string;
  trades?: string;
  /** Those of the two that were asked for. */
  outputs: string[];
}

/** Undefined when no backtest was asked for. Throws what the backtest would, before any long work. */
export function planBacktest(
  candles: CandleSeries,
  options: Omit<TrainOptions, 'onProgress'>,
  flags: BacktestFlags,
): BacktestPlan | undefined {
  if (!flags.backtest) return undefined;
  const { spread = GOLD_SPREAD, report, trades } = flags;
  checkBacktest(candles, { ...options, spread });

  const price = candles.close[candles.length - 1];
  const isGold = options.instrument ? options.instrument === 'xauusd' : price >= LEAST_GOLD_PRICE;
  if (flags.spread === undefined && !isGold) {
    throw new UsageError(
      `The default spread is gold's. Give your broker's for ${options.instrument ?? `a price of ${price}`} with --spread, in price units.`,
    );
  }
  const spreadGuessed = flags.spread === undefined && !options.instrument && !options.synthetic;
  return { spread, spreadGuessed, report, trades, outputs: [report ?? [], trades ?? []].flat() };
}
