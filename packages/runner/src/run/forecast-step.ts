import {
  calendarWarnings,
  forecastCandles,
  forecastToJSON,
  gridOf,
  marketWarnings,
  modelWarnings,
} from '@golddigger/forecast';
import { answersOf, answersToJSON } from './deadlines.js';
import type { ForecastEvent } from './listener.js';
import { pricesOf, type RunOptions } from './options.js';
import type { Setup } from './set-up.js';
import type { Step } from './source.js';

/** The forecasts of a step's new candles. Without `now`, each is made as of its own close. */
export function forecastStep(
  { candles, from, earlier }: Step,
  setup: Setup,
  options: RunOptions,
  now: number | undefined,
): ForecastEvent[] {
  const { instrument } = setup;
  const [{ model }, { calendar }, spread] = [setup.modelFile, setup.events, setup.spread()];
  const prices = pricesOf(options);
  const forecasts = forecastCandles(model, candles, { spread, instrument, now, calendar, prices, from });
  const aboutModel = modelWarnings(model, { now: now ?? candles.timestamp[from] });
  return forecasts.map((forecast, i) => {
    const known = candles.slice(0, from + i + 1);
    const answers = answersOf(forecast, options, {
      model,
      candles: known,
      spread,
      instrument,
      now,
      calendar,
      prices,
    });
    return {
      ...{ forecast, model, calendar, spread, now, ...answers },
      json: { ...forecastToJSON(forecast), ...answersToJSON(answers) },
      candles: known,
      earlier: i === 0 ? earlier : undefined,
      grid: gridOf(model, known, { instrument }),
      warnings: [
        ...aboutModel,
        ...marketWarnings(model, known, { instrument }),
        ...calendarWarnings(model, forecast),
      ],
      more: i < forecasts.length - 1,
    };
  });
}
