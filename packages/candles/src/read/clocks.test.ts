import { expect, test } from 'vitest';
import { exportLines, HEADER, onClock, readText, utc } from '../files.fixture.js';
import { syntheticCandles } from '../index.js';

// From February into April: both America and Europe change their clocks, three weeks apart.
const spring = (options) =>
  syntheticCandles({ count: 1100, timeframe: 'h1', from: utc('2024-02-12T00:00'), ...options });
const gold = spring();
const shown = (candles, zone) => exportLines(candles, (time) => onClock(time, zone));

test.each([
  ['broker', 'broker'],
  ['America/New_York', 'America/New_York'],
  ['Europe/Athens', 'Europe/Athens'],
  ['UTC-5', '-05:00'],
  ['Asia/Kolkata', '+05:30'],
])('gold on the clock of %s draws the suggestion %s, which restores it', async (zone, suggestion) => {
  const asUtc = await readText(shown(gold, zone));
  expect(asUtc.notes.join()).toContain('read as UTC');
  expect(asUtc.notes.join()).toContain(`--time-zone ${suggestion}`);
  const restored = await readText(shown(gold, zone), { timeZone: asUtc.suggestedTimeZone });
  expect(restored).toEqual({ candles: gold, timeframe: 'h1', notes: [] });
});

test("a zone that is wrong only between America's and Europe's change of clocks is caught", async () => {
  expect((await readText(shown(gold, 'broker'), { timeZone: 'EET' })).suggestedTimeZone).toBe('broker');
});

test.each(['eurusd', 'btcusd'])(
  '%s in UTC draws no warning, whatever the file is called',
  async (instrument) => {
    expect((await readText(exportLines(spring({ instrument }), String))).notes).toEqual([]);
  },
);

test("a currency pair's weekends alone show a broker's clock", async () => {
  expect((await readText(shown(spring({ instrument: 'eurusd' }), 'broker'))).suggestedTimeZone).toBe(
    'broker',
  );
});

test('a file of office hours only draws no warning', async () => {
  const office = [...gold].filter(({ timestamp }) => Math.abs(new Date(timestamp).getUTCHours() - 12) < 5);
  expect((await readText(exportLines(office, String))).notes).toEqual([]);
});

test('candles stamped with their end are pointed out', async () => {
  const { notes } = await readText(exportLines(spring({ timeframe: 'm15' }), (time) => time + 900_000));
  expect(notes.join()).toMatch(/stamped with their end/);
});

test('a time zone leaves true epochs alone, and corrects those counted on a broker clock', async () => {
  for (const spell of [String, (time) => utc(onClock(time, 'broker')) / 1000])
    expect((await readText(exportLines(gold, spell), { timeZone: 'NY+7' })).candles).toEqual(gold);
});

test('the hour repeated in autumn is told apart by the order of the rows', async () => {
  const coin = syntheticCandles({ count: 30, instrument: 'btcusd', from: utc('2024-10-26T22:00') });
  const [, ...rows] = shown(coin, 'Europe/Berlin');
  for (const body of [rows, rows.toReversed()])
    expect((await readText([HEADER, ...body], { timeZone: 'Europe/Berlin' })).candles).toEqual(coin);
});

test('a time that the zone skipped is refused', async () => {
  const rows = [HEADER, '2024-03-31 01:00,1,1,1,1,1', '2024-03-31 02:00,1,1,1,1,1'];
  await expect(readText(rows, { timeZone: 'Europe/Berlin' })).rejects.toThrow(
    /line 3: clocks in Europe\/Berlin skipped/,
  );
});
