import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readCandles } from '@golddigger/candles';
import { forecastCandle, forecastToJSON, readModel, readTuning } from '@golddigger/forecast';
import { describe, expect, test } from 'vitest';

const path = (file) => fileURLToPath(new URL(`../format-1/${file}`, import.meta.url));
const lines = (file) => readFileSync(path(file), 'utf8').trim().split('\n');

/** A file's own JSON, less these fields and the three that open every file. */
function contentOf(file, ...omitted) {
  const fields = Object.entries(JSON.parse(lines(file)[0]));
  return Object.fromEntries(
    fields.filter(([key]) => !['format', 'version', 'sha256', ...omitted].includes(key)),
  );
}

describe('files of format version 1', () => {
  test('the candle file opens with every value, and needs no repair', async () => {
    const [header, ...rows] = lines('synthetic-h1.csv').map((line) => line.split(','));
    const expected = rows.map((row) => Object.fromEntries(header.map((name, i) => [name, Number(row[i])])));
    const { candles, timeframe, notes } = await readCandles(path('synthetic-h1.csv'));
    expect({ candles: [...candles], timeframe, notes }).toEqual({
      candles: expected,
      timeframe: 'h1',
      notes: [],
    });
  });

  test('the tuner file opens with every field', async () => {
    expect(await readTuning(path('tuner.dat'))).toMatchObject(contentOf('tuner.dat'));
  });

  test('the model opens with its origin, training and record', async () => {
    const described = contentOf('model.dat', 'direction', 'range', 'familiar');
    expect(described).toHaveProperty('record.range.coverage');
    expect(await readModel(path('model.dat'))).toMatchObject(described);
  });

  test.each(lines('forecasts.jsonl'))('the model gives recorded forecast %$', async (line) => {
    const closely = (_key, value) => (typeof value === 'number' ? expect.closeTo(value, 9) : value);
    const recorded = JSON.parse(line, closely);
    const { candles } = await readCandles(path('synthetic-h1.csv'));
    const known = candles.slice(0, candles.indexOf(Date.parse(recorded.timestamp)) + 1);
    const forecast = forecastCandle(await readModel(path('model.dat')), known, { spread: 0.4 });
    expect(forecastToJSON(forecast)).toMatchObject(recorded);
  });
});
