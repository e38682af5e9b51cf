import { CandleSeries, syntheticCandles } from '@golddigger/candles';
import { marketOf } from './trading/market.js';

export const HOUR = 3_600_000;
/** A Tuesday. Gold's break that day is 22:00 to 23:00 UTC. */
export const TUESDAY = Date.UTC(2024, 0, 9);

/** An h1 market from rows of `[hours after TUESDAY, open, high, low, close]`. */
export function marketFrom(rows, spread = 1) {
  const candles = rows.map(([hour, open, high, low, close]) => ({
    timestamp: TUESDAY + hour * HOUR,
    ...{ open, high, low, close, volume: 1 },
  }));
  return marketOf(CandleSeries.from(candles), { timeframe: 'h1', spread });
}

export const randomWalk = (count, seed = 1) => syntheticCandles({ count, seed, timeframe: 'h1' });

/** The same walk, but each candle also repeats this share of the move before it. */
export function withMomentum(candles, share) {
  let [before, move] = [candles.open[0], 0];
  return CandleSeries.from(
    Array.from(candles, (candle) => {
      const open = before;
      const scale = open / candle.open;
      move = Math.log(candle.close / candle.open) + share * move;
      const close = (before = open * Math.exp(move));
      const [high, low] = [Math.max(candle.high * scale, close), Math.min(candle.low * scale, close)];
      return { ...candle, open, high, low, close };
    }),
  );
}
