import { refuseMisspelt, type CandleGrid, type CandleSeries, type Timeframe } from '@golddigger/candles';
import { forwardFolds, type Fold } from '@golddigger/svm';
import { checkCount } from '../../regression/indices.js';
import { WARM_UP } from '../features.js';
import { defaultHorizon } from '../labels.js';
import { buildSamples, type Samples } from '../samples.js';
import { defaultSettings, labelScale } from '../settings.js';
import { rangesFor, type TuningRanges } from './ranges.js';

export interface TuningPlanOptions {
  timeframe: Timeframe;
  /** In candles. Default `defaultHorizon(timeframe)`. */
  horizon?: number;
  /** Tune on this many evenly spaced samples; 0 takes all, up to 200,000. Default 5000. */
  maxSamples?: number;
  /** Whose days h4 and d1 candles divide, which sets their hour and weekday. Default: as `findGrid` finds. */
  grid?: CandleGrid;
  /** From 2 to 20. Default 3. */
  folds?: number;
  /** Those left out are derived from the samples. */
  ranges?: Partial<TuningRanges>;
}

/** Everything that decides the score of a trial. */
export interface TuningPlan {
  samples: Samples;
  /** Forward in time. No training label looks past the first candle that its fold tests. */
  folds: Fold[];
  ranges: TuningRanges;
  /** The solver's tolerance, scaled to the labels. */
  tolerance: number;
  /** The mean squared error of always predicting zero, on the samples that the folds test. */
  baselineMse: number;
}

const MAX_SAMPLES = 200_000;
const MAX_FOLDS = 20;
const FEWEST_TO_TRAIN_ON = 10;

/** Prepares a search, quickly. Every mistake in the options or the candles is found here. */
export function planTuning(candles: CandleSeries, options: TuningPlanOptions): TuningPlan {
  refuseMisspelt(options, ['timeframe', 'horizon', 'maxSamples', 'grid', 'folds', 'ranges']);
  const { timeframe, horizon = defaultHorizon(timeframe), maxSamples = 5000, folds: foldCount = 3 } = options;
  checkCount('The number of folds', foldCount, 2, MAX_FOLDS);
  const available = candles.length - WARM_UP - horizon;
  if (Math.min(available, maxSamples || Infinity) > MAX_SAMPLES)
    throw new RangeError(
      `Too many samples to tune on; the limit is ${MAX_SAMPLES}. Take a subset, as with --tuning-samples 20000.`,
    );

  const samples = buildSamples(candles, { timeframe, horizon, maxSamples, grid: options.grid });
  const count = samples.rows.length;
  // The horizon counts candles, and the gap counts samples, which lie at least `stride` candles apart.
  const stride = Math.floor((available - 1) / (count - 1)) || 1;
  const gap = Math.ceil(horizon / stride);
  const needed = (foldCount + 1) * (FEWEST_TO_TRAIN_ON + gap);
  if (count < needed) {
    const cure = count < available ? 'Raise --tuning-samples' : 'Use a longer history';
    throw new RangeError(
      `Too few samples: there are ${count}, and ${foldCount} folds need ${needed}. ${cure}, or use fewer folds.`,
    );
  }

  const folds = forwardFolds(count, { folds: foldCount, gap });
  const { tolerance } = defaultSettings(samples.labels);
  const baselineMse = labelScale(samples.labels.subarray(folds[0].test[0])) ** 2;
  if (baselineMse === 0) throw new RangeError('The price never moves in the candles that the folds test.');
  return { samples, folds, ranges: rangesFor(samples, options.ranges ?? {}), tolerance, baselineMse };
}
