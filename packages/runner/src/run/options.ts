import { refuseMisspelt } from '@golddigger/candles';
import { checkUntil, type FollowedModel } from '@golddigger/forecast';
import { SettingsError, type Clock } from '@golddigger/providers';
import type { Reporter } from './context.js';
import type { Questions } from './deadlines.js';
import type { Listener } from './listener.js';
import type { CandleSource, Subject } from './source.js';

/** A model that may change while the run lasts, and the file that it is in. */
export interface ModelFile extends FollowedModel {
  readonly path: string;
}

/** `instrument` and `timeframe` default to the source's, else the model's, else gold's m15. */
export interface RunOptions extends Partial<Subject>, Questions {
  source: CandleSource;
  listeners?: readonly Listener[];
  /** A model file. Default: `defaultModelPath` of the timeframe. A live run reads it again when it changes. */
  model?: string | ModelFile;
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

export function checkOptions(options: RunOptions): void {
  refuseMisspelt(options, [
    ...([
      'source',
      'listeners',
      'model',
      'instrument',
      'timeframe',
      'spread',
      'prices',
      'until',
      'stop',
      'target',
    ] as const),
    ...(['events', 'dataDir', 'maxPredictions', 'reporter', 'formatTime', 'clock', 'signal'] as const),
  ]);
  const { maxPredictions = 0, until = [], stop, target } = options;
  if (!(Number.isInteger(maxPredictions) && maxPredictions >= 0))
    throw new RangeError(`maxPredictions must be a whole number, 0 or more, not ${maxPredictions}.`);
  if (!Array.isArray(until)) throw new TypeError("until must be a list, such as ['day'].");
  for (const deadline of until) if (typeof deadline === 'string') checkUntil(deadline);
  if (stop !== undefined && stop === target)
    throw new SettingsError(`The stop and the target are both ${stop}. They must differ.`);
}

/** The prices that get a chance of a touch. A stop or a target that is given alone is one of them. */
export function pricesOf({ prices, stop, target }: RunOptions): readonly number[] | undefined {
  const given = [stop, target].filter((price) => price !== undefined);
  return given.length === 1 ? [...(prices ?? []), ...given] : prices;
}
