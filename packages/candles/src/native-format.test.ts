import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HEADER, scratchFile, scratchPath } from './files.fixture.js';
import { CandleSeries, readNativeCandles, syntheticCandles, writeCandles, writeWholeFile } from './index.js';

test('every finite value survives writing and reading', async () => {
  const decimal = fc
    .tuple(fc.maxSafeNat(), fc.nat(18))
    .map(([digits, places]) => Number(`${digits}e-${places}`));
  const value = fc.oneof(
    decimal,
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
  );
  const row = fc.record({
    timestamp: fc.integer({ min: -4e12, max: 4e12 }),
    open: value,
    high: value,
    low: value,
    close: value,
    volume: value,
  });
  const path = scratchPath('new/folder/candles.csv');
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(row, { selector: (c) => c.timestamp }), async (rows) => {
      await writeCandles(path, CandleSeries.from(rows));
      expect([...(await readNativeCandles(path))]).toEqual(rows.sort((a, b) => a.timestamp - b.timestamp));
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a file of many chunks reads back whole', async () => {
  const [path, candles] = [scratchPath(), syntheticCandles({ count: 12_000 })];
  await writeCandles(path, candles);
  expect(await readNativeCandles(path)).toEqual(candles);
});

test('the strict reader keeps rows that readCandles would repair or drop', async () => {
  const candles = await readNativeCandles(
    scratchFile(`\ufeff${HEADER}\r\n120000,5,5,5,5,0\r\n\r\n60000,1,2,3,9,1e-7`),
  );
  expect([...candles].map(Object.values)).toEqual([
    [60000, 1, 2, 3, 9, 1e-7],
    [120000, 5, 5, 5, 5, 0],
  ]);
  for (const empty of ['', `${HEADER}\n`])
    expect((await readNativeCandles(scratchFile(empty))).length).toBe(0);
});

test.each([
  '2,1,1,1,1',
  '2,1,1,1,1,',
  '2,1,1,1,1,1,1',
  '2,null,1,1,1,1',
  '2.5,1,1,1,1,1',
  '2,1.1.1,1,1,1,1',
  '2,.,1,1,1,1',
  '1,1,1,1,1,1',
  HEADER,
])('the strict reader names the line of %s', (row) =>
  expect(readNativeCandles(scratchFile([HEADER, '1,1,1,1,1,1', row]))).rejects.toMatchObject({ line: 3 }),
);

test('the strict reader refuses any other header', () =>
  expect(readNativeCandles(scratchFile('timestamp,close,high,low,open,volume'))).rejects.toThrow(
    /line 1: the header/,
  ));

test('an aborted write leaves the old file and nothing else', async () => {
  const [path, controller] = [scratchFile('old'), new AbortController()];
  const writing = writeCandles(path, syntheticCandles({ count: 10 }), { signal: controller.signal });
  controller.abort('enough');
  await expect(writing).rejects.toBe('enough');
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(readdirSync(dirname(path))).toEqual(['candles.csv']);
});

test.skipIf(process.platform === 'win32')('writing keeps permissions and follows a link', async () => {
  const [path, link] = [scratchFile('old'), scratchPath()];
  chmodSync(path, 0o640);
  symlinkSync(path, link);
  await writeCandles(link, CandleSeries.from([]));
  expect(readFileSync(path, 'utf8')).toBe(`${HEADER}\n`);
  expect([statSync(path).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([0o640, true]);
});

test('a write that fails midway leaves the old file and nothing else', async () => {
  const path = scratchFile('old');
  function* failing() {
    yield 'new';
    throw new Error('no more');
  }
  await expect(writeWholeFile(path, failing())).rejects.toThrow('left as it was: no more');
  expect([readFileSync(path, 'utf8'), readdirSync(dirname(path))]).toEqual(['old', ['candles.csv']]);
  await expect(writeWholeFile(dirname(path), 'new')).rejects.toThrow('not a regular file');
});
