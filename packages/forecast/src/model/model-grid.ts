import {
  findGrid,
  gridMisfit,
  refuseMisspelt,
  timeframeDuration,
  utcGrid,
  type CandleGrid,
  type CandleSeries,
} from '@golddigger/candles';
import { convertedFrom } from './file-clock.js';
import type { ForecastModel } from './model.js';

/**
 * The grid that sets the deadline of the forecast for the last of these candles: the one that the model was trained
 * on, in true UTC if the candles are. A model that records none has UTC's, unless h4 or d1 candles plainly lie on another.
 */
export function gridOf(
  model: ForecastModel,
  candles: CandleSeries,
  { instrument }?: { instrument?: string },
): CandleGrid;
export function gridOf(
  model: ForecastModel,
  candles: CandleSeries,
  options: { instrument?: string } = {},
): CandleGrid {
  refuseMisspelt(options, ['instrument']);
  const { instrument = model.instrument ?? 'xauusd' } = options;
  const { timeframe, history } = model;
  const usual = trainedGrid(model);
  if (!takesGridOfCandles(model)) return convertedFrom(model, candles)?.grid ?? usual;
  const latest = candles.slice(-history);
  return gridMisfit(latest, usual, instrument) ? findGrid(latest, { timeframe, instrument }) : usual;
}

export function trainedGrid({ grid, timeframe }: ForecastModel): CandleGrid {
  return grid?.timeframe === timeframe ? grid : utcGrid(timeframe);
}

export function takesGridOfCandles({ grid, timeframe }: ForecastModel): boolean {
  return !grid && timeframeDuration(timeframe) > timeframeDuration('h1');
}
