import type { CandleSeries } from '@golddigger/candles';
import { extremesAfter, labelAt } from '../direction/labels.js';
import type { Forecast } from '../prediction/forecast.js';
import { clockOf } from '../range/clock.js';
import { priceLevels } from '../range/levels.js';
import { atrAt, seasonalRange } from '../range/rivals/rivals.js';
import type { Outcome } from '../record/outcome.js';
import { checkIndex } from './check-candles.js';
import { convertedFrom } from './file-clock.js';
import { trainedGrid } from './model-grid.js';
import type { ForecastModel } from './model.js';

/** Pairs the model's forecasts for these candles with their outcomes. Skips those whose horizon is not over. */
export function judgeForecasts(
  model: ForecastModel,
  candles: CandleSeries,
  forecasts: readonly Forecast[],
): Outcome[] {
  const { horizon, range } = model;
  const clock = clockOf(convertedFrom(model, candles)?.grid ?? trainedGrid(model));
  const seasonalOf = ({ timestamp, close }: Forecast, atr: number): Outcome['seasonal'] => {
    if (!range || !('seasonal' in range)) return undefined;
    const expectedRange = seasonalRange(range.seasonal.profile, { atr, slot: clock.slotOf(timestamp) });
    return { range: priceLevels(range.seasonal.levels, close, expectedRange), expectedRange };
  };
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
      seasonal: seasonalOf(forecast, atr),
    };
  });
}
