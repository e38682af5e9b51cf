import { HOUR, syntheticCandles } from '@golddigger/candles';
import { appSandbox } from '@golddigger/testing';
import { onTestFinished } from 'vitest';
import { at, instantClock } from '../time.fixture.js';
import { followProvider } from './provider.js';

export const truth = syntheticCandles({ count: 1400, timeframe: 'h1', from: at('2024-12-20T00:00') });
export const iso = (time) => new Date(time).toISOString().slice(0, 16);
const prices = ({ open, high, low, close }) => [open, high, low, close];
export const native = (rows) =>
  `timestamp,open,high,low,close,volume\n${rows.map((row) => `${Object.values(row)}\n`).join('')}`;
export const table = (rows, time, end = '\r\n') =>
  [
    'Time;Open;High;Low;Close',
    ...rows.map((row) => [time(row.timestamp), ...prices(row).map((x) => x.toFixed(3))].join(';')),
  ].join(end);

export function setUp(time, options) {
  const box = appSandbox();
  onTestFinished(box.remove);
  const clock = instantClock(at(time));
  const provider = followProvider(box.path('live.csv'), { clock, ...options });
  const closed = () => [...truth.between(0, clock.now() - HOUR + 1)];
  const latest = async () =>
    (
      await provider.fetchCandles({
        instrument: 'xauusd',
        timeframe: 'h1',
        from: clock.now() - 9 * HOUR,
        to: Infinity,
      })
    ).at(-1);
  return {
    clock,
    provider,
    closed,
    latest,
    path: box.path('live.csv'),
    write: (text) => box.write('live.csv', text),
  };
}
