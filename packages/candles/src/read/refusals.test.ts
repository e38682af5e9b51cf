import { truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportLines, HEADER, onClock, readText, scratchFile, scratchPath } from '../files.fixture.js';
import { CandleFileError, readCandles, syntheticCandles } from '../index.js';

const candles = syntheticCandles({ count: 12, timeframe: 'h1' });
const lines = exportLines(candles, (time) => onClock(time, 'UTC'));
const time = '2024-01-02 02:00';

test.each([
  [`${time},2000,abc,1999,2000,1`, /high "abc" is not a number/],
  [`${time},2000,2001,,2000,1`, /low is empty/],
  [`${time},0x7d0,2001,1999,2000,1`, /open "0x7d0"/],
  [`${time},2000,1e999,1999,2000,1`, /high "1e999"/],
  [`${time},"2000,5",2001,1999,2000,1`, /does not use "." for decimals/],
  [`${time},2000,2001,1999,2000,lots`, /volume "lots"/],
  [`${time},2000,2001,1999,2000,5Q`, /volume "5Q"/],
  [`${time},2000,2001,1999,2000,-1`, /volume -1 is negative/],
  [`${time},2000,2001,0,2000,1`, /low is 0, but a price must be above zero/],
  [`${time},2000,1999,2001,2000,1`, /high 1999 is below the low 2001/],
  [`${time},2000,2001,1999,2100,1`, /close 2100 is far outside/],
  [`${time},2000,2001,1999,20`, /has 5 of 6 cells/],
  [`${time},2,000.5,2001,1999,2000,1`, /7 cells where 6/],
  ['2024-02-30 02:00,2000,2001,1999,2000,1', /not a date and time/],
  ['2024-01-02 25:00,2000,2001,1999,2000,1', /not a date and time/],
  [`${time} CST,2000,2001,1999,2000,1`, /not a date and time/],
  [',2000,2001,1999,2000,1', /not a date and time/],
  [`${time}Z,2000,2001,1999,2000,1`, /has a time zone, unlike/],
  ['2024-01-02 01:00,2000,2001,1999,2000,1', /conflicting duplicate.*on line 3/],
  ['2024-01-02 01:20,2000,2001,1999,2000,1', /mixed spacing/],
  ['Connection lost', /has 1 of 6 cells/],
  ['timestamp,close,high,low,open,volume', /not a number/],
])('the row %s is refused with its line', async (row, cause) => {
  const error = await readText(lines.with(3, row)).catch((error) => error);
  expect(error).toBeInstanceOf(CandleFileError);
  expect(error.message).toMatch(/candles.csv, line 4: /);
  expect(error.message).toMatch(cause);
});

test('a damaged first or last row is not taken for a title or a footer', async () => {
  for (const row of ['oops,2000,2001,1999,2000,1', '2024-01-02 00:00,x,2001,1999,2000,1']) {
    await expect(readText(lines.with(1, row))).rejects.toMatchObject({ line: 2 });
    await expect(readText([row, ...lines.slice(2)])).rejects.toMatchObject({ line: 1 });
    await expect(readText([...lines, row])).rejects.toMatchObject({ line: 14 });
  }
  await expect(readText(lines.with(1, '2024-01-02 00:00,a,b,c,d,e'))).rejects.toMatchObject({ line: 2 });
  await expect(readText([...lines, '2024-01-0'])).rejects.toMatchObject({ line: 14 });
});

