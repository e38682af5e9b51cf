import { describe, expect, test } from 'vitest';
import { exportLines, HEADER, onClock, readText, utc } from '../files.fixture.js';
import { CandleSeries, findHoles, syntheticCandles } from '../index.js';
import { HOUR } from '../time-units.js';

const hourly = syntheticCandles({ count: 500, timeframe: 'h1', from: utc('2024-04-01T00:00') });
const daily = syntheticCandles({ count: 300, timeframe: 'd1' });
const spelled = (candles, format, zone = 'UTC', header = HEADER) =>
  exportLines(candles, (time) => onClock(time, zone, format), header);
const without = (candles, indices) => [...candles].filter((_, i) => !indices.includes(i));

async function expectRead(content, note, expected, options) {
  const file = await readText(content, options);
  expect([...file.candles]).toEqual([...expected]);
  expect(file.notes.join('\n')).toMatch(note);
  expect(file.damage).toBeUndefined();
  return file;
}

describe('dates whose day and month a spreadsheet has swapped', () => {
  const halfSwapped = (candles, right, swapped) =>
    exportLines(candles, (time) => onClock(time, 'UTC', new Date(time).getUTCDate() > 12 ? right : swapped));
  test.each([
    ['dd-MM-yyyy', 'MM-dd-yyyy'],
    ['M/d/yyyy', 'd/M/yyyy'],
    ['yyyy-MM-dd', 'yyyy-dd-MM'],
  ])('are read rightly in %s, oldest or newest first', async (right, swapped) => {
    const [header, ...rows] = halfSwapped(daily, right, swapped);
    for (const body of [rows, rows.toReversed()])
      await expectRead([header, ...body], /Day and month were swapped/, daily);
  });
  test('are read rightly in hours', () =>
    expectRead(halfSwapped(hourly, 'yyyy-MM-dd HH:mm', 'yyyy-dd-MM HH:mm'), /swapped/, hourly));
  test.each([20, 150, 280])('are read rightly in a file that is sound up to row %i', (cut) => {
    const [sound, swapped] = [spelled(daily, 'yyyy-MM-dd'), halfSwapped(daily, 'yyyy-MM-dd', 'yyyy-dd-MM')];
    return expectRead([...sound.slice(0, cut), ...swapped.slice(cut)], /swapped/, daily);
  });
  test('are shown by the prices once the rows have been sorted', async () => {
    const [header, ...rows] = halfSwapped(daily, 'yyyy-MM-dd', 'yyyy-dd-MM');
    const { candles, notes } = await readText([header, ...rows.sort()]);
    expect([[...candles], notes.join()]).toEqual([
      [...daily],
      expect.stringMatching(/swapped.*prices follow/),
    ]);
  });
  test('are not seen in shuffled rows, or in a coin that trades on Saturdays', async () => {
    const [header, ...rows] = spelled(daily, 'yyyy-MM-dd');
    expect((await readText([header, ...rows.slice(150), ...rows.slice(0, 150)])).candles).toEqual(daily);
    const coin = syntheticCandles({ count: 400, timeframe: 'd1', instrument: 'btcusd' });
    await expectRead(exportLines(coin, String), /^$/, coin, { name: 'BTC-USD.csv' });
  });
});

const strayClose = ({ timestamp, open, low, close }, factor) =>
  [timestamp, open, close * factor, low, close * factor, 1].join();

test.each([
  ['rows out of order', (rows) => rows.with(5, rows[90]).with(90, rows[5]), /out of order/],
  [
    'a Saturday',
    (rows) => rows.toSpliced(114, 0, rows[113].replace(/\d+/, utc('2024-04-06T10:00'))),
    /closed hours/,
  ],
  ['a spike', (rows) => rows.with(9, `${hourly.timestamp[8]},2000,2600,1990,2000,1`), /leaps.*line 10/],
  ['a stray close', (rows) => rows.with(9, strayClose(hourly.at(8), 1.02)), /leaps.*1 row, line 10/],
  ['a step', (rows) => rows.with(9, `${hourly.timestamp[8]},2150,2151,2149,2150,1`), /leaps.*line 10/],
])('damage is reported for %s', async (_, spoil, cause) => {
  const { damage, notes } = await readText(spoil(exportLines(hourly, String)));
  expect([damage.join(), notes.join()]).toEqual([expect.stringMatching(cause), expect.stringMatching(cause)]);
});

