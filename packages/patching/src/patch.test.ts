import { CandleSeries } from '@golddigger/candles';
import fc from 'fast-check';
import { readdirSync, statSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { checkRollingFile } from './check.js';
import { changed, dataFolder, market, now, scaled, span, utc, without } from './market.fixture.js';
import { patchCandles } from './patch.js';
import { parseWindow } from './window.js';

/** Answers with all it has, whatever was asked. */
const serving = (candles) => ({ name: 'Feed', fetchCandles: vi.fn(async () => candles) });
const nothing = CandleSeries.from([]);

test('a downloaded candle replaces the row of its timestamp, and every other row keeps its values', async () => {
  const all = market.h1.slice(0, 40);
  const index = fc.nat(39);
  const picks = fc.uniqueArray(index);
  await fc.assert(
    fc.asyncProperty(picks, picks, index, index, async (stored, served, a, b) => {
      const data = dataFolder();
      const [first, last] = [Math.min(a, b), Math.max(a, b)];
      const old = stored.map((i) => ({ ...all.at(i), close: 0.1 + 0.2 + i }));
      const fresh = [...new Set([first, ...served])];
      await data.store('h1', CandleSeries.from(old));
      const provider = serving(CandleSeries.from(fresh.map((i) => all.at(i))));
      const result = await patchCandles({
        ...data.file('h1'),
        provider,
        now,
        from: all.timestamp[first],
        to: all.timestamp[last] + 1,
      });

      const wanted = fresh.filter((i) => i >= first && i <= last);
      const expected = new Map([...old, ...wanted.map((i) => all.at(i))].map((row) => [row.timestamp, row]));
      const replaced = wanted.filter((i) => stored.includes(i)).length;
      expect(await data.rows('h1')).toEqual([...expected.values()].sort((x, y) => x.timestamp - y.timestamp));
      expect(result).toMatchObject({
        fetched: wanted.length,
        added: wanted.length - replaced,
        replaced,
        total: expected.size,
      });
      expect(provider.fetchCandles).toHaveBeenCalledOnce();
    }),
    { seed: 4, numRuns: 40 },
  );
});

test.each([
  ['m15', '2025-03-04T10:15'],
  ['h1', '2025-03-04T09:00'],
  ['d1', '2025-03-03'],
])('never stores a forming %s candle', async (timeframe, last) => {
  const data = dataFolder();
  await patchCandles({
    ...data.file(timeframe),
    provider: serving(market[timeframe]),
    from: utc('2025-03-03'),
    to: utc('2025-03-09'),
    now: utc('2025-03-04T10:30'),
  });
  expect((await data.rows(timeframe)).at(-1).timestamp).toBe(utc(last));
});

test('asks for the whole of the last candle, so that it does not come cut short', async () => {
  const provider = serving(market.d1);
  await patchCandles({
    ...dataFolder().file('d1'),
    provider,
    now,
    from: utc('2025-03-03'),
    to: utc('2025-03-04T12:00'),
  });
  expect(provider.fetchCandles.mock.calls[0][0].to).toBe(utc('2025-03-05'));
});

test('catching up downloads the last row again, and needs one', async () => {
  const data = dataFolder();
  const options = { ...data.file('h1'), provider: serving(market.h1), from: 'last', now: utc('2025-03-05') };
  await expect(patchCandles(options)).rejects.toThrow('no candle to catch up from');
  await data.store('h1', scaled(span(market.h1, '2025-03-03', '2025-03-03T01:00'), 1.001));
  expect(await patchCandles(options)).toMatchObject({ added: 45, replaced: 1 });
  expect(await data.rows('h1')).toEqual([...span(market.h1, '2025-03-03', '2025-03-05')]);
});

test.each([
  ['a Saturday', '2025-03-08'],
  ['Good Friday', '2025-04-18'],
])('%s is a success that writes nothing', async (_, day) => {
  const data = dataFolder();
  const result = await patchCandles({
    ...data.file('m15'),
    provider: serving(nothing),
    now,
    ...parseWindow(day),
  });
  expect(result).toMatchObject({ fetched: 0, total: 0, holes: [], missingDays: 0 });
  expect(readdirSync(data.box.folder)).toEqual([]);
});

test('an empty reply for open hours is an error, even where the file has rows', async () => {
  const data = dataFolder();
  await data.store('h1', market.h1);
  await expect(
    patchCandles({ ...data.file('h1'), provider: serving(nothing), now, ...parseWindow('2025-03-04') }),
  ).rejects.toThrow(/Feed sent an empty reply.*market was open/);
});

test('a partial reply is stored, loses no row, and has what is still missing reported', async () => {
  const data = dataFolder();
  await data.store('h1', span(market.h1, '2025-03-04', '2025-03-05'));
  const provider = serving(without(market.h1, '2025-03-04', '2025-03-06T03:00'));
  const result = await patchCandles({
    ...data.file('h1'),
    provider,
    now,
    from: utc('2025-03-03'),
    to: utc('2025-03-07'),
  });
  expect(result).toMatchObject({
    missingDays: 1,
    holes: [{ from: utc('2025-03-05'), to: utc('2025-03-06T03:00'), missing: 26 }],
  });
  expect(await data.rows('h1')).toEqual([
    ...without(span(market.h1, '2025-03-03', '2025-03-07'), '2025-03-05', '2025-03-06T03:00'),
  ]);
});

test('neither a dry run nor a download that changes nothing touches the file', async () => {
  const data = dataFolder();
  await data.store('d1', span(market.d1, '2025-03-03', '2025-03-05'));
  const before = statSync(data.path('d1'));
  const options = { ...data.file('d1'), provider: serving(market.d1), now };
  expect(await patchCandles({ ...options, ...parseWindow('2025-03-05'), dryRun: true })).toMatchObject({
    added: 1,
    total: 3,
  });
  expect(await patchCandles({ ...options, ...parseWindow('2025-03-04') })).toMatchObject({
    replaced: 1,
    total: 2,
  });
  expect(statSync(data.path('d1'))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
});

test.each([
  ['1741136400000,1,2,oops,1,0', /line 3/],
  ['1741136400000,1,2', /line 3/],
  ['1741137300000,1,2,1,1,0', /1741137300000.*off the grid/],
])('refuses a file with the row %s before downloading', async (row, message) => {
  const data = dataFolder();
  const text = `timestamp,open,high,low,close,volume\n1741132800000,1,2,1,1,0\n${row}\n`;
  data.box.write('xauusd-h1-bid.csv', text);
  const provider = serving(market.h1);
  await expect(
    patchCandles({ ...data.file('h1'), provider, now, ...parseWindow('2025-03-04') }),
  ).rejects.toThrow(message);
  expect(provider.fetchCandles).not.toHaveBeenCalled();
  expect(data.box.read('xauusd-h1-bid.csv')).toBe(text);
});

test('refuses a download that is off the grid', async () => {
  const provider = serving(changed(market.h1, (row) => ({ timestamp: row.timestamp + 60_000 })));
  await expect(
    patchCandles({ ...dataFolder().file('h1'), provider, now, ...parseWindow('2025-03-04') }),
  ).rejects.toThrow('off the grid');
});

test('a check tells holes from holidays, and looks past the last row only when asked', async () => {
  const data = dataFolder();
  await data.store('h1', without(market.h1, '2025-03-04T05:00', '2025-03-04T07:00'));
  const check = async (window) => (await checkRollingFile({ ...data.file('h1'), now, window })).holes;
  expect(await check()).toMatchObject([
    { holiday: "Presidents' Day" },
    { from: utc('2025-03-04T05:00'), to: utc('2025-03-04T07:00'), missing: 2 },
  ]);
  expect(await check(parseWindow('2025-04-15'))).toEqual([
    { from: utc('2025-04-15'), to: utc('2025-04-16'), missing: 23 },
  ]);
});

test("a provider's filler for closed hours is not stored", async () => {
  const data = dataFolder();
  const real = span(market.h1, '2025-02-06', '2025-02-11');
  const { close } = real.between(0, utc('2025-02-08')).at(-1);
  const flat = {
    timestamp: utc('2025-02-08T12:00'),
    open: close,
    high: close + 0.1,
    low: close,
    close,
    volume: 0,
  };
  const provider = serving(real.merge(CandleSeries.from([flat])));
  const window = { from: utc('2025-02-06'), to: utc('2025-02-11') };
  const { notes } = await patchCandles({ ...data.file('h1'), ...window, provider, now });
  expect([await data.rows('h1'), notes]).toEqual([[...real], [expect.stringMatching(/filler/)]]);
});
