import type { Clock } from '@golddigger/providers';
import type { Reporter } from './context.js';
import type { Listener } from './listener.js';
import type { CandleSource, Subject } from './source.js';

/** `instrument` and `timeframe` default to the source's, else the model's, else gold's m15. */
export interface RunOptions extends Partial<Subject> {
  source: CandleSource;
  listeners?: readonly Listener[];
  /** A model file. Default: `defaultModelPath` of the timeframe. A live run reads it again when it changes. */
  model?: string;
  /** Ask minus bid, in price units. Default: the source's, else gold's usual one. */
  spread?: number;
  /** Each gets its chance of a touch. */
  prices?: readonly number[];
  /** Calendar files, besides the built-in releases and `events.csv` in `dataDir`. */
  events?: readonly string[];
  dataDir?: string;
  /** End after this many forecasts. Default 0, which is no limit. */
  maxPredictions?: number;
  /** Default: nothing is said. */
  reporter?: Reporter;
  /** How messages show a time. Default: UTC. */
  formatTime?(time: number): string;
  clock?: Clock;
  signal?: AbortSignal;
}
