import { readFileSync } from 'node:fs';
import { referencePath } from '@golddigger/testing';
import { describe, expect, test } from 'vitest';
import { exportLines, onClock, readText, scratchPath, utc } from './files.fixture.js';
import { findHoles, marketHours, readCandles, resample, writeCandles } from './index.js';

const FILES = {
  m15: 'xauusd-m15-bid-2024-01-01-2026-03-11.csv',
  h1: 'xauusd-h1-bid.csv',
  d1: 'xauusd-d1-bid.csv',
};
const load = async (timeframe) => (await readCandles(referencePath('data', FILES[timeframe]))).candles;
const hours = marketHours('xauusd');

describe.each(Object.entries(FILES))('%s', (timeframe, file) => {
  test('reads with no note and writes back the same text', async () => {
    const [path, copy] = [referencePath('data', file), scratchPath()];
    const read = await readCandles(path);
    expect([read.timeframe, read.notes]).toEqual([timeframe, []]);
    await writeCandles(copy, read.candles);
    expect(readFileSync(copy, 'utf8').trim() === readFileSync(path, 'utf8').trim()).toBe(true);
  });

  test('has no candle in closed hours, and holidays explain every hole but two outages', async () => {
    const candles = await load(timeframe);
    expect([...candles.timestamp].filter((time) => !hours.trades(time, timeframe))).toEqual([]);
    const unexplained = findHoles(candles, { instrument: 'xauusd', timeframe }).filter(
      (hole) => !hole.holiday,
    );
    expect(unexplained.map((hole) => hole.missing)).toEqual(timeframe === 'm15' ? [4, 3] : []);
  });
});

test.each(['h1', 'd1'])(
  'every %s deadline since 2024 is the end of the real fourth candle on',
  async (timeframe) => {
    const times = [...(await load(timeframe)).between(utc('2024-01-01T00:00'), Infinity).timestamp];
    const duration = timeframe === 'h1' ? 3_600_000 : 86_400_000;
    expect(
      times.slice(0, -4).filter((time, i) => hours.deadline(time, timeframe, 4) !== times[i + 4] + duration),
    ).toEqual([]);
  },
);

test("m15 resamples to the vendor's own h1 prices", async () => {
  const year = [utc('2025-01-01T00:00'), utc('2026-01-01T00:00')];
  const ours = resample((await load('m15')).between(...year), { from: 'm15', to: 'h1' });
  const theirs = (await load('h1')).between(...year);
  expect(ours.timestamp).toEqual(theirs.timestamp);
  // The vendor's two files disagree in one hour of that year.
  const differs = (i) =>
    ['open', 'high', 'low', 'close'].some((field) => ours[field][i] !== theirs[field][i]);
  expect(ours.timestamp.filter((_, i) => differs(i)).length).toBe(1);
});

describe.each(['m15', 'h1', 'h4'])('%s on another clock', (timeframe) => {
  const zones = [
    'broker',
    'America/New_York',
    'Europe/London',
    'Europe/Berlin',
    'Europe/Athens',
    'Asia/Tokyo',
    'UTC-5',
    'Australia/Sydney',
  ];
  test.each(timeframe === 'h4' ? ['broker'] : zones)(
    '%s is found, or on h4 asked for, and every time is restored',
    async (zone) => {
      let candles = (await load(timeframe === 'h4' ? 'h1' : timeframe)).slice(-16_000);
      let lines = exportLines(candles, (time) => onClock(time, zone));
      if (timeframe === 'h4') {
        // A broker cuts its h4 candles on its own clock.
        candles = resample((await readText(lines, { timeZone: 'UTC' })).candles, { from: 'h1', to: 'h4' });
        lines = exportLines(candles, (time) => onClock(time, 'UTC'));
        return expect((await readText(lines)).suggestedTimeZone).toBe('broker');
      }
      const restored = await readText(lines);
      expect(restored.notes).toEqual([expect.stringMatching(/^Read the times as/)]);
      expect(restored.candles.timestamp).toEqual(candles.timestamp);
    },
  );
});

test('no stretch of real UTC candles draws a note', async () => {
  for (const timeframe of ['m15', 'h1']) {
    const candles = await load(timeframe);
    for (let start = 0; start < candles.length - 500; start += 197)
      for (const count of [30, 150, 500])
        expect(
          (await readText(exportLines(candles.slice(start, start + count), String))).notes,
          `${timeframe} ${start}`,
        ).toEqual([]);
  }
});
