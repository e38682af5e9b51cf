import { builtInCalendar } from '@golddigger/calendar';
import { findGrid, gridCalendar, refuseMisspelt, type CandleSeries } from '@golddigger/candles';
import { featureRows, FIRST_CLOCK_FEATURE } from '../direction/features.js';
import { defaultHorizon, labelAt } from '../direction/labels.js';
import { sampleIndices, spanOf } from '../direction/samples.js';
import { defaultSettings } from '../direction/settings.js';
import { fitRange } from '../range/fit-range.js';
import { timelineOf } from '../range/timeline.js';
import { inBatches } from '../regression/in-batches.js';
import { fitRegressor, type FitControl } from '../regression/regressor.js';
import type { SvrSettings } from '../regression/settings.js';
import { assembleModel } from './assemble.js';
import type { Familiar, ForecastModel } from './model.js';
import { checkLimits, fewestToFit, type FitOptions, type TrainingProgress } from './options.js';

/** Roughly how the time divides between the two models. */
const DIRECTION_SHARE = 0.85;

/**
 * Fits the direction model, and fits and calibrates the range model, with no record. It sees only the candles given:
 * a sample whose horizon runs past them is left out, so a slice of the past needs no further purging.
 */
export async function fitForecaster(candles: CandleSeries, options: FitOptions): Promise<ForecastModel> {
  refuseMisspelt(options, [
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
  const { timeframe, horizon = defaultHorizon(timeframe) } = options;
  checkLimits(candles, options);
  if (candles.length < fewestToFit(horizon)) {
    throw new RangeError(
      `Too few candles: there are ${candles.length}, and a fit needs at least ${fewestToFit(horizon)}. Use a longer history.`,
    );
  }
  const { grid = findGrid(candles, options), instrument = 'xauusd', calendar = builtInCalendar() } = options;
  const model = await fitDirection(candles, within({ ...options, grid }, 0, DIRECTION_SHARE));
  const control = controlOf(within(options, DIRECTION_SHARE, 1), 'range');
  const range = await fitRange(
    candles,
    { timeline: timelineOf(grid, instrument, calendar), horizon },
    control,
  );
  return assembleModel({ ...model, range });
}

/** A model with no range levels. */
export async function fitDirection(candles: CandleSeries, options: FitOptions): Promise<ForecastModel> {
  const {
    timeframe,
    horizon = defaultHorizon(timeframe),
    maxSamples = 0,
    instrument,
    synthetic = false,
    grid = findGrid(candles, options),
  } = options;
  const { wallTime } = gridCalendar(grid, instrument ?? 'xauusd');
  const indices = sampleIndices(candles, horizon, maxSamples);
  const rows = await inBatches(indices, options, (batch) => featureRows(candles, batch, wallTime));
  const labels = await inBatches(indices, options, (batch) =>
    batch.map((index) => labelAt(candles, index, horizon)),
  );
  const settings = overridden(defaultSettings(labels), options.settings);
  const control = controlOf(options, 'direction');
  const { converged, ...direction } = await fitRegressor(rows, Float64Array.from(labels), settings, control);
  return assembleModel({
    timeframe,
    horizon,
    instrument,
    grid,
    synthetic,
    span: spanOf(candles),
    training: { samples: rows.length, settings, converged },
    familiar: familiarOf(rows, candles),
    direction,
  });
}

/** Unlike a spread, lets no `undefined` replace a value. */
export function overridden(base: SvrSettings, changes: Partial<SvrSettings> = {}): SvrSettings {
  const { c = base.c, epsilon = base.epsilon, gamma = base.gamma, tolerance = base.tolerance } = changes;
  return { c, epsilon, gamma, tolerance };
}

/** The same options, for a step that covers this part of the progress. */
export function within(
  options: FitOptions,
  from: number,
  to: number,
  name?: TrainingProgress['stage'],
): FitOptions {
  return {
    ...options,
    onProgress: ({ stage, fraction }) =>
      options.onProgress?.({ stage: name ?? stage, fraction: from + (to - from) * fraction }),
  };
}

function controlOf(
  { threads, signal, onProgress }: FitOptions,
  stage: TrainingProgress['stage'],
): FitControl {
  return { threads, signal, onFraction: (fraction) => onProgress?.({ stage, fraction }) };
}

function familiarOf(rows: Float64Array[], { close }: CandleSeries): Familiar {
  const extent = (count: number, value: (index: number) => number): [number, number] => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0; i < count; i++) {
      low = Math.min(low, value(i));
      high = Math.max(high, value(i));
    }
    return [low, high];
  };
  return {
    features: Array.from({ length: FIRST_CLOCK_FEATURE }, (_, feature) =>
      extent(rows.length, (i) => rows[i][feature]),
    ),
    price: extent(close.length, (i) => close[i]),
  };
}
