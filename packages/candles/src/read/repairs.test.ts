import { describe, expect, test } from 'vitest';
import { exportLines, HEADER, onClock, readText, utc } from '../files.fixture.js';
import { CandleSeries, resample, syntheticCandles } from '../index.js';
import { HOUR } from '../time-units.js';

const hourly = syntheticCandles({ count: 600, timeframe: 'h1' });
const lines = exportLines(hourly, String);

async function expectRepaired(content, note, expected = hourly, options = {}) {
  const { candles, notes } = await readText(content, options);
  expect([...candles]).toEqual([...expected]);
  expect(notes.join('\n')).toMatch(note);
}

test('a clean native file needs no note', () => expectRepaired(lines, /^$/));

test('line endings and cells of several lines survive the seams between chunks', async () => {
  const remark = `"${Array(10).fill('x'.repeat(40)).join('\r\n')}"`;
  const text = lines.map((line) => `${line},${remark}\r\n`).join('');
  await expectRepaired(text, /^$/);
  await expect(readText(`${text}1,2,3,x,5,6`)).rejects.toMatchObject({ line: 6011 });
});

test('null rows and exact duplicates are dropped with a note', async () => {
  await expectRepaired(
    lines.toSpliced(4, 0, '1704153600000,null,null,null,null,null'),
    /null.*1 row, line 5/,
  );
  await expectRepaired([...lines, lines[7], lines[7]], /exact duplicates \(2 rows, the first on line 602/);
});

test('filler for closed hours is dropped, but a flat candle in open hours stays', async () => {
  const flat = (timestamp) => ({ timestamp, open: 2000, high: 2000, low: 2000, close: 2000, volume: 0 });
  const real = hourly.merge(CandleSeries.from([flat(hourly.timestamp[5])]));
  const everyHour = Array.from({ length: 800 }, (_, i) => flat(hourly.timestamp[0] + i * HOUR));
  const filled = CandleSeries.from(everyHour)
    .merge(real)
    .between(0, hourly.at(-1).timestamp + 1);
  await expectRepaired(exportLines(filled, String), /filler/, real);
  // A coin has no closed hours, so its flat rows stay, as the stray prices that they are.
  await expectRepaired(exportLines(filled, String), /^The price leaps.*$/, filled, { name: 'BTC-USD.csv' });
});

test('a close slightly outside the range widens it', () =>
  expectRepaired(
    [HEADER, '1704153600000,2000,2001,1999,2001.5,1', '1704157200000,2001,2002,2000,1999.75,1'],
    /Widened.*2 rows/,
    [
      { timestamp: 1704153600000, open: 2000, high: 2001.5, low: 1999, close: 2001.5, volume: 1 },
      { timestamp: 1704157200000, open: 2001, high: 2002, low: 1999.75, close: 1999.75, volume: 1 },
    ],
  ));

test('a price with a slipped decimal mark is pointed out', async () => {
  const { notes } = await readText(lines.with(9, `${hourly.timestamp[8]},2000,20010,1999,2000,1`));
  expect(notes.join()).toMatch(/leaps.*line 10/);
});

describe('mixed spacing', () => {
  const [start, middle, late] = ['2024-01-08T00:00', '2024-01-16T00:00', '2024-02-05T00:00'].map(utc);
  const coarsened = (from, to, timeframe) =>
    exportLines(
      [
        ...hourly.between(0, from),
        ...resample(hourly.between(from, to), { from: 'h1', to: timeframe }),
        ...hourly.between(to, Infinity),
      ],
      String,
    );
  test.each(['d1', 'h4'])('%s bars at the start are dropped with a note', (timeframe) =>
    expectRepaired(coarsened(0, middle, timeframe), /Mixed spacing/, hourly.between(middle, Infinity)),
  );
  test('longer bars further in are refused', () =>
    expect(readText(coarsened(start, middle, 'd1'))).rejects.toThrow(/line \d+: mixed spacing.*1 day apart/));
  test('a few short bars after many long ones are refused', () =>
    expect(readText(coarsened(0, late, 'd1').slice(0, 36))).rejects.toThrow(/mixed spacing/));
  test('a thin market is not mixed spacing', () => {
    const thin = [...syntheticCandles({ count: 5000, timeframe: 'm1' })].filter(
      (c) => Math.round(c.close * 1000) % 5 < 3,
    );
    return expectRepaired(exportLines(thin, String), /^$/, thin);
  });
});

describe('date order', () => {
  const spelled = (candles, format) => exportLines(candles, (time) => onClock(time, 'UTC', format));
  const daily = syntheticCandles({ count: 40, timeframe: 'd1' });
  test.each([
    ['dd/MM/yyyy', /day first/],
    ['MM/dd/yyyy', /month first/],
    ['yy/MM/dd', /year first/],
    ['dd/MM/yy', /day first/],
  ])('%s is settled by a late row, or by days that follow one another', async (format, note) => {
    await expectRepaired(spelled(daily, format), note, daily);
    await expectRepaired(spelled(daily.slice(0, 7), format), note, daily.slice(0, 7));
    await expectRepaired(spelled(hourly.slice(0, 30), `${format} HH:mm`), note, hourly.slice(0, 30));
  });
  test.each([
    ['one day', hourly.slice(0, 9), 'dd/MM/yyyy HH:mm'],
    ['days that could be months', daily.slice(0, 3), 'dd/MM/yyyy'],
  ])('%s needs the option', async (_, candles, format) => {
    await expect(readText(spelled(candles, format))).rejects.toThrow(/--date-order dmy or --date-order mdy/);
    await expectRepaired(spelled(candles, format), /UTC/, candles, { dateOrder: 'dmy' });
  });
  test('a file with both orders, or against the option, is refused', async () => {
    const dayFirst = spelled(daily, 'dd/MM/yyyy');
    await expect(readText(dayFirst.with(20, spelled(daily, 'MM/dd/yyyy')[20]))).rejects.toMatchObject({
      line: 21,
    });
    await expect(readText(dayFirst, { dateOrder: 'mdy' })).rejects.toThrow(
      /"14\/01\/2024" is no date in the order mdy/,
    );
  });
});

test('of two rows that differ only in volume, the later line stays', async () => {
  const rows = ['10:00,1,1,1,1,5', '11:00,1,2,1,2,5', '11:00,1,2,1,2,9', '12:00,2,2,2,2,5'].map(
    (row) => `2024-01-09 ${row}`,
  );
  for (const [body, volume] of [
    [rows, 9],
    [rows.toReversed(), 5],
  ]) {
    const { candles, notes } = await readText([HEADER, ...body]);
    expect([...candles.volume]).toEqual([5, volume, 5]);
    expect(notes.join()).toMatch(/later of two rows that differ only in volume \(1 row, line 4\)/);
  }
});
