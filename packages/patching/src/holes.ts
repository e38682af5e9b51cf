import {
  CandleSeries,
  findHoles,
  timeframeDuration,
  utcGrid,
  type Hole,
  type HoleOptions,
} from '@golddigger/candles';
import type { TimeWindow } from './window.js';

/** The holes inside a window whose ends lie on the grid, those at either end included. */
export function holesWithin(candles: CandleSeries, { from, to }: TimeWindow, options: HoleOptions): Hole[] {
  if (from >= to) return [];
  const sentinels = [from - timeframeDuration(options.timeframe), to].map((timestamp) => ({
    timestamp,
    open: 1,
    high: 1,
    low: 1,
    close: 1,
    volume: 0,
  }));
  return findHoles(candles.between(from, to).merge(CandleSeries.from(sentinels)), {
    ...options,
    grid: utcGrid(options.timeframe),
  });
}

export function unexplained(holes: Hole[]): Hole[] {
  return holes.filter((hole) => !hole.holiday);
}
