import {
  CandleSeries,
  findGrid,
  HOUR,
  readCandles,
  resample,
  syntheticCandles,
  timeZoneOffset,
} from '@golddigger/candles';
import { appSandbox } from '@golddigger/testing';
import fc from 'fast-check';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { buildSamples, fitForecaster, forecastCandles, marketWarnings, planTuning } from '../index.js';
import { basisOf } from '../direction/tuning/checkpoint.js';

const market = syntheticCandles({ count: 1900, timeframe: 'h1', from: Date.UTC(2024, 0, 8) });
const ZONES = [
  'UTC',
  'broker',
  'America/New_York',
  'America/Chicago',
  'Europe/London',
  'Europe/Berlin',
  'Europe/Athens',
  '+02:00',
  '-05:00',
  'Asia/Tokyo',
  'Asia/Kolkata',
];
const fit = (candles, timeframe) => fitForecaster(candles, { timeframe, maxSamples: 40, threads: 1 });
let model;
beforeAll(async () => (model = await fit(market.slice(0, 600), 'h1')));

/** With a nearly flat row for every closed hour from `since` on. */
const filled = (candles, since) =>
  [...candles].flatMap((candle, i) => {
    const { timestamp, close } = candle;
    const length = timestamp < since ? 0 : ((candles.timestamp[i + 1] ?? timestamp) - timestamp) / HOUR - 1;
    const flat = (k) => ({
      timestamp: timestamp + (k + 1) * HOUR,
      open: close,
      high: close + 0.03 * (k % 4),
      low: close - 0.04,
      close,
      volume: 0,
    });
    return [candle, ...Array.from({ length }, (_, k) => flat(k))];
  });

test('one market on any common clock, with or without filler, gives the same deadlines and levels, or a question', async () => {
  const box = appSandbox();
  onTestFinished(box.remove);
  const lastOf = (candles) =>
    forecastCandles(model, candles, { spread: 0.4, from: Math.max(50, candles.length - 30) });
  let questions = 0;
  const saving = [
    fc.constantFrom(...ZONES),
    fc.nat(1400),
    fc.integer({ min: 55, max: 500 }),
    fc.constantFrom(0, 0.5, 2),
  ];
  await fc.assert(
    fc.asyncProperty(...saving, async (zone, start, count, cleanShare) => {
      const candles = market.slice(start, start + count);
      const rows = filled(candles, candles.timestamp[Math.floor(cleanShare * count)] ?? Infinity).map(
        ({ timestamp, open, high, low, close }) =>
          [
            new Date(timestamp + timeZoneOffset(zone, timestamp)).toISOString().slice(0, 16),
            open,
            high,
            low,
            close,
          ].join(),
      );
      box.write('gold.csv', ['time,open,high,low,close', ...rows].join('\n'));
      const file = await readCandles(box.path('gold.csv'));
      if (file.doubts) questions++;
      else expect(lastOf(file.candles)).toEqual(lastOf(candles));
    }),
    { seed: 27, numRuns: 25 },
  );
  expect(questions).toBeLessThanOrEqual(5);
});

test("on a broker's days the tuner's samples have the features that the trainer fitted", async () => {
  const grid = { timeframe: 'h4', clock: 'broker', offset: 0 };
  const candles = resample(market, { from: 'h1', to: 'h4', grid });
  const plan = planTuning(candles, { timeframe: 'h4' });
  const { rows, timestamps } = buildSamples(candles, { timeframe: 'h4' });
  expect([findGrid(candles, grid), plan.samples.rows]).toEqual([grid, rows]);
  for (const [i, row] of rows.entries()) {
    const hour = new Date(timestamps[i] + timeZoneOffset('broker', timestamps[i])).getUTCHours();
    expect(row[11]).toBeCloseTo(Math.sin((2 * Math.PI * hour) / 24), 12);
  }
  const inUtc = planTuning(candles, { timeframe: 'h4', grid: { ...grid, clock: 'UTC' } });
  expect(basisOf(plan, 0)).toEqual(basisOf(inUtc, 0));
});

test('a model that was trained on filler says so on candles without it', async () => {
  const misled = await fit(CandleSeries.from(filled(market.slice(0, 450), 0)), 'h1');
  expect(
    marketWarnings(misled, market)
      .map(({ message }) => message)
      .join(),
  ).toMatch(/through the weekend.*Train it again/);
});
