import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CandleSeries, syntheticCandles, writeCandles } from '@golddigger/candles';
import {
  alphaVantageStandIn,
  dukascopyStandIn,
  metaTraderStandIn,
  oandaStandIn,
  twelveDataStandIn,
} from '@golddigger/testing';
import { afterAll, describe, expect, test } from 'vitest';
import {
  alphaVantageProvider,
  csvProvider,
  dukascopyProvider,
  followProvider,
  metaTraderProvider,
  oandaProvider,
  ProviderError,
  twelveDataProvider,
} from './index.js';
import { at, instantClock } from './time.fixture.js';

const generated = syntheticCandles({ count: 200, timeframe: 'h1', from: at('2025-02-25T00:00') });
const truth = CandleSeries.from([...generated].map((candle, i) => ({ ...candle, volume: 100 + i })));
const clock = instantClock(at('2025-06-01T00:00'));
const folder = mkdtempSync(join(tmpdir(), 'contract-'));
await writeCandles(join(folder, 'candles.csv'), truth);
metaTraderStandIn(folder, { period: 'H1', now: clock.now }).write(truth);
const dukascopy = dukascopyStandIn({ candles: { h1: truth } });
const alphaVantage = await alphaVantageStandIn(() => truth);
const oanda = await oandaStandIn({ token: 'token', candles: () => truth });
const twelveClock = instantClock(clock.now());
const twelveData = await twelveDataStandIn({ apiKey: 'key', candles: () => truth, now: twelveClock.now });
afterAll(() => {
  twelveData.close();
  oanda.close();
  dukascopy.close();
  alphaVantage.close();
  rmSync(folder, { recursive: true });
});

describe.each([
  {
    name: 'Dukascopy',
    provider: dukascopyProvider({
      command: dukascopy.command,
      env: { TZ: 'America/Los_Angeles' },
      clock: instantClock(clock.now()),
    }),
    hasVolume: true,
    wrong: { instrument: 'no such' },
  },
  {
    name: 'Alpha Vantage',
    provider: alphaVantageProvider({ apiKey: 'key', baseUrl: alphaVantage.url }),
    hasVolume: false,
    wrong: { instrument: 'no such' },
  },
  {
    name: 'OANDA',
    provider: oandaProvider({ token: 'token', baseUrl: oanda.url, clock: instantClock(clock.now()) }),
    hasVolume: true,
    wrong: { instrument: 'xaugbp' },
  },
  {
    name: 'Twelve Data',
    provider: twelveDataProvider({ apiKey: 'key', baseUrl: twelveData.url, clock: twelveClock }),
    hasVolume: false,
    wrong: { instrument: 'xaugbp' },
  },
  {
    name: 'followed file',
    provider: followProvider(join(folder, 'candles.csv'), { clock }),
    hasVolume: true,
    wrong: { timeframe: 'm15' },
  },
  {
    name: 'MetaTrader',
    provider: metaTraderProvider({ dir: folder, instrument: 'xauusd', timeframe: 'h1', clock }),
    hasVolume: true,
    wrong: { timeframe: 'm15' },
  },
  {
    name: 'csv',
    provider: csvProvider(join(folder, 'candles.csv')),
    hasVolume: true,
    wrong: { timeframe: 'm15' },
  },
])('the $name provider', ({ provider, hasVolume, wrong }) => {
  const fetch = (from, to, more) =>
    provider.fetchCandles({ instrument: 'xauusd', timeframe: 'h1', from: at(from), to: at(to), ...more });

  test('gives a series in order, across a weekend and the end of a month, from `from` up to `to`', async () => {
    const candles = await fetch('2025-02-28T20:00', '2025-03-03T01:00');
    const starts = ['2025-02-28T20:00', '2025-02-28T21:00', '2025-03-02T23:00', '2025-03-03T00:00'].map(at);
    const expected = starts.map((start) => truth.at(truth.indexOf(start)));
    expect(candles).toBeInstanceOf(CandleSeries);
    expect([...candles]).toEqual(expected.map((candle) => (hasVolume ? candle : { ...candle, volume: 0 })));
  });

  test('compares both ends with the start of a candle', async () => {
    expect([...(await fetch('2025-03-04T09:30', '2025-03-04T10:01')).timestamp]).toEqual([
      at('2025-03-04T10:00'),
    ]);
  });

  test('gives nothing for closed hours, or for an empty window', async () => {
    expect(await fetch('2025-03-01T00:00', '2025-03-02T00:00')).toHaveLength(0);
    expect(await fetch('2025-03-04T10:00', '2025-03-04T10:00')).toHaveLength(0);
  });

  test('refuses what it cannot have', async () => {
    const error = await fetch('2025-03-04T00:00', '2025-03-05T00:00', wrong).catch((error) => error);
    expect(error).toBeInstanceOf(ProviderError);
    expect(error.kind).toBe('refused');
  });

  test('is asked through the `fetchCandles` of a copy that replaces it', () => {
    expect({ ...provider }.fetchParts).toBeUndefined();
  });

  test("rejects with the signal's reason", async () => {
    const stop = new AbortController();
    const fetching = fetch('2025-03-04T00:00', '2025-03-05T00:00', { signal: stop.signal });
    stop.abort(new Error('enough'));
    await expect(fetching).rejects.toBe(stop.signal.reason);
  });
});
