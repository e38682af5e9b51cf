import { CandleSeries, DAY, HOUR } from '@golddigger/candles';
import { ProviderError } from '@golddigger/providers';
import { readdirSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { changed, dataFolder, market, now, scaled, span, utc, without } from '../market.fixture.js';
import { patchCandles } from '../patch.js';
import { finishDownload } from './resume-point.js';

/** Serves a day at a time. `before(from)` may throw. */
function feed(candles, { name = 'Feed', before = () => {} } = {}) {
  const asked = [];
  const fetchCandles = async ({ timeframe, from, to }) => (candles[timeframe] ?? candles).between(from, to);
  async function* fetchParts(request) {
    for (let from = request.from; from < request.to; from += DAY) {
      before(from);
      asked.push(new Date(from).toISOString().slice(5, 10));
      const to = Math.min(from + DAY, request.to);
      yield { from, to, candles: await fetchCandles({ ...request, from, to }) };
    }
  }
  return { name, asked, fetchCandles, fetchParts };
}
const week = { from: utc('2025-03-03'), to: utc('2025-03-08'), now };
const weekOf = (candles) => [...candles.between(week.from, week.to)];
const raise = (error) => {
  throw error;
};

describe('a rate limit', () => {
  const limit = new ProviderError('rate-limited', 'Too many.', { retryAfterMs: 60_000 });
  function setUp(isLimited) {
    const data = dataFolder();
    const run = { slept: 0, pauses: [], data };
    const clock = { now: () => now, sleep: async (ms) => (run.slept += ms) };
    const provider = feed(market.h1, { before: (from) => isLimited(from, run.slept) && raise(limit) });
    const onPause = ({ leftMs }) => run.pauses.push(leftMs / 1000);
    return Object.assign(run, {
      result: patchCandles({ ...data.file('h1'), ...week, provider, clock, onPause }),
    });
  }

  test('is counted down, as often as it comes back between successes', async () => {
    const run = setUp((from, slept) => slept < ((from - week.from) / DAY + 1) * 60_000);
    await run.result;
    expect(await run.data.rows('h1')).toEqual(weekOf(market.h1));
    expect(run.slept).toBe(5 * 60_000);
    expect(run.pauses.slice(0, 62)).toEqual([...Array(61).keys()].reverse().concat(60));
  });

  test('goes straight to a caller that shows no countdown', async () => {
    const provider = feed(market.h1, { before: () => raise(limit) });
    const clock = { now: () => now, sleep: async () => {} };
    await expect(patchCandles({ ...dataFolder().file('h1'), ...week, provider, clock })).rejects.toBe(limit);
  });

  test('that lasts is a block, and what came before it is kept', async () => {
    const run = setUp((from) => from >= utc('2025-03-06'));
    await expect(run.result).rejects.toMatchObject({ kind: 'blocked' });
    expect(run.slept).toBe(4 * 60_000);
    expect(await run.data.rows('h1')).toEqual([...span(market.h1, '2025-03-03', '2025-03-06')]);
  });
});

test.each([
  ['that passes is waited out', '2025-03-05', 30_000, undefined, 30_000],
  ['that lasts ends it', '2025-03-05', Infinity, 'refused', 120_000],
  ['of the first request ends it at once', '2025-03-03', 30_000, 'refused', 0],
])('a refusal %s', async (_, day, lastsMs, kind, waitedMs) => {
  let slept = 0;
  const clock = { now: () => now, sleep: async (ms) => (slept += ms) };
  const before = (from) => from === utc(day) && slept < lastsMs && raise(new ProviderError('refused', 'No.'));
  const download = { ...dataFolder().file('h1'), ...week, provider: feed(market.h1, { before }), clock };
  const result = await patchCandles({ ...download, onPause() {} }).catch((error) => error);
  expect([result.kind, slept]).toEqual([kind, waitedMs]);
});

test('only the same download resumes: at its lost days and where it stopped', async () => {
  const data = dataFolder();
  const download = { ...data.file('h1'), ...week, resume: true };
  const before = (from) => from === utc('2025-03-07') && raise(new Error('offline'));
  const broken = feed(without(market.h1, '2025-03-04', '2025-03-05'), { before });
  await expect(patchCandles({ ...download, provider: broken })).rejects.toThrow('offline');
  const askedBy = async (more) => {
    const provider = feed(market.h1);
    await patchCandles({ ...download, provider, ...more });
    return provider.asked;
  };

  expect(await askedBy({ to: utc('2025-03-04') })).toEqual(['03-03']);
  expect(await askedBy()).toEqual(['03-04', '03-07']);
  expect(await data.rows('h1')).toEqual(weekOf(market.h1));
  rmSync(data.path('h1'));
  expect(await askedBy()).toHaveLength(5);
  await finishDownload({ ...download, provider: broken });
  expect(readdirSync(data.box.folder)).toEqual(['xauusd-h1-bid.csv']);
  expect(await askedBy()).toHaveLength(5);
});

test.each([
  ['m15', 'is 13 minutes late', '03-04T10:07', '03-04T10:20', '03-04T09:45'],
  ['m15', 'stalled hours ago', '03-04T06:07', '03-04T10:20', '03-04T05:45'],
  ['m15', 'has begun the next candle', '03-04T10:16', '03-04T10:20', '03-04T10:00'],
  ['m15', 'may have cached the end of the day', '03-05T00:10', '03-05T00:10', '03-04T23:30'],
  ['m15', 'has had an hour since', '03-05T01:00', '03-05T01:00', '03-05T00:30'],
  ['h1', 'shut for the weekend', '03-08T01:00', '03-08T01:00', '03-07T21:00'],
  ['d1', 'is half an hour late', '03-04T23:50', '03-05T00:20', '03-03'],
  ['d1', 'stalled on Friday', '03-07T15:00', '03-09T10:00', '03-06'],
  ['d1', 'finished Friday', '03-07T22:00', '03-08T01:00', '03-07'],
])('the last %s candle stored from a feed that %s is whole', async (timeframe, _, reached, present, last) => {
  const data = dataFolder();
  const cut = (candles) => candles.between(0, utc(`2025-${reached}`));
  const provider = feed({ m15: cut(market.m15), [timeframe]: cut(market[timeframe]) });
  await patchCandles({ ...data.file(timeframe), provider, from: week.from, now: utc(`2025-${present}`) });
  expect((await data.rows(timeframe)).at(-1).timestamp).toBe(utc(`2025-${last}`));
});

test.each([
  ['is whole', market.m15],
  ['is cut short', without(market.m15, '2025-03-04T23:30', '2025-03-05')],
])(
  'catching up after midnight, while the day before %s, and again later, loses no candle',
  async (_, first) => {
    const data = dataFolder();
    const patch = (from, candles, now) =>
      patchCandles({ ...data.file('m15'), provider: feed(candles.between(0, now)), from, now });
    await patch(week.from, first, utc('2025-03-05T00:35'));
    await patch('last', market.m15, utc('2025-03-05T01:35'));
    expect(await data.rows('m15')).toEqual([...span(market.m15, '2025-03-03', '2025-03-05T01:30')]);
  },
);

describe('another vendor', () => {
  const patch = (data, name, candles, otherVendor = 'add') =>
    patchCandles({ ...data.file('h1'), ...week, provider: feed(candles, { name }), otherVendor });
  const start = span(market.h1, '2025-03-06', '2025-03-08');

  test.each([
    [
      'on another clock',
      changed(market.h1, (row) => ({ timestamp: row.timestamp + 2 * HOUR })),
      /2 hours later/,
    ],
    ['with other prices', scaled(market.h1, 1.06), /prices disagree/],
  ])('%s is refused, and the file is unchanged', async (_, candles, message) => {
    const data = dataFolder();
    await data.store('h1', start);
    await expect(patch(data, 'OANDA', candles)).rejects.toThrow(message);
    expect(await data.rows('h1')).toEqual([...start]);
  });

  test('that agrees only adds, unless told to overwrite or it started the file', async () => {
    const data = dataFolder();
    const close = scaled(market.h1, 1.0001);
    await patch(data, 'OANDA', start);
    expect(await patch(data, 'Dukascopy', close)).toMatchObject({ added: 69, replaced: 0 });
    expect(await patch(data, 'OANDA', market.h1)).toMatchObject({ replaced: 114, notes: [] });
    expect(await patch(data, 'Dukascopy', close, 'overwrite')).toMatchObject({ replaced: 114 });
    await data.store('h1', CandleSeries.from([market.h1.at(0)]));
    expect((await patch(data, 'OANDA', market.h1)).notes[0]).toContain('from Dukascopy');
  });
});
