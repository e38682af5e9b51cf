import { describe, expect, test } from 'vitest';
import { brokerCandles, exportLines, HEADER, onClock, readText, utc } from '../files.fixture.js';
import { CandleSeries, findGrid, gridCalendar, refuseDoubts, syntheticCandles } from '../index.js';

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
])('gold on the clock of %s is read as %s, with a note', async (zone, foundTimeZone) => {
  const notes = [expect.stringContaining(`Read the times as ${foundTimeZone}`)];
  expect(await readText(shown(gold, zone))).toEqual({ candles: gold, timeframe: 'h1', notes, foundTimeZone });
  const told = await readText(shown(gold, zone), { timeZone: foundTimeZone });
  expect(told).toEqual({ candles: gold, timeframe: 'h1', notes: [] });
});

test('the zone UTC keeps the times of the file, with a warning and no question', async () => {
  const kept = await readText(shown(gold, 'broker'), { timeZone: 'UTC' });
  expect(kept.candles.timestamp[0]).toBe(utc('2024-02-12T02:00'));
  expect([kept.suggestedTimeZone, kept.foundTimeZone, kept.doubts]).toEqual(['broker', undefined, undefined]);
});

test('epochs counted on a broker clock are put right, but an hour does not disprove them', async () => {
  const epochs = (zone) => readText(exportLines(gold, (time) => utc(onClock(time, zone))));
  expect((await epochs('broker')).candles).toEqual(gold);
  const { suggestedTimeZone, foundTimeZone, doubts } = await epochs('Europe/London');
  expect([suggestedTimeZone, foundTimeZone, doubts]).toEqual(['Europe/London', undefined, undefined]);
});

test.each([
  ['two pauses', shown(gold.slice(0, 60), 'broker')],
  [
    'h4 candles',
    exportLines(brokerCandles(gold, { timeframe: 'h4' }).candles, (time) => onClock(time, 'broker')),
  ],
  [
    'a clock that changed',
    [...shown(gold.slice(0, 1000), 'broker'), ...shown(gold.slice(1010), 'UTC').slice(1)],
  ],
])('with %s the times stand, and the user is asked', async (_, lines) => {
  const { foundTimeZone, doubts } = await readText(lines);
  expect(foundTimeZone).toBeUndefined();
  expect(() => refuseDoubts('a.csv', doubts)).toThrow(/a.csv: the clock looks wrong.*--time-zone UTC/);
});

test('one pause neither overrules a zone that was given, nor settles one that was not', async () => {
  const autumn = syntheticCandles({ count: 495, timeframe: 'h1', from: utc('2024-09-27T00:00') });
  const lines = shown(autumn.between(0, utc('2024-10-28T12:00')), 'Europe/Athens');
  expect((await readText(lines, { timeZone: 'broker' })).notes).toEqual([]);
  expect((await readText(lines)).doubts.clock).toMatch(/Athens.*cannot tell that from --time-zone broker/);
});

describe("shares in New York's session", () => {
  const quarters = spring({ timeframe: 'm15', count: 950, price: 400, from: utc('2024-03-04T00:00') });
  const at = (time) => onClock(time, 'America/New_York', 'HHmm');
  const session = CandleSeries.from(
    [...quarters].filter(({ timestamp }) => at(timestamp) >= '0930' && at(timestamp) < '1600'),
  );

  test.each(['America/New_York', 'America/Chicago', 'broker', 'UTC'])(
    'are read on the clock of %s',
    async (zone) => {
      for (const name of ['GLD.csv', 'a.csv'])
        expect((await readText(shown(session, zone), { name })).candles).toEqual(session);
    },
  );

  test('show their nights within three days, and keep public holidays', () => {
    const grid = findGrid(session.slice(0, 3 * 26), { timeframe: 'm15', instrument: 'gld' });
    const { deadline } = gridCalendar(grid, 'gld');
    expect(deadline(utc('2024-03-07T20:45'), 2)).toBe(utc('2024-03-08T15:00'));
    expect(deadline(utc('2024-03-08T20:45'), 2)).toBe(utc('2024-03-11T14:00'));
    expect(deadline(utc('2024-03-28T19:45'), 2)).toBe(utc('2024-04-01T14:00'));
  });

  test("leave another exchange's hours alone", async () => {
    const lines = exportLines(session, (time) => onClock(time - 900_000, 'America/New_York'));
    expect((await readText(lines, { instrument: 'nifty' })).foundTimeZone).toBeUndefined();
  });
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
  const pair = spring({ instrument: 'eurusd' });
  expect((await readText(shown(pair, 'broker'))).candles).toEqual(pair);
});

test('a file of office hours only draws no warning', async () => {
  const office = [...gold].filter(({ timestamp }) => Math.abs(new Date(timestamp).getUTCHours() - 12) < 5);
  expect((await readText(exportLines(office, String))).notes).toEqual([]);
});

test('gold cut to 09:30 to 16:00 UTC is not taken for a share', async () => {
  const at = (time) => onClock(time, 'UTC', 'HHmm');
  const office = [...spring({ timeframe: 'm30', price: 2200 })].filter(
    ({ timestamp }) => at(timestamp) >= '0930' && at(timestamp) < '1600',
  );
  expect([...(await readText(shown(office, 'UTC'))).candles]).toEqual(office);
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
