/**
 * What the report hands to its script. Prices are whole ticks and times are seconds. Neighbours are close, so most
 * columns hold small differences, which keeps the file at about 50 bytes a candle.
 */
export interface PageData {
  /** A tick is 10 to the minus this. */
  decimals: number;
  horizon: number;
  /** Of one candle, in seconds. */
  duration: number;
  candles: CandleColumns;
  trades: TradeColumns;
  curves: Curves;
}

export interface CandleColumns {
  /** Each less the one before. */
  timeSteps: number[];
  closeSteps: number[];
  /** The rest are less the candle's close. */
  open: number[];
  high: number[];
  low: number[];
  /** The 50, 80 and 95% levels forecast at that close. */
  up: number[][];
  down: number[][];
}

export interface TradeColumns {
  /** The index of the entry candle, less that of the trade before. */
  entrySteps: number[];
  /** The exit candle's index less the entry candle's. */
  held: number[];
  /** 1 bought and -1 sold. */
  direction: number[];
  /** Less the entry candle's close. */
  entryPrice: number[];
  net: number[];
  /** 1 if it left at the target, 0 at the deadline. */
  reached: number[];
}

export interface Curves {
  times: number[];
  model: { equity: number[]; drawdown: number[] };
  hold: { equity: number[]; drawdown: number[] };
  random: { equity: number[]; drawdown: number[]; low: number[]; high: number[] };
}
