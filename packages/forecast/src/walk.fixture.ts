import { CandleSeries, syntheticCandles } from '@golddigger/candles';
import { seededRandom } from '@golddigger/testing';

/**
 * Synthetic h1 candles whose log price walks with a deviation of 0.002 a candle. `pull(previousMove, hour)` adds to
 * a candle's mean move, and `wick(hour)` lowers its low without touching its close; all in deviations.
 */
export function walk({ count, seed = 1, pull = () => 0, wick = () => 0 }) {
  const { normal } = seededRandom(seed);
  const price = (level) => 2000 * Math.exp(0.002 * level);
  let level = 0;
  let move = 0;
  const rows = Array.from(syntheticCandles({ count, timeframe: 'h1' }).timestamp, (timestamp) => {
    const hour = new Date(timestamp).getUTCHours();
    const mean = pull(move, hour);
    const path = [level];
    for (let step = 0; step < 4; step++) path.push((level += mean / 4 + normal() / 2));
    move = level - path[0];
    const [high, low] = [Math.max(...path), Math.min(...path) - wick(hour)];
    return {
      timestamp,
      open: price(path[0]),
      high: price(high),
      low: price(low),
      close: price(level),
      volume: 1,
    };
  });
  return CandleSeries.from(rows);
}
