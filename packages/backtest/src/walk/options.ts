import { refuseMisspelt, type CandleSeries } from '@golddigger/candles';
import { checkTraining, defaultHorizon, type FitOptions, type Tuning } from '@golddigger/forecast';
import { counted } from '../figures.js';
import { firstRefit } from './schedule.js';

/** Every forecast is held in memory beside its outcome, at about a kilobyte each. */
const MOST_CANDLES = 1_000_000;
const FEWEST_SCORED = 100;

export interface BacktestProgress {
  stage: 'walking forward' | 'confirming with default settings' | 'scoring';
  /** A rough share of the stage's work, from 0 to 1. */
  fraction: number;
}

export interface BacktestOptions extends Omit<FitOptions, 'onProgress'> {
  /** Ask minus bid, in price units. */
  spread: number;
  /** A tuner file's content. `settings` override it. */
  tuning?: Tuning;
  /** For the random signals; nothing else is random. Default 1. */
  seed?: number;
  onProgress?(progress: BacktestProgress): void;
}

/** Throws at once whatever `runBacktest` would say of these candles' number, or of the options. */
export function checkBacktest(candles: CandleSeries, options: BacktestOptions): void {
  refuseMisspelt(options, [
    'spread',
    'tuning',
    'seed',
    'onProgress',
    'timeframe',
    'horizon',
    'settings',
    'maxSamples',
    'instrument',
    'calendar',
    'grid',
    'timeZone',
    'damage',
    'synthetic',
    'threads',
    'signal',
  ]);
  const { timeframe, horizon = defaultHorizon(timeframe), maxSamples, spread, seed = 1 } = options;
  if (!(Number.isFinite(spread) && spread >= 0))
    throw new RangeError(`The spread must be 0 or more, in price units, not ${spread}.`);
  if (!Number.isInteger(seed)) throw new RangeError(`The seed must be a whole number, not ${seed}.`);
  if (candles.length > MOST_CANDLES) {
    throw new RangeError(
      `Too many candles for a backtest: ${counted(candles.length)}, and the limit is ${counted(MOST_CANDLES)}. Use a shorter history or a longer timeframe.`,
    );
  }
  const fewest = firstRefit(horizon) + FEWEST_SCORED + horizon;
  if (candles.length < fewest) {
    throw new RangeError(
      `Too few candles for a backtest: there are ${counted(candles.length)}, and it needs ${counted(fewest)}, of which the first ${counted(firstRefit(horizon))} only train. Use a longer history.`,
    );
  }
  checkTraining(candles, { timeframe, horizon, maxSamples });
}
