import { CandleSeries, syntheticCandles } from '@golddigger/candles';
import { expect, test } from 'vitest';
import { ProviderError } from '../provider.js';
import { at } from '../time.fixture.js';
import { march, watch, without } from './stream.fixture.js';

test('a rate limit is waited out, and called a block when three waits have not helped', async () => {
  const edit = (candles, now) => {
    if (now > at('2025-03-04T09:40')) return candles;
    throw new ProviderError('rate-limited', 'Too many.', { retryAfterMs: 60_000 });
  };
  const { notices, requests, steps } = await watch('2025-03-04T09:20', '2025-03-04T09:45', {
    edit,
    pollMs: 100,
  });
  expect(requests.slice(0, 3).map(({ at }) => at)).toEqual(['03-04 09:20', '03-04 09:21', '03-04 09:22']);
  expect(notices.map((notice) => notice.includes('is a block'))).toEqual([false, true, false]);
  expect(steps).toEqual(['03-04 09:15 at 03-04 09:41']);
});

test('a broker that opens five minutes after the market holds nothing up', async () => {
  const truth = syntheticCandles({ count: 400, timeframe: 'm5', from: at('2025-03-04T00:00') });
  const edit = without('2025-03-04T23:00', '2025-03-04T23:05', '2026-01-01T00:00');
  const settings = { truth, timeframe: 'm5', edit, onlyWhole: true };
  const { steps, notices } = await watch('2025-03-04T22:30', '2025-03-04T23:13', settings);
  expect(steps.at(-1)).toBe('03-04 23:05 at 03-04 23:11');
  expect(notices.join()).not.toContain('hole');
});

test('filler is dropped from the replies of a feed, and said once', async () => {
  const rows = [...march].flatMap((candle, i) => {
    const { timestamp, close } = candle;
    const length = ((march.timestamp[i + 1] ?? timestamp) - timestamp) / 900_000 - 1;
    const flat = { open: close, high: close + 0.05, low: close - 0.05, close, volume: 0 };
    return [
      candle,
      ...Array.from({ length }, (_, k) => ({ ...flat, timestamp: timestamp + (k + 1) * 900_000 })),
    ];
  });
  const period = ['2025-02-28T21:00', '2025-03-03T00:00'];
  const [clean, filled] = [
    await watch(...period),
    await watch(...period, { truth: CandleSeries.from(rows) }),
  ];
  expect(filled.windows).toEqual(clean.windows);
  expect(filled.notices.filter((notice) => /fills closed hours/.test(notice))).toHaveLength(1);
});
