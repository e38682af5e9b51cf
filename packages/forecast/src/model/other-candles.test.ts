import { CandleSeries, syntheticCandles } from '@golddigger/candles';
import { expect, test } from 'vitest';
import {
  describeRecord,
  forecastCandle,
  forecastCandles,
  marketWarnings,
  modelWarnings,
  readModel,
  trainForecaster,
  whyNotGoldModel,
  writeModel,
} from '../index.js';
import { scratchPath } from '../scratch.fixture.js';

const [HOUR, DAY] = [3_600_000, 86_400_000];
const changed = (candles, change) =>
  CandleSeries.from([...candles].map((candle, i) => ({ ...candle, ...change(candle, i) })));
const times =
  (factor) =>
  ({ open, high, low, close }) => ({
    open: open * factor,
    high: high * factor,
    low: low * factor,
    close: close * factor,
  });

const utcDays = syntheticCandles({ count: 330, timeframe: 'd1' });
// A broker's days: by their dates, and at their true starts, 17:00 in New York on the day before.
const isStub = (time) =>
  new Date(time).getUTCDay() === 0 || /-(?:12-25|01-01)/.test(new Date(time).toISOString());
const dated = CandleSeries.from([...utcDays].filter(({ timestamp }) => !isStub(timestamp)));
const isSummer = (time) => time > Date.UTC(2024, 2, 10) && time < Date.UTC(2024, 10, 3);
const started = changed(dated, ({ timestamp }) => ({
  timestamp: timestamp - (isSummer(timestamp) ? 3 : 2) * HOUR,
}));
const [ofUtc, ofDated, ofStarted] = await Promise.all(
  [utcDays, dated, started].map((candles) => trainForecaster(candles, { timeframe: 'd1', threads: 1 })),
);
const forecasts = (model, candles) =>
  forecastCandles(model, candles, { spread: 0.4, from: 100, to: candles.length - 4 });
const kinds = (model, candles) => marketWarnings(model, candles).map(({ kind }) => kind);

test("deadlines end the horizon's last candle on a broker's grid, also in a model that records none", async () => {
  for (const [model, candles] of [
    [ofDated, dated],
    [ofStarted, started],
  ]) {
    const path = scratchPath('model.dat');
    await writeModel(path, model);
    const ends = [...candles.timestamp.slice(104)].map((start) => start + DAY);
    expect(forecasts(await readModel(path), candles).map(({ deadline }) => deadline)).toEqual(ends);
    expect(forecasts({ ...model, grid: undefined }, candles).at(-1).deadline).toBe(ends.at(-1));
  }
});

test("the clock features read a broker's day the same in summer and winter", () => {
  // Their days are cut at the daily break in different places, so their variances add up with different rounding.
  const figures = ({ logReturn, range }) => ({ logReturn, range: JSON.stringify(range, rounded) });
  const rounded = (_, value) => value.toPrecision?.(11) ?? value;
  expect(forecasts(ofStarted, started).map(figures)).toEqual(forecasts(ofDated, dated).map(figures));
});

test('a model says when it meets candles on another grid', () => {
  expect(kinds(ofDated, dated)).not.toContain('other-grid');
  expect(kinds({ ...ofUtc, grid: undefined }, utcDays)).not.toContain('other-grid');
  for (const [model, candles] of [
    [ofUtc, dated],
    [ofDated, utcDays],
    [ofDated, started],
    [{ ...ofUtc, grid: undefined }, started],
  ])
    expect(kinds(model, candles)).toContain('other-grid');
});

test("a model of a broker's grid can be written for dlib, and its deadlines then follow the candles", async () => {
  const path = scratchPath('model_d1.dat');
  await writeModel(path, ofStarted, { format: 'dlib' });
  const model = await readModel(path);
  expect([model.supportVectors, model.grid]).toEqual([ofStarted.supportVectors, undefined]);
  expect(forecasts(model, started).at(-1).deadline).toBe(started.timestamp.at(-1) + DAY);
});

test('prices of another order of size are refused, but not a doubled price or one bad tick', () => {
  const forecast = (change) => () => forecastCandle(ofUtc, changed(utcDays, change), { spread: 0.4 });
  for (const factor of [100, 0.2, 1 / 2000]) expect(forecast(times(factor))).toThrow(/another order of size/);
  expect(forecast(times(2))).not.toThrow();
  expect(forecast((candle, i) => times(i === 329 ? 10 : 1)(candle))).not.toThrow();
  expect(whyNotGoldModel(ofUtc)).toBeUndefined();
});

test('damage goes into the record and its file, and leaves an edge unproven', async () => {
  const leaping = changed(utcDays, (candle, i) => times(i === 60 ? 2 : 1)(candle));
  const path = scratchPath('model.dat');
  await writeModel(path, await trainForecaster(leaping, { timeframe: 'd1', threads: 1 }));
  const model = await readModel(path);
  const lucky = { ...model, record: { ...model.record, edge: true } };
  expect(describeRecord(lucky.record)).toMatch(/do not trust it.*damaged.*price leaps/s);
  expect(modelWarnings(lucky).map(({ kind }) => kind)).toContain('damaged-data');
  expect(forecastCandle(lucky, utcDays, { spread: 0 }).unproven).toBe(true);
  expect(ofUtc.record.damage).toBeUndefined();
});
