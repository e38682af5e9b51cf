import { readFileSync } from 'node:fs';
import { referencePath } from '@golddigger/testing';
import { expect, test } from 'vitest';
import { readCandles } from './index.js';

const [, ...exports] = readFileSync(referencePath('formats', 'expected.tsv'), 'utf8').trim().split('\n');

test.each(exports.map((line) => line.split('\t')))('%s reads as expected', async (file, ...expected) => {
  const [timeframe, count, first, open, high, low, close, volume, last] = expected;
  const read = await readCandles(referencePath('formats', file));
  expect(read.timeframe).toBe(timeframe);
  expect(read.candles.length).toBe(Number(count));
  expect(Object.values(read.candles.at(0))).toEqual([
    Date.parse(first),
    ...[open, high, low, close, volume].map(Number),
  ]);
  expect(read.candles.at(-1).timestamp).toBe(Date.parse(last));
});