const swapped = [...candles].map((c) => [c.timestamp, c.close, c.high, c.low, c.open].join());
test.each([
  ['', /is empty/],
  [HEADER, /no candles/],
  [lines.slice(0, 2), /only one candle/],
  [[HEADER, `${time},null,null,null,null,null`], /no row of the file has prices/],
  [['Date,Price', '2024-01-02,2000'], /no column for open, high, low/],
  [lines.with(0, 'timestamp,open,high,close,volume,spread'), /no column for low/],
  [lines.with(0, 'Aika,Avaus,Ylin,Alin,Päätös,Vaihto'), /no column for open/],
  [lines.map((line) => line.replace(/.*?,/, '')), /no column holds the date/],
  [lines.map((line) => `${line},${line.replace(/.*?,/, '')}`), /more than one column is the open/],
  [swapped, /seems to be the close/],
  [exportLines(candles, (t) => t.toExponential(5).toUpperCase()), /rounded, as spreadsheets do/],
  [exportLines(candles, (t) => candles.timestamp[0] + 168 * (t - candles.timestamp[0])), /7 days apart/],
  [[HEADER, `${time},"2,000","2,001","1,999","2,000",1`], /decimals or thousands/],
  ['Dear reader', /no candles were found/],
  ['[{"open":1}]', /JSON/],
  ['<!DOCTYPE html><p>Forbidden', /web page/],
  [gzipSync(gzipSync(lines.join('\n'))), /compressed/],
  [Buffer.from('PK\x03\x04'), /Excel/],
  [Buffer.alloc(300), /binary/],
  [[...lines, 'x'.repeat(400_000)], /characters long/],
])('unusable file %# is refused with its cause', (content, cause) =>
  expect(readText(content)).rejects.toThrow(cause),
);

test('a missing file, a folder and a file past the limit are refused', async () => {
  await expect(readCandles(scratchPath())).rejects.toMatchObject({ name: 'CandleFileError', code: 'ENOENT' });
  await expect(readCandles(dirname(scratchPath()))).rejects.toThrow(/is a folder/);
  const huge = scratchFile(lines);
  truncateSync(huge, 2 ** 31 + 1);
  await expect(readCandles(huge)).rejects.toThrow(/limit is 2 GiB/);
});

test('bad options are refused by name', async () => {
  await expect(readText(lines, { timeZone: 'Mars/Olympus' })).rejects.toThrow(
    /"Mars\/Olympus" is not a time zone/,
  );
  await expect(readText(lines, { dateOrder: 'dym' })).rejects.toThrow(/"dym" is not a date order/);
});

test('an abort in mid-read rejects with its reason', async () => {
  const controller = new AbortController();
  const reading = readText(lines, { signal: controller.signal });
  controller.abort('enough');
  await expect(reading).rejects.toBe('enough');
});

test('garbled text gives sound candles or a CandleFileError, never a crash', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(250), fc.nat(20), fc.constantFrom(...'",;.:-\n 09eTZ', '')), { maxLength: 4 }),
      async (edits) => {
        const text = edits.reduce(
          (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
          lines.slice(0, 5).join('\n'),
        );
        const result = await readText(text).catch((error) => error);
        if (result instanceof Error) return void expect(result).toBeInstanceOf(CandleFileError);
        for (const c of result.candles)
          expect(c.low > 0 && c.low <= c.close && c.close <= c.high && Number.isInteger(c.timestamp)).toBe(
            true,
          );
      },
    ),
    { seed: 1, numRuns: 300 },
  ));

test.each([
  ['timestamp,bid,ask', (k) => `2024-01-09 10:00:0${k}.250,2030.1,2030.4`],
  [
    '<DATE>\t<TIME>\t<BID>\t<ASK>\t<LAST>\t<VOLUME>\t<FLAGS>',
    (k) => `2024.01.09\t10:00:0${k}.250\t2030.1\t2030.4\t\t\t6`,
  ],
  ['Gmt time,Ask,Bid,AskVolume,BidVolume', (k) => `19.01.2024 10:00:0${k}.250,2030.4,2030.1,120,180`],
  ['time,price,size', (k) => `2024-01-09 10:00:0${k},2030.1,3`],
  ['20240109 100000100,2030.1,2030.4,0', (k) => `20240109 10000${k}250,2030.1,2030.4,0`],
])('ticks under %s are called ticks', async (first, row) => {
  await expect(readText([first, ...[1, 2, 3, 4, 5, 6].map(row)])).rejects.toThrow(
    /ticks, and candles are needed/,
  );
});
