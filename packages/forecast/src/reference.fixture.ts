import { readFileSync } from 'node:fs';
import { readCandles } from '@golddigger/candles';
import { referencePath } from '@golddigger/testing';

const files = {
  m15: 'xauusd-m15-bid-2024-01-01-2026-03-11.csv',
  h1: 'xauusd-h1-bid.csv',
  d1: 'xauusd-d1-bid.csv',
};

export async function realCandles(timeframe) {
  return (await readCandles(referencePath('data', files[timeframe]))).candles;
}

export function referenceTable(name) {
  const lines = readFileSync(referencePath('reference', name), 'utf8').trim().split('\n');
  return lines.slice(1).map((line) => line.split(',').map(Number));
}
