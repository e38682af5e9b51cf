import {
  CandleSeries,
  readNativeCandles,
  resample,
  syntheticCandles,
  writeCandles,
} from '@golddigger/candles';
import { appSandbox } from '@golddigger/testing';
import { onTestFinished } from 'vitest';
import { rollingPath } from './rolling-file.js';

export const utc = (text) => Date.parse(`${text}${text.includes('T') ? '' : 'T00:00'}Z`);
export const now = utc('2025-06-01');

/** Synthetic gold from Monday 2025-02-03 to mid-April, across both continents' clock changes. */
const m15 = syntheticCandles({ count: 5000, from: utc('2025-02-03') }).between(0, utc('2025-04-15'));
export const market = {
  m15,
  h1: resample(m15, { from: 'm15', to: 'h1' }),
  d1: resample(m15, { from: 'm15', to: 'd1' }),
};

export const span = (candles, from, to) => candles.between(utc(from), utc(to));
export const without = (candles, from, to) =>
  candles.between(0, utc(from)).merge(candles.between(utc(to), Infinity));
export const changed = (candles, change) =>
  CandleSeries.from([...candles].map((row, i) => ({ ...row, ...change(row, i) })));
export const scaled = (candles, factor) =>
  changed(candles, ({ open, high, low, close }) => ({
    open: open * factor,
    high: high * factor,
    low: low * factor,
    close: close * factor,
  }));

/** An empty data folder that goes when the test ends. */
export function dataFolder() {
  const box = appSandbox();
  onTestFinished(box.remove);
  const file = (timeframe) => ({ dataDir: box.folder, instrument: 'xauusd', timeframe });
  const path = (timeframe) => rollingPath(file(timeframe));
  return {
    box,
    file,
    path,
    store: (timeframe, candles) => writeCandles(path(timeframe), candles),
    rows: async (timeframe) => [...(await readNativeCandles(path(timeframe)))],
  };
}
