import { builtInCalendar, type Calendar } from '@golddigger/calendar';
import { gridCalendar, refuseMisspelt, timeframeDuration, type CandleSeries } from '@golddigger/candles';
import { featureRows, WARM_UP } from '../direction/features.js';
import type { Action, Forecast } from '../prediction/forecast.js';
import { outlookOf } from '../prediction/outlook-of.js';
import { rangeUntil, touchesOf } from '../prediction/outlook.js';
import { reachOf } from '../prediction/touch.js';
import { exposureAfter, type Exposure } from '../range/exposure.js';
import { frozenRanges, type FrozenPrediction } from '../range/frozen/frozen-ranges.js';
import { priceLevels, QUANTILES } from '../range/levels.js';
import { isFormat3 } from '../range/range-model.js';
import { pacesOf } from '../range/steps.js';
import { timelineOf } from '../range/timeline.js';
import { spacedIndices } from '../regression/indices.js';
import { predictRows } from '../regression/regressor.js';
import { checkIndex, checkTimeframe } from './check-candles.js';
import { asTrained } from './file-clock.js';
import { gridOf, takesGridOfCandles, trainedGrid } from './model-grid.js';
import type { ForecastModel } from './model.js';
import { checkPrices } from './price-scale.js';

export interface ForecastOptions {
  /** In price units. */
  spread: number;
  /** The present, for `stale`. Without it nothing is stale. */
  now?: number;
  /** Whose market hours set the deadline. Default: the model's instrument, else gold. */
  instrument?: string;
  /** The releases to allow for. Default `builtInCalendar()`. */
  calendar?: Calendar;
  /** Each gets its chance in `touches`, if the model has range levels. */
  prices?: readonly number[];
  /** Forecast prices of another order of size than the model's too. They are refused by default. */
  anyPrice?: boolean;
  /** For large batches. Default: every core. */
  threads?: number;
}

/** The forecast at the close of candle `index`, by default the last. It needs `WARM_UP` candles before it. */
export function forecastCandle(
  model: ForecastModel,
  candles: CandleSeries,
  { index, ...options }: ForecastOptions & { index?: number },
): Forecast;
export function forecastCandle(
  model: ForecastModel,
  candles: CandleSeries,
  given: ForecastOptions & { index?: number },
): Forecast {
  refuseMisspelt(given, [
    'spread',
    'now',
    'instrument',
    'calendar',
    'prices',
    'anyPrice',
    'threads',
    'index',
  ]);
  const { index = candles.length - 1, ...options } = given;
  checkIndex(candles, index);
  checkTimeframe(model, candles, index);
  return forecastAt(model, candles, [index], options)[0];
}

/** What `forecastCandle` gives for each index from `from` up to, but not including, `to`, only faster. */
export function forecastCandles(
  model: ForecastModel,
  candles: CandleSeries,
  { from, to, ...options }: ForecastOptions & { from?: number; to?: number },
): Forecast[];
export function forecastCandles(
  model: ForecastModel,
  candles: CandleSeries,
  given: ForecastOptions & { from?: number; to?: number },
): Forecast[] {
  refuseMisspelt(given, [
    'spread',
    'now',
    'instrument',
    'calendar',
    'prices',
    'anyPrice',
    'threads',
    'from',
    'to',
  ]);
  const { from = WARM_UP, to = candles.length, ...options } = given;
  if (to <= from) return [];
  checkIndex(candles, from);
  checkIndex(candles, to - 1);
  checkTimeframe(model, candles, to - 1);
  return forecastAt(model, candles, spacedIndices(from, to), options);
}

export function forecastAt(
  model: ForecastModel,
  candles: CandleSeries,
  indices: readonly number[],
  options: ForecastOptions,
): Forecast[] {
  const { spread, now = -Infinity, instrument = model.instrument ?? 'xauusd', anyPrice, threads } = options;
  const { calendar = builtInCalendar(), prices } = options;
  if (!(spread >= 0 && spread < Infinity))
    throw new RangeError(`The spread must be 0 or more, not ${spread}.`);
  const { timeframe, record } = model;
  const grid = trainedGrid(model);
  if (!anyPrice) for (const index of indices) checkPrices(model, candles, { index });
  const trained = gridCalendar(gridOf(model, candles, { instrument }), instrument);
  const seen = asTrained(model, candles, indices);
  const rows = featureRows(seen.candles, seen.indices, gridCalendar(grid, instrument).wallTime);
  const logReturns = predictRows(model.direction, rows, threads);
  const horizons = indices.map((index) => {
    const hours = takesGridOfCandles(model)
      ? gridCalendar(gridOf(model, candles.slice(0, index + 1), { instrument }), instrument)
      : trained;
    // A candle that is off the grid stands for the one that holds most of it.
    const middle = candles.timestamp[index] + timeframeDuration(timeframe) / 2;
    const exposure = exposureAfter(middle, model, hours, calendar);
    const exitBy = hours.lastOpen(exposure.deadline);
    return { ...exposure, exitBy, stale: now >= hours.trueTime(exitBy) };
  });
  const levels = levelsAt(model, candles, indices, horizons, { instrument, calendar, threads });

  return indices.map((index, i) => {
    const close = candles.close[index];
    const targetPrice = close * Math.exp(logReturns[i]);
    const action = actionFor(targetPrice - close, spread);
    const reach = prices && reachOf({ close, ...levels[i] });
    return {
      timestamp: candles.timestamp[index],
      close,
      logReturn: logReturns[i],
      targetPrice,
      action,
      ...horizons[i],
      ...levels[i],
      ...(reach && { touches: touchesOf(reach, prices) }),
      unproven: action !== 'HOLD' && !(record?.edge && !record.damage),
      synthetic: model.synthetic,
    };
  });
}

type LevelFields = Pick<Forecast, 'range' | 'expectedRange' | 'reach'>;

/** Format 3 answers as `forecastRange` does for the same deadline. Empty for a model with no levels. */
function levelsAt(
  model: ForecastModel,
  candles: CandleSeries,
  indices: readonly number[],
  horizons: readonly (Exposure & { deadline: number })[],
  { instrument, calendar, threads }: { instrument: string; calendar: Calendar; threads?: number },
): LevelFields[] {
  const { range: own, timeframe, horizon } = model;
  if (!own) return [];
  if (!isFormat3(own)) {
    const seen = asTrained(model, candles, indices);
    const grid = trainedGrid(model);
    const frozen = frozenRanges(
      own,
      { grid, candles: seen.candles, threads, timeframe, horizon },
      seen.indices,
      horizons,
    );
    return frozen.map((prediction, i) => inPrices(prediction, candles.close[indices[i]]));
  }
  const timeline = timelineOf(gridOf(model, candles, { instrument }), instrument, calendar);
  return pacesOf(own, timeline, candles, indices).map((paces, i) => {
    const until = timeline.hours.trueTime(horizons[i].deadline);
    const outlook = outlookOf(own, timeline, { candles, index: indices[i], paces, until });
    const { range, expectedRange, reach } = rangeUntil(outlook, outlook.deadline);
    return { range, expectedRange, reach };
  });
}

function inPrices({ unit, levels, shape }: FrozenPrediction, close: number): LevelFields {
  return {
    range: priceLevels(levels, close, unit),
    expectedRange: unit,
    ...(shape && { reach: { close, unit, probabilities: QUANTILES, ...shape } }),
  };
}

function actionFor(move: number, spread: number): Action {
  if (move > spread) return 'STRONG BUY';
  return move < -spread ? 'STRONG SELL' : 'HOLD';
}
