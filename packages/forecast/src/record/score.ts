import type { Span } from '../direction/samples.js';
import type { Levels } from '../range/levels.js';

/** A margin of error: a 95% interval that allows for overlapping horizons. */
export type Interval = [low: number, high: number];

export interface LevelsScore {
  /** How many scored forecasts had levels. */
  count: number;
  /** How often the price stayed within each level, highs and lows together. */
  coverage: Levels;
  interval: Record<keyof Levels, Interval>;
  /** The coverage of the highs, and of the lows, alone. */
  up: Levels;
  down: Levels;
  /** The levels that have held less often than they promise, by more than luck explains. */
  short: (keyof Levels)[];
  /** The same for the forecasts that spanned a scheduled release, and a weekend or a holiday, where there are any. */
  groups?: Partial<Record<'releases' | 'weekends', LevelsScore>>;
}

export interface SignalsScore {
  /** How many scored forecasts said buy or sell. */
  count: number;
  /** The share for which the close at the deadline had moved that way, before costs. */
  hitRate: number;
  interval: Interval;
}

/** How forecasts have done since they were made. Each is counted under one of the first four. */
export interface Score {
  scored: number;
  /** The candles do not reach their deadline yet. */
  pending: number;
  /** Candles of their horizon are missing. */
  missing: number;
  /** Their close is not that of their candle. */
  mismatched: number;
  /** The first and last scored candle. */
  span: Span | null;
  range: LevelsScore | null;
  signals: SignalsScore | null;
  /** Some came from a model trained on made-up candles. */
  synthetic: boolean;
}
