import type { Calendar } from '@golddigger/calendar';
import { refuseMisspelt, type CandleGrid, type CandleSeries, type Timeframe } from '@golddigger/candles';
import { WARM_UP } from '../direction/features.js';
import { defaultHorizon, MAX_HORIZON } from '../direction/labels.js';
import type { Tuning } from '../direction/tuning/tuning.js';
import { counted, checkCount } from '../regression/indices.js';
import type { SvrSettings } from '../regression/settings.js';

/** The most samples that one fit takes. Time grows with their square. */
export const MAX_SAMPLES = 1_000_000;

export interface TrainingProgress {
  stage: 'held-out test' | 'direction' | 'range';
  /** A rough share of all the work, from 0 to 1. */
  fraction: number;
}

export interface FitOptions {
  timeframe: Timeframe;
  /** In candles. Default `defaultHorizon(timeframe)`. */
  horizon?: number;
  /** For the direction model. Those left out are scaled to the labels being fitted. */
  settings?: Partial<SvrSettings>;
  /** Fit the direction model on this many evenly spaced samples. Default 0, which takes all. */
  maxSamples?: number;
  /** Recorded in the model. */
  instrument?: string;
  /** The releases that the range levels learn from. Default `builtInCalendar()`. */
  calendar?: Calendar;
  /** Sets the deadlines and the clock features. Default: learnt from the candles, by `findGrid`. */
  grid?: CandleGrid;
  /** The zone that the candles were read in, which helps to learn their grid. */
  timeZone?: string;
  /** What `readCandles` found that could fake an edge; it goes into the record. Default: `findDamage` of the candles. */
  damage?: string[];
  /** Recorded in the model, and shown wherever it is used. */
  synthetic?: boolean;
  /** Default: every core. The model does not depend on it. */
  threads?: number;
  signal?: AbortSignal;
  onProgress?(progress: TrainingProgress): void;
}

export interface TrainOptions extends FitOptions {
  /** A tuner file's content. `settings` override it. */
  tuning?: Tuning;
  /** Default true. Without a holdout the model has neither a record nor range levels. */
  holdout?: boolean;
}

/** The fewest candles that `trainForecaster` takes, with or without a holdout. */
function fewestToTrain(horizon: number, holdout: boolean): number {
  return holdout ? Math.ceil(1.25 * fewestToFit(horizon)) + 2 * horizon : WARM_UP + horizon + 20;
}

/** The fewest candles that `fitForecaster` takes. */
export function fewestToFit(horizon: number): number {
  return WARM_UP + 60 + 5 * horizon;
}

/** Throws at once whatever `trainForecaster` would say of these candles' number, or of the options. */
export function checkTraining(candles: CandleSeries, options: TrainOptions): void {
  refuseMisspelt(options, [
    'tuning',
    'holdout',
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
    'onProgress',
  ]);
  const { timeframe, horizon = defaultHorizon(timeframe), holdout = true } = options;
  checkLimits(candles, options);
  const fewest = fewestToTrain(horizon, holdout);
  if (candles.length >= fewest) return;
  const cure =
    candles.length >= fewestToTrain(horizon, false) ? ', or train without a record (--no-holdout)' : '';
  throw new RangeError(
    `Too few candles: there are ${counted(candles.length)}, and training needs at least ${counted(fewest)}. Use a longer history${cure}.`,
  );
}

export function checkLimits(candles: CandleSeries, options: FitOptions): void {
  const { timeframe, horizon = defaultHorizon(timeframe), maxSamples = 0 } = options;
  if (options.grid && options.grid.timeframe !== timeframe)
    throw new RangeError(`The grid is one of ${options.grid.timeframe} candles, not ${timeframe}.`);
  checkCount('The horizon', horizon, 1, MAX_HORIZON);
  if (maxSamples !== 0) checkCount('maxSamples', maxSamples, 2);
  const samples = Math.min(candles.length - WARM_UP - horizon, maxSamples || Infinity);
  if (samples > MAX_SAMPLES) {
    throw new RangeError(
      `Too many samples: ${counted(samples)}, and the limit is ${counted(MAX_SAMPLES)}. Train on an evenly spaced subset, as with --max-samples 100000.`,
    );
  }
}
