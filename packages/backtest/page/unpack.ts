import type { UTCTimestamp } from 'lightweight-charts';
import type { PageData } from '../src/report/page-data.js';

export interface ChartCandle {
  time: UTCTimestamp;
  open: number;
  high: number;
  low: number;
  close: number;
  /** The 50, 80 and 95% levels forecast at its close. */
  up: number[];
  down: number[];
}

export interface ChartTrade {
  /** Candle indices. */
  entry: number;
  exit: number;
  bought: boolean;
  entryPrice: number;
  exitPrice: number;
  net: number;
  reachedTarget: boolean;
}

export interface History extends Pick<PageData, 'decimals' | 'horizon' | 'duration'> {
  candles: ChartCandle[];
  trades: ChartTrade[];
}

export function unpack({ candles, trades, decimals, horizon, duration }: PageData): History {
  const price = (ticks: number): number => ticks / 10 ** decimals;
  const times = runningSums(candles.timeSteps);
  const closes = runningSums(candles.closeSteps);
  return {
    decimals,
    horizon,
    duration,
    candles: closes.map((close, i) => ({
      time: times[i] as UTCTimestamp,
      open: price(close + candles.open[i]),
      high: price(close + candles.high[i]),
      low: price(close + candles.low[i]),
      close: price(close),
      up: candles.up.map((level) => price(close + level[i])),
      down: candles.down.map((level) => price(close + level[i])),
    })),
    trades: runningSums(trades.entrySteps).map((entry, i) => ({
      entry,
      exit: entry + trades.held[i],
      bought: trades.direction[i] === 1,
      entryPrice: price(closes[entry] + trades.entryPrice[i]),
      exitPrice: price(closes[entry] + trades.entryPrice[i] + trades.direction[i] * trades.net[i]),
      net: price(trades.net[i]),
      reachedTarget: trades.reached[i] === 1,
    })),
  };
}

function runningSums(steps: number[]): number[] {
  let sum = 0;
  return steps.map((step) => (sum += step));
}
