import { inspect } from 'node:util';
import { syntheticCandles } from '@golddigger/candles';
import { alphaVantageStandIn } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';
import { at, instantClock } from '../time.fixture.js';
import { alphaVantageProvider } from './provider.js';

const KEY = 'Se cret+KEY/42';
const now = at('2025-03-05T10:20');
const truth = (timeframe) =>
  syntheticCandles({
    count: 300,
    timeframe,
    instrument: 'eurusd',
    price: 1.1,
    from: at('2025-03-03T00:00'),
  }).between(0, now);
const row = { '1. open': '1.1', '2. high': '1.3', '3. low': '1.0', '4. close': '1.2' };
const series = (zone, rows) => ({
  body: { 'Meta Data': { '7. Time Zone': zone }, 'Time Series FX (any)': rows },
});
const BURST =
  'Please consider spreading out your requests. A plan lifts the 25 requests per day and opens each premium endpoint.';
const DAILY = `We have detected your API key as ${KEY} and the limit is 25 requests per day. See each premium endpoint.`;

async function setUp(script = [], options = {}) {
  const server = await alphaVantageStandIn((interval) =>
    truth({ '15min': 'm15', '60min': 'h1', Daily: 'd1' }[interval]),
  );
  onTestFinished(server.close);
  server.script.push(...script);
  const clock = instantClock(now);
  const provider = alphaVantageProvider({ apiKey: KEY, baseUrl: server.url, clock, ...options });
  const fetch = (request) =>
    provider.fetchCandles({
      instrument: 'eurusd',
      timeframe: 'm15',
      from: at('2025-03-05T00:00'),
      to: now,
      ...request,
    });
  const failure = (request) =>
    fetch(request).then(
      () => expect.unreachable(),
      (error) => error,
    );
  return { requests: server.requests, clock, fetch, failure };
}

test('it asks FX_INTRADAY, in full only when 100 candles will not do, and FX_DAILY for d1', async () => {
  const { fetch, requests } = await setUp();
  await fetch();
  await fetch({ from: at('2025-03-04T00:00') });
  await fetch({ timeframe: 'd1' });
  const pair = { from_symbol: 'EUR', to_symbol: 'USD', apikey: KEY };
  expect(requests).toEqual([
    { ...pair, function: 'FX_INTRADAY', interval: '15min', outputsize: 'compact' },
    { ...pair, function: 'FX_INTRADAY', interval: '15min', outputsize: 'full' },
    { ...pair, function: 'FX_DAILY', outputsize: 'compact' },
  ]);
});

test.each([
  ['UTC', '2025-03-05T04:00'],
  ['US/Eastern', '2025-03-05T09:00'],
  ['GMT+2', '2025-03-05T02:00'],
])('a time in %s is read as the start of a candle, in that zone', async (zone, start) => {
  const { fetch } = await setUp([series(zone, { '2025-03-05 04:22:00': row, '2025-03-05 04:00:00': row })]);
  expect([...(await fetch())]).toEqual([
    { timestamp: at(start), open: 1.1, high: 1.3, low: 1, close: 1.2, volume: 0 },
  ]);
});

test('a day keeps its date, and is withheld while it lasts in the zone of the reply', async () => {
  const { fetch } = await setUp([series('US/Eastern', { '2025-03-05': row, '2025-03-04': row })]);
  expect([...(await fetch({ timeframe: 'd1', from: 0 })).timestamp]).toEqual([at('2025-03-04T00:00')]);
});

test('h4 is made of whole groups of hours only', async () => {
  const { fetch } = await setUp();
  const hours = truth('h1').between(at('2025-03-05T04:00'), at('2025-03-05T08:00'));
  const candles = await fetch({ timeframe: 'h4' });
  expect([...candles.timestamp]).toEqual([at('2025-03-05T00:00'), at('2025-03-05T04:00')]);
  expect(candles.at(1)).toMatchObject({
    open: hours.open[0],
    high: Math.max(...hours.high),
    close: hours.close[3],
  });
});

test('it backs off on a burst limit, a server error and a dropped connection', async () => {
  const { fetch, clock } = await setUp([
    { body: { Information: BURST } },
    { status: 503, body: 'busy' },
    'drop',
  ]);
  expect(await fetch()).toHaveLength(42);
  expect(clock.sleeps).toEqual([2000, 4000, 8000]);
});

