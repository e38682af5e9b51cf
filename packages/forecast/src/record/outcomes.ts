import type { CandleSeries } from '@golddigger/candles';
import { checkIndex, type Forecast } from '../forecasting/forecast.js';
import type { ForecastModel } from '../model/model.js';
import { priceLevels, type RangeLevels } from '../range/levels.js';
import { atrAt } from '../range/range-inputs.js';
import { extremesAfter, labelAt } from '../samples/labels.js';

/** A forecast beside what then happened. */
export interface Outcome {
  forecast: Forecast;
  /** What `forecast.logReturn` aimed at. */
  label: number;
  /** The log return to the close of the horizon's last candle. */
  closeReturn: number;
  /** The extremes of the horizon's candles. */
  high: number;
  low: number;
  /** What scaled ATR would have forecast. Absent when the model has no range. */
  baseline?: { range: RangeLevels; expectedRange: number };
}

/** Pairs the model's forecasts for these candles with their outcomes. Skips those whose horizon is not over. */
export function judgeForecasts(
  model: ForecastModel,
  candles: CandleSeries,
  forecasts: readonly Forecast[],
): Outcome[] {
  const { horizon, range } = model;
  return forecasts.flatMap((forecast) => {
    const index = candles.indexOf(forecast.timestamp);
    checkIndex(candles, index);
    if (index + horizon >= candles.length) return [];
    const atr = atrAt(candles, index);
    return {
      forecast,
      label: labelAt(candles, index, horizon),
      closeReturn: Math.log(candles.close[index + horizon] / forecast.close),
      ...extremesAfter(candles, index, horizon),
      baseline: range && {
        range: priceLevels(range.atr.levels, forecast.close, atr),
        expectedRange: range.atr.scale * atr,
      },
    };
  });
}
