import { readFileSync } from 'node:fs';
import { readCandles } from '@golddigger/candles';
import { trainForecaster, writeModel } from '@golddigger/forecast';
import { referencePath } from '@golddigger/testing';
import { expect, test } from 'vitest';
import { at, MODEL, setUp } from './market.fixture.js';
import { expectMonthToEqualReplay } from './simulation.fixture.js';

test("a replay with the C++ Golddigger's model gives dlib's predictions within 1e-9", async () => {
  const files = [
    '--data',
    referencePath('data', 'xauusd-d1-bid.csv'),
    '--model',
    referencePath('reference', 'dlib-model-d1.dat'),
  ];
  const { code, json, stderr } = await (
    await setUp()
  ).run('predictor', [...files, '--from', '2000-01-01', '--json']);
  const expected = readFileSync(referencePath('reference', 'dlib-model-d1-predictions.csv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1);
  const forecasts = json();
  expect([code, expected.length]).toEqual([0, 1273]);
  expected.forEach((row, i) =>
    expect(Math.abs(forecasts[i].logReturn - Number(row.split(',').at(-1)))).toBeLessThan(1e-9),
  );
  expect(forecasts[0].range).toBeNull();
  expect(stderr).toContain('no record on unseen candles');
});

test.each([
  ['m15', 'xauusd-m15-bid-2024-01-01-2026-03-11.csv', '2025-12-10T11:52', 1],
  ['m15', 'xauusd-m15-bid-2024-01-01-2026-03-11.csv', '2025-03-25T09:07', 2],
  ['h1', 'xauusd-h1-bid.csv', '2025-10-30T03:22', 3],
  ['d1', 'xauusd-d1-bid.csv', '2025-12-10T11:52', 5],
])(
  'a month of real %s candles (%s from %s, seed %i) with faults equals a replay',
  async (timeframe, name, time, seed) => {
    const [data, start, model] = [referencePath('data', name), at(time), (await setUp()).path(MODEL)];
    const { candles } = await readCandles(data);
    await writeModel(model, await trainForecaster(candles.between(0, start), { timeframe, maxSamples: 500 }));
    await expectMonthToEqualReplay({ candles, timeframe, data, model, start, seed });
  },
);
