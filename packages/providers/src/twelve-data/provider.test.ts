import { inspect } from 'node:util';
import { DAY, MINUTE, resample, syntheticCandles } from '@golddigger/candles';
import { twelveDataStandIn } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';
import { closedCandles } from '../stream/closed-candles.js';
import { at, instantClock, timeIsUp } from '../time.fixture.js';
import { twelveDataProvider } from './provider.js';

const apiKey = 'f00d-SECRET';
const m15 = syntheticCandles({ count: 4200, from: at('2025-01-06T00:00') });
const prices = (candles) => [...candles].map((candle) => ({ ...candle, volume: 0 }));

async function setUp({ now = at('2025-06-01T00:00'), end, lateMs = 0 } = {}) {
  const clock = instantClock(now, end);
  const candles = (to, from) => resample(m15.between(from, clock.now() - lateMs), { from: 'm15', to });
  const server = await twelveDataStandIn({ apiKey, candles, now: clock.now });
  onTestFinished(server.close);
  const provider = twelveDataProvider({ apiKey: ` ${apiKey}\n`, baseUrl: `${server.url}/`, clock });
  const fetch = (timeframe, from = m15.timestamp[0], to = m15.at(-1).timestamp + 1) =>
    provider.fetchCandles({ instrument: 'xauusd', timeframe, from, to });
  return { server, clock, provider, fetch };
}

test('a span of over 5,000 rows keeps its earliest, in UTC and without the filler', async () => {
  const { server, fetch } = await setUp();
  expect(prices(await fetch('m15'))).toEqual(prices(m15));
  expect(server.requests).toHaveLength(2);
});

test.each(['h4', 'd1'])("%s candles divide UTC's day, and hold no filler", async (to) => {
  const { fetch } = await setUp();
  const [from, end] = [at('2025-01-10T00:00'), at('2025-01-21T00:00')];
  const expected = resample(m15.between(from, end), { from: 'm15', to });
  expect(prices(await fetch(to, from - 1, end - 1))).toEqual(prices(expected));
});

test('a ninth request waits for the minute to pass', async () => {
  const { clock, fetch } = await setUp();
  for (let i = 0; i < 9; i++) await fetch('h1', at('2025-01-07T00:00'), at('2025-01-07T02:00'));
  expect(clock.sleeps).toEqual([61_000]);
});

test('a day of late m15 candles, polled each second, stays within the limits and loses none', async () => {
  const [now, end] = [at('2025-01-14T00:00'), at('2025-01-15T00:00')];
  const { server, clock, provider } = await setUp({ now, end, lateMs: 40 * MINUTE });
  const [seen, failures] = [[], []];
  const onNotice = ({ kind, message }) => kind === 'failure' && failures.push(message);
  const stream = { provider, instrument: 'xauusd', timeframe: 'm15', history: 5, pollMs: 1000, clock };
  const follow = async () => {
    for await (const candles of closedCandles({ ...stream, onNotice })) seen.push(candles.at(-1));
  };
  await expect(follow()).rejects.toBe(timeIsUp);
  expect(server.requests.length).toBeLessThanOrEqual(725);
  expect(failures.filter((message) => !message.includes(timeIsUp.message))).toEqual([]);
  expect(seen).toEqual(prices(m15.between(seen[0].timestamp, seen.at(-1).timestamp + 1)));
  expect(seen.length).toBeGreaterThan(85);
});

const failure = (code, words) => ({ body: { code, message: `${words} ${apiKey}`, status: 'error' } });
test.each([
  [failure(401, '**apikey** is incorrect:'), { kind: 'refused' }, /accept the key/],
  [{ ...failure(403, 'Not in your plan.'), status: 403 }, { kind: 'refused' }, /not every plan/],
  [failure(429, 'Out of credits for the current minute.'), { retryAfterMs: MINUTE }, /limiting/],
  [failure(429, 'Out of credits for the day.'), { retryAfterMs: DAY + MINUTE }, /until midnight/],
  [failure(500, 'Oops.'), { kind: 'unavailable' }, /Oops/],
  [{ status: 403, body: `<html>${apiKey}` }, { kind: 'blocked' }, /blocking/],
  [{ status: 502, body: apiKey }, { kind: 'unavailable' }, /HTTP 502/],
  [{ body: { values: [{ datetime: apiKey }] } }, { kind: 'unavailable' }, /damaged/],
])('reports %j without the key', async (reply, fields, message) => {
  const { server, fetch } = await setUp();
  server.script.push(reply);
  const error = await fetch('h1').catch((error) => error);
  expect(error).toMatchObject({ ...fields, message: expect.stringMatching(message) });
  expect(inspect(error, { depth: 9, showHidden: true })).not.toContain('SECRET');
});

test('the key is never sent unencrypted to another machine', () => {
  expect(() => twelveDataProvider({ apiKey, baseUrl: 'http://twelve.invalid' })).toThrow('https://');
});
