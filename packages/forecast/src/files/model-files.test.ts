import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { syntheticCandles } from '@golddigger/candles';
import { expect, test } from 'vitest';
import { followModel, forecastCandles, readModel, trainForecaster, writeModel } from '../index.js';
import { scratchPath } from '../scratch.fixture.js';
import { mutationsOf } from './mutations.fixture.js';
import { seal } from './sealed-json.js';

const candles = syntheticCandles({ count: 200, timeframe: 'h1' });
const model = await trainForecaster(candles, { timeframe: 'h1', instrument: 'xauusd', synthetic: true });
const forecastsOf = (some) => forecastCandles(some, candles, { spread: 0.4 });

async function saved(options = {}, name = undefined) {
  const path = scratchPath(name);
  await writeModel(path, model, options);
  return path;
}

async function readChanged(change) {
  const path = await saved();
  writeFileSync(path, change(readFileSync(path, 'utf8')));
  return readModel(path);
}

test('a model read back forecasts identically and keeps its facts', async () => {
  const read = await readModel(await saved(), { timeframe: 'h1', instrument: 'XAU/USD' });
  const { horizon, span, training, record } = model;
  expect(forecastsOf(read)).toEqual(forecastsOf(model));
  expect(read).toMatchObject({ instrument: 'xauusd', synthetic: true, horizon, span, training, record });
});

test('a dlib file keeps the direction model only, and takes its timeframe from its name', async () => {
  const read = await readModel(await saved({ format: 'dlib' }, 'gold_digger_h1.dat'));
  const returns = (some) => forecastsOf(some).map(({ logReturn }) => logReturn);
  expect(returns(read)).toEqual(returns(model));
  expect([read.timeframe, read.record, forecastsOf(read)[0].range]).toEqual(['h1', undefined, undefined]);
});

test('a dlib file is not written for a horizon that its readers would misread', async () => {
  const far = await trainForecaster(candles, { timeframe: 'h1', horizon: 9, holdout: false });
  await expect(writeModel(scratchPath(), far, { format: 'dlib' })).rejects.toThrow(/cannot record a horizon/);
});

test('a model of another timeframe or instrument is refused', async () => {
  const path = await saved();
  await expect(readModel(path, { timeframe: 'm15' })).rejects.toThrow(/h1 timeframe, not m15/);
  await expect(readModel(path, { instrument: 'eurusd' })).rejects.toThrow(/xauusd, not eurusd/);
});

test.each([
  ['empty', () => '', /is empty/],
  ['foreign', () => 'timestamp,open\n1,2\n', /not a Golddigger model file/],
  [
    'newer',
    (text) => JSON.stringify({ ...JSON.parse(text), version: 4 }, null, 2),
    /version 4, from a newer/,
  ],
  ['tuner', () => seal('tuner', {}), /is a tuner file, not a model file/],
  ['edited', (text) => text.replace('"horizon":4', '"horizon":5'), /damaged/],
  ['well-sealed but senseless', () => seal('model', { timeframe: 'h2' }), /damaged: timeframe is wrong/],
])('a file that is %s is named as such', (_, change, message) =>
  expect(readChanged(change)).rejects.toThrow(message),
);

test('a missing file and a folder are named as such', async () => {
  await expect(readModel(scratchPath())).rejects.toThrow(/does not exist\. Run the trainer/);
  await expect(readModel(dirname(scratchPath()))).rejects.toThrow(/folder/);
});

test("Windows' line ends, byte-order marks and UTF-16 do no harm", async () => {
  const windows = (text) => `\ufeff${text.replace('\n', '\r\n')}`;
  expect((await readChanged(windows)).record).toEqual(model.record);
  expect((await readChanged((text) => Buffer.from(windows(text), 'utf16le'))).record).toEqual(model.record);
});

test('every seeded mutation of our format is refused', async () => {
  const path = await saved();
  for (const { bytes } of mutationsOf(readFileSync(path), 250)) {
    writeFileSync(path, bytes);
    await expect(readModel(path)).rejects.toThrow(/damaged|empty|newer/);
  }
});

test("a mutation of dlib's format is refused, unless it left a number that still forecasts", async () => {
  const path = await saved({ format: 'dlib' });
  for (const { kind, bytes } of mutationsOf(readFileSync(path), 250)) {
    writeFileSync(path, bytes);
    const read = await readModel(path).catch((error) => error);
    if (read instanceof Error || kind === 'cut') expect(read.message).toMatch(/damaged|empty/);
    else expect(forecastsOf(read).every(({ targetPrice }) => Number.isFinite(targetPrice))).toBe(true);
  }
});

test('an aborted write leaves the old file, and no other', async () => {
  const path = scratchPath();
  writeFileSync(path, 'old');
  await expect(writeModel(path, model, { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
  expect([readFileSync(path, 'utf8'), readdirSync(dirname(path))]).toEqual(['old', ['file.dat']]);
});

test('a followed file is picked up when retrained, and a bad one is reported once', async () => {
  const path = await saved();
  const file = await followModel(path);
  expect(await file.refresh()).toEqual({ changed: false });

  await writeModel(path, await trainForecaster(candles, { timeframe: 'm15', holdout: false }));
  expect(await file.refresh()).toEqual({ changed: false, problem: expect.stringMatching(/m15 timeframe/) });
  expect(await file.refresh()).toEqual({ changed: false });
  rmSync(path);
  expect((await file.refresh()).problem).toMatch(/does not exist/);
  expect(file.model.record).toEqual(model.record);

  await writeModel(path, await trainForecaster(candles, { timeframe: 'h1', horizon: 2, holdout: false }));
  expect(await file.refresh()).toEqual({ changed: true });
  expect(file.model.horizon).toBe(2);
});