test('an outage with one tick a day is a hole', async () => {
  const kept = hourly
    .between(0, utc('2024-04-09T09:00'))
    .merge(hourly.between(utc('2024-04-17T15:00'), Infinity));
  const ticks = [10, 11, 12, 15, 16, 17].map((day) => ({
    ...{ open: 2001, high: 2001, low: 2001, close: 2001 },
    timestamp: utc(`2024-04-${day}T00:00`),
    volume: 1,
  }));
  const { candles, timeframe } = await expectRead(
    exportLines(kept.merge(CandleSeries.from(ticks)), String),
    /outage.*6 rows/,
    kept,
  );
  expect(findHoles(candles, { instrument: 'xauusd', timeframe })).toHaveLength(1);
});

test('a rare row between two candles, as a live quote at the end, is dropped', () =>
  expectRead(
    [...exportLines(hourly, String), `${hourly.at(-1).timestamp + 0.6 * HOUR},2000,2000,2000,2000,0`],
    /stray/,
    hourly,
  ));

test.each([1, 2])('h4 whose broker moved its clock by %d hours is h4', async (hours) => {
  const starts = Array.from(
    { length: 28 },
    (_, i) => utc('2024-04-01T00:00') + (i < 15 ? 4 * i : 4 * i - 4 + hours) * HOUR,
  );
  const moved = starts.map((timestamp, i) => ({ ...hourly.at(i), timestamp }));
  expect(
    (await expectRead(exportLines(moved, String), /broker moves its clock.*line 17/, moved)).timeframe,
  ).toBe('h4');
});

describe('bad rows', () => {
  const faults = ['1990,1990,1990,2090', '2000,1999,2001,2000', '0,2001,1999,2000', ',2001,1999,2000'];
  const spoiled = (indices) =>
    indices.reduce(
      (rows, i, k) => rows.with(i + 1, `${daily.timestamp[i]},${faults[k % 4]},3`),
      exportLines(daily, String),
    );
  test('are dropped with a note while they are rare', () =>
    expectRead(
      spoiled([10, 50, 90, 200]),
      /4 of 300.*line 12 .*line 52 .*line 92 .*line 202 /,
      without(daily, [10, 50, 90, 200]),
    ));
  test('are refused together past 2%', () =>
    expect(readText(spoiled(Array.from({ length: 12 }, (_, k) => 20 * k)))).rejects.toThrow(
      /12 of 300 rows.*2%.*line 2 .*line 182 .*lines 202, 222/,
    ));
});

test('a volume of -1 is none', () => {
  const volumes = (volume) => [...hourly].map((candle) => ({ ...candle, volume }));
  return expectRead(exportLines(volumes(-1), String), /volume of -1/, volumes(0));
});

test.each(['US/Eastern', 'Europe/Berlin'])(
  'the zone %s after each time is applied, through a change of clocks',
  (zone) => {
    const coin = syntheticCandles({
      count: 300,
      timeframe: 'h1',
      instrument: 'btcusd',
      from: utc('2024-10-25T00:00'),
    });
    return expectRead(spelled(coin, `yyyyMMdd HH:mm:ss '${zone}'`, zone), /^$/, coin, {
      instrument: 'BTC/USD',
    });
  },
);

test.each([
  [
    'Date, Time, Open, High, Low, Last, Volume, # of Trades, Open, High, Low, Close',
    ', 9, 2000, 2001, 1999, 2000',
  ],
  ['date,time,open,high,low,close,volume,open,high,low,close', ',0,30,-20,10'],
])("a study's columns are passed over under %s", (header, study) => {
  const rows = spelled(hourly, 'yyyy-M-d, HH:mm:ss', 'UTC', header);
  return expectRead(
    rows.map((row, i) => (i > 0 ? row + study : row)),
    /study/,
    hourly,
  );
});

test.each(['yyyyMMdd HH:mm', 'dd/MM/yyyy HH:mm', 'yyyyMMddHHmm'])(
  'a Buddhist year in %s loses 543, on a leap day too',
  (format) => {
    const leap = syntheticCandles({ count: 60, timeframe: 'h1', from: utc('2024-02-28T00:00') });
    return expectRead(spelled(leap, format.replace('yyyy', "'2567'")), /543/, leap);
  },
);
