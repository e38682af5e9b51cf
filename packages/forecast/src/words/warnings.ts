import {
  DAY,
  refuseMisspelt,
  timeframeDuration,
  timeZoneOffset,
  type CandleSeries,
} from '@golddigger/candles';
import { featureRows, FIRST_CLOCK_FEATURE, TRUE_RANGE_FEATURE } from '../direction/features.js';
import { checkIndex } from '../model/check-candles.js';
import { convertedFrom } from '../model/file-clock.js';
import type { Familiar, ForecastModel } from '../model/model.js';
import { fewCandlesNote, shortHistoryNote } from '../prediction/outlook-of.js';
import { isFormat3 } from '../range/range-model.js';
import { spacedIndices, counted } from '../regression/indices.js';
import { priceText, signedPercent, utcDay } from './figures.js';
import { describeDamage } from './describe-record.js';
import { otherGridMessage } from './grid-warning.js';

export interface Warning {
  kind:
    | 'synthetic'
    | 'constant'
    | 'unconverged'
    | 'old'
    | 'assumed-timeframe'
    | 'unfamiliar'
    | 'in-sample'
    | 'short-history'
    | 'uncovered'
    | 'other-grid'
    | 'damaged-data';
  message: string;
}

/** A model is old once both have gone by since its last candle. */
const OLD_AFTER = { days: 90, candles: 180 };
/**
 * Forecasts that vary by less than this share of a candle's usual range are one forecast. On gold the default
 * settings give 0.9 or more, and those of a tuner that found nothing to learn about 0.01.
 */
const CONSTANT_WITHIN = 0.1;
/** A dlib file keeps only means and deviations. Returns have heavy tails, hence the width. */
const FAMILIAR_DEVIATIONS = 8;
const FAMILIAR_PRICE_FACTOR = 1.5;

/** What a trader should know before trusting this model. `now` is for its age. */
export function modelWarnings(model: ForecastModel, { now }?: { now?: number }): Warning[];
export function modelWarnings(model: ForecastModel, options: { now?: number } = {}): Warning[] {
  refuseMisspelt(options, ['now']);
  const { now } = options;
  const warnings: Warning[] = [];
  const warn = (kind: Warning['kind'], message: string): unknown => warnings.push({ kind, message });
  const { span, timeframe } = model;

  if (model.synthetic)
    warn('synthetic', 'The model was trained on synthetic data. It knows nothing of a real market.');
  if (model.record?.edge && model.record.damage) warn('damaged-data', describeDamage(model.record.damage));
  const constant = constantOf(model);
  if (constant !== undefined) {
    warn(
      'constant',
      `The model predicts a constant, ${signedPercent(Math.expm1(constant), 3)}, whatever the market does, so its signals mean nothing. ` +
        'A tuner picks such settings when direction has nothing to learn. For a model that varies, train with a smaller epsilon or a larger C, or without the tuner file.',
    );
  }
  if (model.training?.converged === false)
    warn(
      'unconverged',
      'The fit stopped short of its tolerance. Train again with a smaller C or a larger tolerance.',
    );
  const oldAfter = Math.max(OLD_AFTER.days * DAY, OLD_AFTER.candles * timeframeDuration(timeframe));
  if (span && now !== undefined && now - span.to > oldAfter) {
    const age = counted(Math.floor((now - span.to) / DAY));
    warn(
      'old',
      `The model is old: its last candle, of ${utcDay(span.to)}, is ${age} days back. Train it on newer candles.`,
    );
  }
  const tooShort = isFormat3(model.range) && shortHistoryNote(model.range, model.horizon);
  if (tooShort) warn('short-history', tooShort);
  if (model.timeframeAssumed)
    warn(
      'assumed-timeframe',
      `A dlib model does not record its timeframe. This one is taken to be for ${timeframe} candles.`,
    );
  return warnings;
}

/** What a trader should know about the forecast for candle `index`, by default the last. */
export function marketWarnings(
  model: ForecastModel,
  candles: CandleSeries,
  {
    index,
    instrument,
  }?: {
    index?: number;
    instrument?: string;
  },
): Warning[];
export function marketWarnings(
  model: ForecastModel,
  candles: CandleSeries,
  options: { index?: number; instrument?: string } = {},
): Warning[] {
  refuseMisspelt(options, ['index', 'instrument']);
  const { index = candles.length - 1, instrument = model.instrument ?? 'xauusd' } = options;
  checkIndex(candles, index);
  const warnings: Warning[] = [];
  const known = candles.slice(0, index + 1);
  const otherGrid = otherGridMessage(model, known, instrument);
  if (otherGrid) warnings.push({ kind: 'other-grid', message: otherGrid });
  const strange = whatIsStrange(model, candles, index);
  if (strange) {
    const message = `The market is unlike anything the model was trained on: ${strange}. Trust its forecasts less.`;
    warnings.push({ kind: 'unfamiliar', message });
  }
  // The span is on the clock that the model was trained on.
  const zone = convertedFrom(model, known)?.zone ?? 'UTC';
  const time = candles.timestamp[index] + timeZoneOffset(zone, candles.timestamp[index]);
  if (model.span && time >= model.span.from && time < model.span.to) {
    const message = `The model was trained on candles up to ${utcDay(model.span.to)}, so it has seen what followed this one. Such forecasts look better than live ones will.`;
    warnings.push({ kind: 'in-sample', message });
  }
  if (index + 1 < model.history)
    warnings.push({ kind: 'short-history', message: fewCandlesNote(index + 1, model.history) });
  return warnings;
}

/** The one value that the model predicts, if it does. Predictions differ most at the support vectors. */
function constantOf({ direction: { svr, normalizer } }: ForecastModel): number | undefined {
  const probes = spacedIndices(0, svr.supportVectors.length, 50).map((index) => svr.supportVectors[index]);
  if (probes.length === 0) return svr.bias;
  const predictions = svr.predictBatch(probes);
  const variation = Math.max(...predictions) - Math.min(...predictions);
  return variation < CONSTANT_WITHIN * normalizer.means[TRUE_RANGE_FEATURE] ? predictions[0] : undefined;
}

function whatIsStrange(model: ForecastModel, candles: CandleSeries, index: number): string | undefined {
  const close = candles.close[index];
  const [lowest, highest] = model.familiar?.price ?? [0, Infinity];
  if (close < lowest / FAMILIAR_PRICE_FACTOR || close > highest * FAMILIAR_PRICE_FACTOR)
    return `the price is ${priceText(close)}, and it saw ${priceText(lowest)} to ${priceText(highest)}`;

  const [row] = featureRows(candles, [index]);
  const bounds = model.familiar?.features ?? boundsOfNormalizer(model);
  const outside = (feature: number): boolean =>
    row[feature] < bounds[feature][0] || row[feature] > bounds[feature][1];
  if (outside(TRUE_RANGE_FEATURE))
    return `it is ${row[TRUE_RANGE_FEATURE] < bounds[TRUE_RANGE_FEATURE][0] ? 'calmer' : 'more volatile'}`;
  if ([0, 1, 2, 3, 4].some(outside)) return 'one of the last five candles moved further';
  return [8, 9, 10].some(outside) ? 'the price has run further from its averages' : undefined;
}

function boundsOfNormalizer({ direction: { normalizer } }: ForecastModel): Familiar['features'] {
  return Array.from({ length: FIRST_CLOCK_FEATURE }, (_, feature) => {
    const reach = FAMILIAR_DEVIATIONS / normalizer.scales[feature];
    return [normalizer.means[feature] - reach, normalizer.means[feature] + reach];
  });
}
