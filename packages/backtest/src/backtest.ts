import { findGrid, type CandleGrid, type CandleSeries, type Timeframe } from '@golddigger/candles';
import { defaultHorizon, type Forecast, type RangeLevels } from '@golddigger/forecast';
import { curveIndices, curveOf, type Curve } from './statistics/curves.js';
import { scoreHorizons, scoreOdds, type HorizonScore, type OddsScore } from './statistics/horizons.js';
import { performanceOf, type Performance } from './statistics/performance.js';
import { periodsOf, type Period } from './statistics/periods.js';
import { randomBaseline, type RandomBaseline } from './statistics/random-baseline.js';
import { sideCoverage } from './statistics/side-coverage.js';
import { strategyResult, type StrategyResult } from './statistics/strategy.js';
import { buyAndHoldEquity, equityOf } from './trading/equity.js';
import { marketOf } from './trading/market.js';
import { takePositions } from './trading/positions.js';
import { closedTrades, openProfit, type Trade } from './trading/trades.js';
import { checkBacktest, type BacktestOptions } from './walk/options.js';
import { scoredWalk, type Scores } from './walk/scored-walk.js';
import type { Refit } from './walk/walk-forward.js';

export interface Backtest extends Scores {
  timeframe: Timeframe;
  horizon: number;
  instrument?: string;
  /** That of the whole history, by which holes are counted. Each fit learns its own from the candles before it. */
  grid?: CandleGrid;
  synthetic: boolean;
  spread: number;
  /** The candles under test: all but the first, which only train. */
  candles: CandleSeries;
  /** One for each of `candles`. */
  forecasts: Forecast[];
  refits: Refit[];
  /** The record's coverage, for highs and lows apart. */
  sideCoverage: RangeLevels;
  /** The coverage for deadlines from one candle to five days. `runBacktest` always gives it. */
  horizons?: HorizonScore[];
  /** How well the odds of a trade held for those deadlines. Absent where the history is too short to tell. */
  odds?: OddsScore;
  trades: Trade[];
  strategy: StrategyResult;
  buyAndHold: Performance & { curve: Curve };
  random: RandomBaseline;
  /** The starts of the candles, at most 1,000, at whose closes the curves are given. */
  curveTimes: number[];
  periods: Period[];
}

/**
 * Walks forward through bid candles, refitting on the past alone, then scores the forecasts and trades their
 * signals. Rejects with the signal's reason when aborted. The result does not depend on the number of threads.
 */
export async function runBacktest(history: CandleSeries, options: BacktestOptions): Promise<Backtest> {
  checkBacktest(history, options);
  const { timeframe, horizon = defaultHorizon(timeframe), instrument, synthetic = false } = options;
  const { spread, seed = 1, signal, onProgress } = options;
  const { outcomes, answers, ...walk } = await scoredWalk(history, { ...options, horizon });

  onProgress?.({ stage: 'scoring', fraction: 0 });
  const candles = history.slice(-walk.forecasts.length);
  const { grid = findGrid(history, options) } = options;
  const market = marketOf(candles, { ...options, grid });
  const positions = takePositions(market, (index) => walk.forecasts[index]);
  const trades = closedTrades(market, positions);
  const [equity, buyAndHold] = [equityOf(market, positions), buyAndHoldEquity(market)];
  const strategy = strategyResult(market, equity, trades, horizon);
  const random = await randomBaseline(market, walk.forecasts, {
    seed,
    horizon,
    modelNet: strategy.net,
    signal,
  });
  const periods = await periodsOf(market, { positions, equity, buyAndHold, outcomes }, { horizon, signal });
  onProgress?.({ stage: 'scoring', fraction: 1 });

  return {
    ...{ timeframe, horizon, instrument, grid, synthetic, spread, candles },
    ...walk,
    sideCoverage: sideCoverage(outcomes),
    horizons: scoreHorizons(answers, timeframe),
    odds: scoreOdds(answers),
    trades,
    strategy: { ...strategy, openNet: openProfit(market, positions) },
    buyAndHold: { ...performanceOf(market, buyAndHold), curve: curveOf(buyAndHold) },
    random,
    curveTimes: curveIndices(candles.length).map((index) => candles.timestamp[index]),
    periods,
  };
}