test('a request that hangs is given up', async () => {
  const { failure } = await setUp(Array(4).fill('hang'), { timeoutMs: 30 });
  expect(await failure()).toMatchObject({ kind: 'unavailable', message: expect.stringContaining('Timeout') });
});

test('a daily limit is not retried, and says how long to wait', async () => {
  const { failure, requests } = await setUp([{ body: { Information: DAILY } }]);
  expect(await failure()).toMatchObject({ kind: 'rate-limited', retryAfterMs: 3_600_000 });
  expect(requests).toHaveLength(1);
});

test.each([
  ['Information', 'This is a premium endpoint. A demo is not enough.', 'eurusd', 'paid Alpha Vantage key'],
  ['Note', 'The **demo** API key is for demo purposes only.', 'eurusd', 'key of your own'],
  ['Error Message', 'the parameter apikey is invalid or missing.', 'eurusd', 'does not accept the API key'],
  ['Error Message', 'Invalid API call. Please retry.', 'eurxyz', 'does not know this pair'],
  [
    'Error Message',
    'Invalid API call. Please retry.',
    'xauusd',
    'do not cover metals such as xauusd. Use Dukascopy',
  ],
])('%s "%s" for %s is final', async (name, text, instrument, meaning) => {
  const { failure, requests } = await setUp([{ body: { [name]: text } }]);
  expect(await failure({ instrument })).toMatchObject({
    kind: 'refused',
    message: expect.stringContaining(meaning),
  });
  expect(requests).toHaveLength(1);
});

test('"Invalid API call" is an outage once the same pair has worked', async () => {
  const { fetch, failure } = await setUp([
    series('UTC', {}),
    { body: { 'Error Message': 'Invalid API call.' } },
  ]);
  await fetch();
  expect((await failure()).kind).toBe('unavailable');
});

test('a key that may not have the full series gets the compact one', async () => {
  const { fetch } = await setUp([
    { body: { Information: 'The outputsize=full parameter value is a premium feature.' } },
  ]);
  expect(await fetch({ from: 0 })).toHaveLength(100);
});

test.each([
  ['a daily limit', { body: { Information: DAILY.toUpperCase() } }],
  [
    'a page that repeats the URL',
    { status: 500, body: 'GET /query?apikey=Se+cret%2BKEY%2F42 or Se%20cret%2BKEY%2F42' },
  ],
  ['a text cut inside the key', { body: { Note: `${'x'.repeat(292)}${KEY}` } }],
  ['a damaged row', series('UTC', { '2025-03-05 04:00:00': { '1. open': KEY } })],
  ['a network error', 'drop'],
])('the error for %s holds no part of the key', async (_, reply) => {
  const { failure } = await setUp(Array(4).fill(reply));
  expect(inspect(await failure(), { depth: 10, showHidden: true })).not.toMatch(/cret/i);
});

test.each([
  ['an unknown zone', series('Mars/Olympus', { '2025-03-05 04:00:00': row })],
  ['no zone', series(undefined, { '2025-03-05 04:00:00': row })],
  ['an unreadable time', series('UTC', { yesterday: row })],
  ['times off the grid', series('UTC', { '2025-03-05 04:07:00': row, '2025-03-05 04:22:00': row })],
])('a reply with %s is not guessed at', async (_, reply) => {
  expect((await (await setUp([reply])).failure()).message).toContain('damaged');
});

test('polling d1 every minute for two days never makes 25 requests in a day', async () => {
  const { fetch, clock } = await setUp();
  const sent = [];
  for (; clock.time < now + 2 * 86_400_000; clock.time += 60_000)
    await fetch({ timeframe: 'd1' }).then(
      () => sent.push(clock.time),
      (error) => expect(error.retryAfterMs).toBeGreaterThan(0),
    );
  expect(sent.length).toBeGreaterThan(24);
  expect(sent.filter((time, i) => sent[i + 24] - time < 86_400_000)).toEqual([]);
});

test('a missing key, a bad URL and a symbol that is no pair are refused before any request', async () => {
  const { failure, requests } = await setUp();
  expect((await failure({ instrument: 'usa500idxusd' })).message).toContain('needs a pair');
  expect(requests).toEqual([]);
  await expect(setUp([], { apiKey: ' ' })).rejects.toThrow('needs an API key');
  await expect(setUp([], { baseUrl: 'not a url' })).rejects.toThrow('must start with');
});
