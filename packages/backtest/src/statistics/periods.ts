import { DAY } from '@golddigger/candles';
import { scoreOutcomes, type DirectionScore, type Outcome, type RangeScore } from '@golddigger/forecast';
import { utcDay } from '../figures.js';
import { pause } from '../pause.js';
import type { Market } from '../trading/market.js';
import type { Position } from '../trading/positions.js';

const MOST_PERIODS = 30;

/** A UTC day, week, month, quarter or year of the test: the shortest that gives at most 30 of them, else years. */
export interface Period {
  name: string;
  /** The start of its first candle. */
  from: number;
  candles: number;
  /** Those that closed in it. */
  trades: number;
  /** The changes in equity, which add up to the totals. */
  net: number;
  buyAndHoldNet: number;
  /** Absent when none of its forecasts has an outcome yet. */
  direction?: DirectionScore;
  range?: RangeScore;
}

export interface Ledger {
  positions: readonly Position[];
  equity: Float64Array;
  buyAndHold: Float64Array;
  /** By candle index, like the rest. */
  outcomes: readonly Outcome[];
}

/** Weeks start on Sunday, as trading does. */
const NAMERS: ((date: Date) => string)[] = [
  (date) => utcDay(date.getTime()),
  (date) => `Week of ${utcDay(date.getTime() - date.getUTCDay() * DAY)}`,
  (date) => utcDay(date.getTime()).slice(0, 7),
  (date) => `${date.getUTCFullYear()} Q${Math.floor(date.getUTCMonth() / 3) + 1}`,
  (date) => `${date.getUTCFullYear()}`,
];

export async function periodsOf(
  market: Market,
  { positions, equity, buyAndHold, outcomes }: Ledger,
  { horizon, signal }: { horizon: number; signal?: AbortSignal },
): Promise<Period[]> {
  const periods: Period[] = [];
  for (const { name, start, end } of divide(market)) {
    const change = (values: Float64Array): number => values[end - 1] - (start === 0 ? 0 : values[start - 1]);
    const scored = outcomes.slice(start, end);
    const record = scored.length === 0 ? undefined : scoreOutcomes(scored, { horizon });
    periods.push({
      name,
      from: market.candles.timestamp[start],
      candles: end - start,
      trades: positions.filter(({ exit }) => exit && exit.index >= start && exit.index < end).length,
      net: change(equity),
      buyAndHoldNet: change(buyAndHold),
      direction: record?.direction,
      range: record?.range,
    });
    await pause(signal);
  }
  return periods;
}

interface Part {
  name: string;
  start: number;
  end: number;
}

function divide({ candles }: Market): Part[] {
  let parts: Part[] = [];
  for (const nameOf of NAMERS) {
    parts = [];
    for (let start = 0; start < candles.length;) {
      const time = candles.timestamp[start];
      const end = candles.countBefore((Math.floor(time / DAY) + 1) * DAY);
      const [name, last] = [nameOf(new Date(time)), parts.at(-1)];
      if (last?.name === name) last.end = end;
      else parts.push({ name, start, end });
      start = end;
    }
    if (parts.length <= MOST_PERIODS) break;
  }
  return parts;
}
