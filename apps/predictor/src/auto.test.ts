import { readdirSync, readFileSync } from 'node:fs';
import { CandleSeries, readNativeCandles } from '@golddigger/candles';
import { readLoggedForecasts, readModel, trainForecaster, writeModel } from '@golddigger/forecast';
import { appSandbox } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';
import { runAuto } from './auto.fixture.js';
import { at, hours } from './market.fixture.js';

function emptyFolder() {
  const box = appSandbox();
  onTestFinished(box.remove);
  return box;
}
const stored = async (box) => [...(await readNativeCandles(box.path('Data/xauusd-h1-bid.csv')))];
const between = (from, to) => hours.between(at(from), at(to));

async function withOwnModel(options) {
  const box = emptyFolder();
  const training = { timeframe: 'h1', instrument: 'xauusd', threads: 1, ...options };
  await writeModel(
    box.path('Models/mine.dat'),
    await trainForecaster(between('2025-01-06T00:00', '2025-02-03T00:00'), training),
  );
  return box;
}

test('it trains in an empty folder, and after a week switched off it loses no candle and doubles no forecast', async () => {
  const box = emptyFolder();
  await runAuto(box, '2025-03-04T09:05', 3);
  expect(readdirSync(box.path('Models'))).toEqual(['mine.auto.dat']);
  const expected = between('2025-03-04T08:00', '2025-03-11T12:00');
  const { results, said } = await runAuto(box, '2025-03-11T09:05', expected.length - 3);

  expect(said).not.toContain('Training');
  expect(results[0].timestamp).toBe('2025-03-04T11:00:00.000Z');
  expect([results[0].stale, results.at(-1).stale]).toEqual([true, false]);
  const [{ forecasts }] = await readLoggedForecasts(box.path('Data/forecasts.csv'));
  expect(forecasts.map(({ timestamp }) => timestamp)).toEqual([...expected.timestamp]);
  expect(await stored(box)).toEqual([...between('2025-02-02T00:00', '2025-03-11T12:00')]);
});

test("a refit takes the settings of the user's model, which it leaves alone, and is used from the next candle", async () => {
  const box = await withOwnModel({ horizon: 2, settings: { c: 0.5, gamma: 0.2 } });
  const before = readFileSync(box.path('Models/mine.dat'));
  const { results, said } = await runAuto(box, '2025-03-04T22:05', 12);

  const [own, refit] = await Promise.all(
    ['mine.dat', 'mine.auto.dat'].map((name) => readModel(box.path('Models', name))),
  );
  expect(refit).toMatchObject({
    horizon: 2,
    span: { to: at('2025-03-04T23:00') },
    training: { settings: own.training.settings },
  });
  expect(readFileSync(box.path('Models/mine.dat'))).toEqual(before);
  expect(said).toMatch(/Model \S+mine.dat.*was refitted.*Reloaded the model \S+mine.auto.dat/s);
  expect(said).not.toContain('has seen what followed');
  expect(results).toHaveLength(12);
});

test('candles that look damaged leave the old model in use, and the trader is told', async () => {
  const box = await withOwnModel();
  const slipped = at('2025-02-18T10:00');
  const candles = CandleSeries.from(
    [...hours].map((row) => (row.timestamp === slipped ? { ...row, high: 10 * row.high } : row)),
  );
  const { said } = await runAuto(box, '2025-03-06T09:05', 3, { candles });
  expect(
    said.match(/could not be refitted, so the old one stays.*look damaged.*2025-02-18 10:00/g),
  ).toHaveLength(1);
  expect(readdirSync(box.path('Models'))).toEqual(['mine.dat']);
});
