import { readdirSync } from 'node:fs';
import { HOUR, readCandles } from '@golddigger/candles';
import { referencePath } from '@golddigger/testing';
import { expect, test, vi } from 'vitest';
import { at, instantClock } from '../time.fixture.js';
import { followProvider } from './provider.js';
import { iso, native, setUp, table, truth } from './writer.fixture.js';

const reads = vi.hoisted(() => []);
vi.mock('@golddigger/candles', async (original) => {
  const candles = await original();
  const readCandles = (...args) =>
    candles.readCandles(...args).then((file) => (reads.push(file.candles.length), file));
  return { ...candles, readCandles };
});

const dayFirst = (time) => iso(time).replace(/(\d+)-(\d+)-(\d+)T/, '$3/$2/$1 ');
test.each([
  ['native', native],
  ['in UTF-16', (rows) => Buffer.from(`\ufeff${table(rows, iso)}\r\n`, 'utf16le')],
  ['newest first', (rows) => `${table(rows.reverse(), iso)}\r\n`],
  ['of a fixed length, day first', (rows) => `${table(rows.slice(-1100), dayFirst)}\r\n`],
  ['with no last line break', (rows) => table(rows, iso, '\n')],
])('a long file %s is followed by its ends alone, and only when it changes', async (_, render) => {
  const { clock, provider, closed, latest, write } = setUp('2025-03-04T22:00');
  write(render(closed()));
  await provider.open();
  reads.length = 0;
  for (let step = 0; step < 3; step++) {
    clock.time += step === 0 ? 2 * HOUR : HOUR;
    write(render(closed()));
    await latest();
    clock.time += 6000;
    const { timestamp, close } = closed().at(-1);
    expect(await latest()).toMatchObject({ timestamp, close: expect.closeTo(close, 2) });
  }
  expect(Math.max(...reads)).toBeLessThan(closed().length * 0.6);
  const count = reads.length;
  await latest();
  expect(reads).toHaveLength(count);
});

test('a file cut at any byte of its last rows gives no wrong candle, however long it stays so', async () => {
  const { clock, provider, closed, latest, write } = setUp('2024-12-23T12:00');
  const text = `${table(closed(), iso)}\r\n`;
  write(text.slice(0, text.lastIndexOf('2024-12-23T10')));
  await provider.open();
  for (let length = text.length - 70; length <= text.length; length++) {
    write(text.slice(0, length));
    await latest();
    clock.time += 6000;
    const { timestamp, close } = await latest();
    expect(close).toBe(Number(truth.close[truth.indexOf(timestamp)].toFixed(3)));
  }
  expect((await latest()).timestamp).toBe(at('2024-12-23T11:00'));
});

test.each(readdirSync(referencePath('formats')).filter((name) => name.endsWith('.csv')))(
  'the real export %s is followed as it is read',
  async (name) => {
    const path = referencePath('formats', name);
    const { candles } = await followProvider(path, { clock: instantClock(Date.now() + HOUR) }).open();
    expect([...candles]).toEqual([...(await readCandles(path)).candles]);
  },
);
