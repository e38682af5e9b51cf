import { syntheticCandles, writeCandles } from '@golddigger/candles';
import { trainForecaster, writeModel } from '@golddigger/forecast';
import { FEEDS } from '@golddigger/providers';
import { appSandbox } from '@golddigger/testing';
import { onTestFinished } from 'vitest';
import { predict } from './predict.js';

export const at = (time) => Date.parse(`${time}Z`);

/** Synthetic hours from June 2024 to April 2025, and a model that knows them up to the end of February. */
export const hours = syntheticCandles({ count: 5200, timeframe: 'h1', from: at('2024-06-03T00:00') });
export const train = (options) =>
  trainForecaster(hours.between(0, at('2025-03-01T00:00')), {
    timeframe: 'h1',
    instrument: 'xauusd',
    maxSamples: 200,
    threads: 1,
    ...options,
  });
const model = await train();

export const MODEL = 'Models/gold_digger_h1.dat';

/** A working directory with that model in its usual place, and `hours.csv`. */
export async function setUp(candles = hours) {
  const box = appSandbox();
  onTestFinished(box.remove);
  await writeModel(box.path(MODEL), model);
  await writeCandles(box.path('hours.csv'), candles);
  return box;
}

/** A session that keeps what it is told. */
export function recordingSession(signal = new AbortController().signal) {
  const [results, lines] = [[], []];
  const keep = (text) => lines.push(String(text));
  const result = (record, text) => results.push({ ...record, text });
  return { signal, results, lines, result, print: keep, note: keep, warn: keep, fail: keep };
}

export const DEFAULTS = {
  maxPredictions: 0,
  pollSeconds: 60,
  availabilityDelaySeconds: 60,
  dataDir: 'no-such-folder',
};

export const feedNamed = (name) => FEEDS.find((feed) => feed.name === name);

export const forecastFile = (data, flags, session) => predict({ ...flags, data }, session);

/** Runs the predictor on a provider that stands in for the default feed's. */
export const forecastLive = (provider, flags, session, clock) =>
  predict({ ...flags, provider: { ...FEEDS[0], createProvider: () => provider } }, session, clock);
