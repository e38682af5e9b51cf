import type { Forecast } from '@golddigger/forecast';
import { pause } from '../pause.js';
import { equityOf } from '../trading/equity.js';
import type { Market } from '../trading/market.js';
import { profitAt, takePositions } from '../trading/positions.js';
import { randomSignals } from '../trading/random-signals.js';
import { curveOf, type Curve } from './curves.js';
import { performanceOf, type Performance } from './performance.js';

const RUNS = 200;

/** The same rule on signals whose direction a coin chose. Each single figure is the median over the runs. */
export interface RandomBaseline extends Performance {
  runs: number;
  seed: number;
  trades: number;
  winRate: number | null;
  /** How many runs ended with at least the model's net result. */
  runsAsGood: number;
  curve: Curve;
  /** The 5th and 95th percentiles of equity at each of `curveTimes`. */
  band: { low: number[]; high: number[] };
}

interface Run extends Performance {
  trades: number;
  winRate: number | null;
  curve: Curve;
}

export async function randomBaseline(
  market: Market,
  forecasts: readonly Forecast[],
  {
    seed,
    horizon,
    modelNet,
    signal,
  }: { seed: number; horizon: number; modelNet: number; signal?: AbortSignal },
): Promise<RandomBaseline> {
  const signalsOf = randomSignals(forecasts, { seed, horizon });
  const runs: Run[] = [];
  while (runs.length < RUNS) {
    const closed = takePositions(market, signalsOf(runs.length)).filter(({ exit }) => exit);
    const wins = closed.filter((position) => position.exit && profitAt(position, position.exit.price) > 0);
    const equity = equityOf(market, closed);
    runs.push({
      ...performanceOf(market, equity),
      trades: closed.length,
      winRate: closed.length === 0 ? null : wins.length / closed.length,
      curve: curveOf(equity),
    });
    await pause(signal);
  }

  const median = (figure: Exclude<keyof Run, 'curve'>): number | null =>
    quantile(
      runs.flatMap((run) => run[figure] ?? []),
      0.5,
    ) ?? null;
  const along = (line: keyof Curve, share: number): number[] =>
    runs[0].curve[line].map(
      (_, point) =>
        quantile(
          runs.map(({ curve }) => curve[line][point]),
          share,
        ) ?? 0,
    );
  return {
    runs: RUNS,
    seed,
    net: median('net') ?? 0,
    maxDrawdown: median('maxDrawdown') ?? 0,
    sharpe: median('sharpe'),
    trades: median('trades') ?? 0,
    winRate: median('winRate'),
    runsAsGood: runs.filter(({ net }) => net >= modelNet).length,
    curve: { equity: along('equity', 0.5), drawdown: along('drawdown', 0.5) },
    band: { low: along('equity', 0.05), high: along('equity', 0.95) },
  };
}

function quantile(values: number[], share: number): number | undefined {
  return Float64Array.from(values)
    .sort()
    .at(Math.round(share * (values.length - 1)));
}
