import { calendarOf } from '@golddigger/calendar';
import { CandleSeries, DAY, MINUTE, syntheticCandles, timeframeDuration, utcGrid } from '@golddigger/candles';
import { regressorFromParts } from '../regression/regressor.js';
import { QUANTILES } from './levels.js';
import { EVENTS } from './range-model.js';

export const at = (text) => Date.parse(`2024-${text}Z`);

/** Synthetic candles up to the one of `last`. Each closes at 2,000, and spans `range(back, time)` thousandths above. */
export function steadyCandles(last, { timeframe = 'h1', count = 100, range = () => 1, instrument } = {}) {
  const from = last - 2 * count * timeframeDuration(timeframe) - 4 * DAY;
  const slots = (last - from) / timeframeDuration(timeframe) + 2;
  const { timestamp } = syntheticCandles({ count: Math.ceil(slots), timeframe, from, instrument }).between(
    0,
    last + 1,
  );
  return CandleSeries.from(
    Array.from(timestamp.slice(-count), (time, i) => {
      const high = 2000 * Math.exp(range(count - 1 - i, time) / 1000);
      return { timestamp: time, open: 2000, high, low: 2000, close: 2000, volume: 1 };
    }),
  );
}

/** A calendar that is complete `until`, with releases given as `[time, kind]`. */
export function calendarWith(releases = [], until = Infinity) {
  return calendarOf({
    releases: releases.map(([time, kind]) => ({ time, kind, name: kind })),
    complete: ['fomc', 'payrolls', 'cpi'].map((kind) => ({ kind, from: 0, to: until })),
  });
}

export function profileOf(timeframe, value) {
  const slots = DAY / Math.max(timeframeDuration(timeframe), 5 * MINUTE);
  return { week: new Array(7 * slots).fill(value), utc: new Array(slots).fill(value) };
}

export function constantRegressor(features, bias) {
  const [means, scales] = [0, 1].map((value) => new Array(features).fill(value));
  return regressorFromParts({ means, scales, gamma: 1, bias, coefficients: [], supportVectors: [] });
}

/** Each level is this many expected true ranges times its probability, and the typical range is this many. */
export const shapeOf = (size) => [...QUANTILES, 1].map((probability) => size * probability);

/** A model made by hand. Unless changed, it has no season, no event adds anything, and every shape is the same. */
export function steadyModel({
  timeframe = 'h1',
  horizon = 4,
  grid = utcGrid(timeframe),
  events,
  ...range
} = {}) {
  return {
    ...{ timeframe, horizon, grid, history: 97, synthetic: true, direction: constantRegressor(15, 0) },
    range: {
      season: {
        ...profileOf(timeframe, 1),
        events: { ...Object.fromEntries(EVENTS.map((event) => [event, 1])), ...events },
      },
      multiples: new Array(7).fill(shapeOf(1)),
      gapShares: { weekend: 0.25, break: 0.5 },
      gap: { 0.5: 0.2, 0.8: 0.5, 0.95: 2 },
      candles: 1e6,
      ...range,
    },
  };
}
