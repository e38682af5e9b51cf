import { drawdownsOf } from './performance.js';

const MOST_POINTS = 1000;

/** Equity at each of the backtest's `curveTimes`, and the deepest drawdown since the time before. */
export interface Curve {
  equity: number[];
  drawdown: number[];
}

/** Evenly spaced candle indices, with the first and the last. */
export function curveIndices(length: number): number[] {
  const count = Math.min(length, MOST_POINTS);
  return Array.from({ length: count }, (_, point) => Math.round((point * (length - 1)) / (count - 1)));
}

export function curveOf(equity: Float64Array): Curve {
  const indices = curveIndices(equity.length);
  const falls = drawdownsOf(equity);
  return {
    equity: indices.map((index) => equity[index]),
    drawdown: indices.map((index, point) =>
      Math.max(...falls.subarray(point === 0 ? 0 : indices[point - 1] + 1, index + 1)),
    ),
  };
}
