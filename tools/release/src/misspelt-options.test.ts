import { readFileSync } from 'node:fs';
import { runBacktest } from '@golddigger/backtest';
import { updateEvents } from '@golddigger/calendar';
import { readCandles, refuseMisspelt, syntheticCandles } from '@golddigger/candles';
import { trainForecaster } from '@golddigger/forecast';
import { mergeCandles } from '@golddigger/patching';
import { csvProvider } from '@golddigger/providers';
import { forwardFolds, kernelModel, kFolds, linear } from '@golddigger/svm';
import { expect, test } from 'vitest';

const KNOWN = ['seed', 'gap', 'to', 'folds', 'timeZone', 'instrument', 'timeframe', 'signal'];
const check = (options) => () => refuseMisspelt(options, KNOWN);

test.each([
  ['gaps', 'gap'],
  ['gpa', 'gap'],
  ['seeed', 'seed'],
  ['fold', 'folds'],
  ['folfs', 'folds'],
  ['timezone', 'timeZone'],
  ['time_zone', 'timeZone'],
  ['instruement', 'instrument'],
  ['singal', 'signal'],
])('%s is a slip for %s, unless that is given too or it has no value', (key, meant) => {
  expect(check({ [key]: 1 })).toThrow(`There is no option "${key}". Did you mean "${meant}"?`);
  expect(check({ [key]: 1, [meant]: 1 })).not.toThrow();
  expect(check({ [key]: undefined })).not.toThrow();
});

test("other words, another function's options and a caller's lists are no slips", () => {
  const others = { speed: 1, feed: 1, top: 1, holds: 1, timeframes: 1, instruments: ['xauusd'], '': 1 };
  expect(check(others)).not.toThrow();
  expect(kFolds(10, { gap: 2, folds: 2 } as never)).toEqual(kFolds(10, { folds: 2 }));
});

const candles = syntheticCandles({ count: 5, timeframe: 'h1' });
const line = kernelModel({ kernel: linear(), supportVectors: [[1]], coefficients: [1], bias: 0 });

test.each<[string, (options) => unknown]>([
  ['gaps', (options) => forwardFolds(100, options)],
  ['thread', (options) => line.predictBatch([[1]], options)],
  ['timezone', (options) => readCandles('absent.csv', options)],
  ['dateorder', (options) => csvProvider('absent.csv', options)],
  ['dryrun', (options) => updateEvents('absent.csv', { baseUrl: 'http://127.0.0.1:1', ...options })],
  ['overwrites', (options) => mergeCandles(candles, options)],
  ['holdOut', (options) => trainForecaster(candles, options)],
  ['spreads', (options) => runBacktest(candles, options)],
])('the packages refuse %s', async (key, call) => {
  await expect((async () => call({ [key]: 6 }))()).rejects.toThrow(`no option "${key}". Did you mean`);
});

test('the three copies of the check are alike', () => {
  const [first, ...others] = ['candles/src', 'svm/src/input', 'cli/src'].map((folder) =>
    readFileSync(new URL(`../../../packages/${folder}/misspelt.ts`, import.meta.url), 'utf8'),
  );
  expect(others).toEqual([first, first]);
});
