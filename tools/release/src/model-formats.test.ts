import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readCandles } from '@golddigger/candles';
import {
  forecastCandle,
  forecastRange,
  forecastToJSON,
  rangeToJSON,
  readModel,
  tradeOdds,
  writeModel,
} from '@golddigger/forecast';
import { appSandbox } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';

const path = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
const text = (file) => readFileSync(path(file), 'utf8').trim();

test.each(['format-1', 'format-2', 'format-3'])(
  'the model of %s loses nothing when it is written again',
  async (folder) => {
    const sandbox = appSandbox();
    onTestFinished(sandbox.remove);
    await writeModel(sandbox.path('model.dat'), await readModel(path(`${folder}/model.dat`)));
    const stored = JSON.parse(text(`${folder}/model.dat`));
    const [version, sha256] = [expect.any(Number), expect.any(String)];
    expect(JSON.parse(sandbox.read('model.dat'))).toMatchObject({ ...stored, version, sha256 });
  },
);

const closely = (_key, value) => (typeof value === 'number' ? expect.closeTo(value, 9) : value);
const linesOf = (file) => text(file).split('\n');
const opened = async (folder) => [
  await readModel(path(`${folder}/model.dat`)),
  (await readCandles(path(`${folder}/synthetic-h1.csv`))).candles,
];

test.each(['format-2', 'format-3'])('the model of %s gives its recorded forecasts', async (folder) => {
  const [model, candles] = await opened(folder);
  for (const line of linesOf(`${folder}/forecasts.jsonl`)) {
    const { timestamp, touches } = JSON.parse(line);
    const forecast = forecastCandle(model, candles, {
      spread: 0.4,
      index: candles.indexOf(Date.parse(timestamp)),
      prices: touches.map(({ price }) => price),
    });
    expect(forecastToJSON(forecast)).toMatchObject(JSON.parse(line, closely));
  }
});

test('the model of format 3 gives its recorded levels and odds, also straight from its JSON', async () => {
  const [read, candles] = await opened('format-3');
  for (const model of [read, JSON.parse(text('format-3/model.dat'))]) {
    for (const line of linesOf('format-3/ranges.jsonl')) {
      const [{ options, trade }, { range, odds }] = [JSON.parse(line), JSON.parse(line, closely)];
      const result = forecastRange(model, candles, options);
      expect([rangeToJSON(result), tradeOdds(result, trade)]).toMatchObject([range, odds]);
    }
  }
});

test.each([1, 2])('the model of format %d says to train again for another deadline', async (format) => {
  const [model, candles] = await opened(`format-${format}`);
  expect(() => forecastRange(model, candles, { until: 'day' })).toThrow(
    new RegExp(`format ${format}.*Train again`),
  );
});
