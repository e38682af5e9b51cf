import type { Backtest, Performance } from '@golddigger/backtest';
import type { ForecastModel } from '@golddigger/forecast';

const figures = ({ net, maxDrawdown, sharpe }: Performance): Performance => ({ net, maxDrawdown, sharpe });
const iso = (time: number): string => new Date(time).toISOString();

/** `record` is the walk-forward one; the model file's own moves to `heldOut`. */
export function backtestToJSON(
  backtest: Backtest,
  { record: heldOut }: ForecastModel,
  files: { report?: string; trades?: string },
): object {
  const { record, tunedOnPeriod, untuned, trades, strategy, buyAndHold, random, refits, spread } = backtest;
  const { edge, direction, range, samples, span, damage } = record;
  const { winRate, pValue } = strategy;
  return {
    record: {
      edge,
      direction,
      range,
      tunedOnPeriod,
      damage,
      trades: { count: trades.length, ...figures(strategy), winRate, pValue },
    },
    backtest: {
      from: iso(span.from),
      to: iso(span.to),
      forecasts: samples,
      fits: refits.length,
      spread,
      buyAndHold: figures(buyAndHold),
      random: { ...figures(random), runs: random.runs, runsAsGood: random.runsAsGood },
      horizons: backtest.horizons,
      odds: backtest.odds,
      untuned,
      files,
    },
    heldOut: heldOut && {
      edge: heldOut.edge,
      direction: heldOut.direction,
      range: heldOut.range,
      damage: heldOut.damage,
    },
  };
}
