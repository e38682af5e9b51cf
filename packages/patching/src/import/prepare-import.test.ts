import { CandleSeries, syntheticCandles, writeCandles } from '@golddigger/candles';
import { seededRandom } from '@golddigger/testing';
import { utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { changed, dataFolder, market, now, scaled, span, utc, without } from '../market.fixture.js';
import { prepareImport } from './prepare-import.js';

const hour = 3_600_000;
const shifted = (candles, hours) => changed(candles, (row) => ({ timestamp: row.timestamp + hours * hour }));
const week = (candles) => span(candles, '2025-03-03', '2025-03-08');

async function prepare(candles, stored = {}, { savedAt, ...options } = {}) {
  const data = dataFolder();
  for (const [timeframe, rows] of Object.entries(stored)) await data.store(timeframe, rows);
  const path = data.box.path('export.csv');
  await writeCandles(path, candles);
  if (savedAt) utimesSync(path, new Date(savedAt), new Date(savedAt));
  const { fills, notes } = await prepareImport(path, {
    ...data.file(),
    timeframes: ['m15', 'h1', 'd1'],
    now,
    ...options,
  });
  return {
    ...Object.fromEntries(fills.map((fill) => [fill.timeframe, [...fill.candles]])),
    notes: notes.join('\n'),
  };
}

describe('resampling', () => {
  test('leaves out the longer candles at either end that the export covers only in part', async () => {
    const { m15, h1, d1, notes } = await prepare(span(market.m15, '2025-03-03T10:30', '2025-03-06T08:15'));
    expect(m15[0].timestamp).toBe(utc('2025-03-03T10:30'));
    expect(h1).toEqual([...span(market.h1, '2025-03-03T11:00', '2025-03-06T08:00')]);
    expect(d1).toEqual([...span(market.d1, '2025-03-04', '2025-03-06')]);
    expect(notes).toMatch(/h1 candles .* only in part are left out: 2/);
  });

  test('leaves out those around a hole', async () => {
    const { h1, d1 } = await prepare(without(week(market.m15), '2025-03-04T09:45', '2025-03-04T11:15'));
    expect(h1).toEqual([...without(week(market.h1), '2025-03-04T09:00', '2025-03-04T12:00')]);
    expect(d1).toEqual([...without(week(market.d1), '2025-03-04', '2025-03-05')]);
  });

  test('leaves out the hour in which an export stops on a holiday afternoon', async () => {
    const { h1 } = await prepare(span(market.m15, '2025-02-17', '2025-02-17T18:30'));
    expect(h1.at(-1).timestamp).toBe(utc('2025-02-17T17:00'));
  });

  test('counts Sundays, Fridays and holidays as whole', async () => {
    const { h1, d1 } = await prepare(market.m15);
    expect([h1, d1]).toEqual([[...market.h1], [...market.d1]]);
  });

  test('takes a few minutes without a trade for no hole', async () => {
    const minutes = syntheticCandles({ timeframe: 'm1', count: 120, from: utc('2025-03-04') });
    expect((await prepare(without(minutes, '2025-03-04T00:20', '2025-03-04T00:23'))).h1).toHaveLength(2);
  });

  test('never fills a shorter timeframe', async () => {
    expect(await prepare(market.h1)).not.toHaveProperty('m15');
    await expect(prepare(market.h1, {}, { timeframes: ['m15'] })).rejects.toThrow(
      'h1 candles cannot fill m15',
    );
  });

  test.each(['now', 'savedAt'])('leaves out a candle that was forming (%s)', async (option) => {
    const { h1 } = await prepare(
      span(market.h1, '2025-03-03', '2025-03-03T11:00'),
      {},
      { [option]: utc('2025-03-03T10:20') },
    );
    expect(h1.at(-1).timestamp).toBe(utc('2025-03-03T09:00'));
  });
});

describe('refuses', () => {
  test('candles off the UTC grid', async () => {
    await expect(prepare(shifted(market.d1, -2))).rejects.toThrow('off the UTC grid');
    await expect(prepare(shifted(market.h1, 0.5))).rejects.toThrow('off the UTC grid');
  });

  test.each([
    ['h1', 'h1', 2, '2 hours later'],
    ['m15', 'h1', -5, '5 hours earlier'],
    ['h1', 'm15', 1, '1 hour later'],
  ])('%s on a wrong clock, by the prices of the %s file', async (ours, theirs, hours, words) => {
    const source = scaled(shifted(span(market[ours], '2025-03-04', '2025-03-04T20:00'), hours), 1.0002);
    await expect(prepare(source, { [theirs]: market[theirs] }, { timeZone: 'UTC' })).rejects.toThrow(words);
  });

  test('a clock that is wrong only between the two daylight-saving changes', async () => {
    const [from, to] = ['2025-03-09', '2025-03-29'];
    const source = without(market.h1, from, to).merge(shifted(span(market.h1, from, to), 1));
    await expect(prepare(source, { h1: market.h1 }, { timeZone: 'UTC' })).rejects.toThrow(
      /near 2025-03-.*1 hour later/,
    );
  });

  test('a wrong clock with nothing stored, where the trading hours do not settle the right one', async () => {
    await expect(prepare(shifted(market.h1.slice(0, 60), 3))).rejects.toThrow('clock looks wrong');
    expect((await prepare(shifted(market.h1, 3))).h1).toEqual([...market.h1]);
  });

  test('other prices: throughout, in one candle, or far from any stored row', async () => {
    await expect(prepare(scaled(market.h1, 1.05), { d1: market.d1 })).rejects.toThrow(
      'typically differ by 5.0%',
    );
    const spike = changed(market.h1, (row, i) => i === 7 && { high: row.high * 10 });
    await expect(prepare(spike, { h1: market.h1 })).rejects.toThrow('its high at 2025-02-03 07:00');
    const silver = scaled(week(market.h1), 1 / 80);
    await expect(prepare(silver, { m15: market.m15.slice(0, 50) })).rejects.toThrow('another instrument');
  });
});

describe('accepts', () => {
  test("another vendor's noise and premium", async () => {
    const random = seededRandom(3);
    const source = changed(scaled(market.m15, 1.01), (row) => ({
      close: row.low + random.uniform() * (row.high - row.low),
    }));
    expect((await prepare(source, market)).h1).toHaveLength(market.h1.length);
  });

  test('volumes in other units, with a note', async () => {
    const source = changed(week(market.h1), (row) => ({ volume: row.volume * 1e6 }));
    expect((await prepare(source, market)).notes).toMatch(/volumes are about \d{6,7} times/);
    expect((await prepare(week(market.h1), market)).notes).not.toContain('volumes');
  });

  test('daily candles of another day boundary, with a note', async () => {
    const weekdays = CandleSeries.from(
      [...market.d1].filter((row) => new Date(row.timestamp).getUTCDay() > 0),
    );
    expect((await prepare(weekdays)).notes).toContain('no Sundays');
    expect((await prepare(market.d1)).notes).not.toContain('no Sundays');
  });
});
