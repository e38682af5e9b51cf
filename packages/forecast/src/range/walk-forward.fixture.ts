import { fitForecaster, forecastCandles, judgeForecasts } from '../index.js';

/** The backtest's refits: each model forecasts `from` up to `to`. The direction plays no part, so it is kept small. */
export async function legsOf(candles, options) {
  const legs = [];
  for (let from = 500, to; from < candles.length; from = to) {
    to = Math.min(candles.length, from + Math.max(125, Math.round(0.15 * from)));
    const model = await fitForecaster(candles.slice(0, from), { ...options, maxSamples: 20, threads: 1 });
    legs.push({ model, from, to });
  }
  return legs;
}

export function outcomesOf(legs, candles) {
  return legs.flatMap(({ model, from, to }) =>
    judgeForecasts(
      model,
      candles,
      forecastCandles(model, candles, { spread: 0.4, threads: 1, from, to, anyPrice: true }),
    ),
  );
}

/** 1 if the stop is met first in the candles from `from` up to `to`, else 0. A rising candle meets its low first. */
export function stopCameFirst({ open, high, low, close }, from, to, { stop, target }) {
  const [below, above] = [Math.min(stop, target), Math.max(stop, target)];
  for (let i = from; i < to; i++) {
    for (const price of close[i] >= open[i] ? [open[i], low[i], high[i]] : [open[i], high[i], low[i]])
      if (price <= below || price >= above) return Number(price <= below === stop < target);
  }
  return 0;
}
