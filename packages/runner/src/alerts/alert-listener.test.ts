import { readFileSync } from 'node:fs';
import { CandleSeries, HOUR, syntheticCandles } from '@golddigger/candles';
import { forecastRange, trainForecaster, writeModel } from '@golddigger/forecast';
import { FEEDS, ProviderError } from '@golddigger/providers';
import { appSandbox } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';
import { runAuto } from '../auto/run-auto.js';
import { runForecaster } from '../run/run-forecaster.js';
import { feedSource } from '../sources/feed-source.js';
import { alertListener } from './alert-listener.js';
import { inbox } from './alerts.fixture.js';

const at = (time) => Date.parse(`2025-03-${time}Z`);
const hours = syntheticCandles({ count: 900, timeframe: 'h1', from: Date.UTC(2025, 0, 27) });
const trained = await trainForecaster(hours.slice(0, 500), { timeframe: 'h1', maxSamples: 50, threads: 1 });
const model = { path: 'model', model: trained, refresh: async () => ({ changed: false }) };
const timeIsUp = new Error('The simulation has reached its end.');
const shown = (alerts) =>
  alerts.map(({ kind, time, state = '' }) => `${time.slice(8, 16)} ${kind} ${state}`.trim());

function folder() {
  const box = appSandbox();
  onTestFinished(box.remove);
  return box.folder;
}

/** Runs live between two times of March 2025, or for `maxPredictions` candles, and gives the alerts and the warnings. */
async function live(
  from,
  to,
  { candles = hours, isDown = () => false, maxPredictions, hear, after, ...options } = {},
) {
  let time = at(from);
  const clock = {
    now: () => time,
    sleep: async (ms) => {
      if ((time += ms) > at(to)) throw timeIsUp;
    },
  };
  const fetchCandles = async (asked) => {
    if (isDown(time)) throw new Error('down');
    return candles.between(asked.from, Math.min(asked.to, time - HOUR + 1));
  };
  const feed = feedSource({ ...FEEDS[0], createProvider: () => ({ name: 'Feed', fetchCandles }) });
  const open = async (...args) => {
    const { steps } = await feed.open(...args);
    return { steps: (request) => steps({ ...request, resume: { after } }) };
  };
  const source = { ...feed, open };
  const [alerts, warnings] = [[], []];
  const listener = alertListener({ ...options, onAlert: (alert) => alerts.push(alert) });
  const reporter = { print() {}, note() {}, warn: (text) => warnings.push(text) };
  const listeners = [listener, { forecast: (_, run) => hear?.(listener, run) }];
  await runForecaster({ source, model, listeners, clock, reporter, maxPredictions }).catch((error) => {
    if (error !== timeIsUp) throw error;
  });
  return Object.assign(alerts, { warnings });
}

test('a release is told 15 minutes before it, with the levels across it, and not again after a restart', async () => {
  const dataDir = folder();
  const alerts = await live('07T12:05', '07T13:20', { dataDir });
  expect(shown(alerts)).toEqual(['07T13:15 release']);
  const { range } = forecastRange(trained, hours.between(0, at('07T13:00')), { until: at('07T14:30') });
  expect(alerts[0]).toMatchObject({ range, expires: '2025-03-07T13:30:00.000Z' });
  expect(alerts[0].text).toMatch(
    /^XAUUSD h1: Non-farm payrolls: due 2025-03-07 13:30 UTC.*The low stays above( \| [\d.]+){3}/s,
  );
  expect(await live('07T13:21', '07T14:00', { dataDir })).toHaveLength(0);
  expect(await live('07T13:00', '07T14:00', { kinds: ['touch'] })).toHaveLength(0);
});

// Flat at 2000, but for the candle of 04T10:00, which reaches from 1990 to 2010, and a gap to 2030 on the 5th.
const flat = CandleSeries.from(
  [...hours].map(({ timestamp }) => {
    const [price, reach] = [
      timestamp < at('05T00:00') ? 2000 : 2030,
      timestamp === at('04T10:00') ? 10 : 0.1,
    ];
    return { timestamp, open: price, high: price + reach, low: price - reach, close: price, volume: 1 };
  }),
);
const touched = (alerts) =>
  alerts.map(({ role, prices, candle }) => `${role} ${prices} ${candle.slice(8, 13)}`);

test('each price is told once, at the candle that reaches it or gaps across it, over restarts', async () => {
  const options = { candles: flat, prices: [2010, 2020, 1989], dataDir: folder() };
  expect(touched(await live('04T08:30', '04T14:00', options))).toEqual(['price 2010 04T10']);
  expect(touched(await live('05T09:30', '05T12:00', options))).toEqual(['price 2020 05T00']);
  expect(touched(await live('05T12:30', '05T14:00', options))).toEqual([]);
});

test('a candle from before a price was watched does not count, and a sell is touched on the ask', async () => {
  expect(await live('04T11:30', '04T14:00', { candles: flat, prices: [2005] })).toHaveLength(0);
  expect(
    touched(await live('04T08:30', '04T14:00', { candles: flat, stop: 2010.3, target: 1990.3 })),
  ).toEqual(['stop 2010.3 04T10']);
  expect(touched(await live('04T08:30', '04T14:00', { candles: flat, stop: 1990, target: 2010.3 }))).toEqual([
    'stop 1990 04T10',
  ]);
});

test('catching up does not touch a price that was set only at the restart', async () => {
  const options = { candles: flat, stop: 1995, target: 2020, after: at('03T12:00') };
  expect(touched(await live('04T15:30', '05T03:00', options))).toEqual(['target 2020 05T00']);
});

test('a short wait at a hole while catching up is not a feed that has stopped', async () => {
  const candles = CandleSeries.from([...hours].filter(({ timestamp }) => timestamp !== at('03T15:00')));
  expect(await live('04T15:30', '04T15:38', { candles, after: at('03T12:00') })).toHaveLength(0);
});

test('a feed that is down when --auto starts is told of once, and again when it is back', async () => {
  const [dataDir, { url, posts }] = [folder(), await inbox()];
  await writeModel(`${dataDir}/model.dat`, trained);
  let time = at('04T08:30');
  const clock = { now: () => time, sleep: async (ms) => void (time += ms) };
  const fetchCandles = async ({ from, to }) => hours.between(from, Math.min(to, time - HOUR + 1));
  const feed = feedSource({ ...FEEDS[0], createProvider: () => ({ name: 'Feed', fetchCandles }) });
  const open = async (...args) => {
    if (time >= at('04T09:10')) return feed.open(...args);
    throw new ProviderError('unavailable', 'Down.');
  };
  const listeners = [alertListener({ address: url, dataDir })];
  const run = { dataDir, model: `${dataDir}/model.dat`, listeners, clock, maxPredictions: 1 };
  await runAuto({ ...run, source: { ...feed, open } });
  const sent = posts.map(({ body }) => JSON.parse(body));
  expect(shown(sent)).toEqual(['04T08:45 feed stopped', '04T09:15 feed back']);
});

test('an alert that is refused does not hold up those of other kinds', async () => {
  const { url } = await inbox({ status: 400, headers: { 'retry-after': '600' } });
  const [dataDir, scores] = [folder(), { shortfall: () => 'Short.' }];
  await live('07T13:20', '07T13:21', { address: url, dataDir, scores, maxPredictions: 1 });
  const { pending } = JSON.parse(readFileSync(`${dataDir}/xauusd-h1-alerts.json`, 'utf8'));
  expect(pending.map(({ kind }) => kind)).toEqual(['score', 'release']);
});

test('an outage is told as it begins and ends, and the touches within it make one message', async () => {
  const isDown = (time) => time > at('04T09:30') && time < at('04T15:00');
  const alerts = await live('04T08:30', '04T17:00', {
    candles: flat,
    isDown,
    prices: [1995, 1996, 2004, 2005],
  });
  expect(shown(alerts)).toEqual(['04T10:11 feed stopped', '04T15:03 touch', '04T15:03 feed back']);
  expect(alerts[1].prices).toEqual([1995, 1996, 2004, 2005]);
});

test('a feed that falls silent has stopped, but not over a blip, the daily break or a weekend', async () => {
  const isDown = (time) => time > at('06T09:59') && time < at('06T10:04');
  expect(await live('06T08:30', '10T03:00', { isDown, kinds: ['feed'] })).toHaveLength(0);
  const alerts = await live('04T08:30', '04T14:00', { candles: hours.between(0, at('04T10:00')) });
  expect(shown(alerts)).toEqual(['04T11:13 feed stopped']);
});

test('a shortfall and a refit that keeps failing are each told once in a week, and every refit', async () => {
  const scores = { shortfall: () => 'Short.' };
  const hear = (listener, run) => listener.refit({ isDone: run.clock.now() > at('04T12:00'), text: '' }, run);
  const alerts = await live('04T08:30', '04T13:30', { scores, hear });
  expect(shown(alerts)).toEqual(['04T08:30 model', '04T08:30 score', '04T12:01 model', '04T13:01 model']);
});

test('a refused alert is sent again no sooner than the service asks', async () => {
  const { url, posts } = await inbox({ status: 429, headers: { 'retry-after': '2.3' } });
  const { warnings } = await live('07T13:20', '07T13:21', { address: `${url}/SECRET`, maxPredictions: 1 });
  expect(posts.map(({ body }) => JSON.parse(body).kind)).toEqual(['release', 'release']);
  expect(posts[1].at - posts[0].at).toBeGreaterThan(2290);
  expect(warnings.join()).toMatch(/HTTP 429/);
  expect(warnings.join()).not.toContain('SECRET');
});

test('a service that hangs holds up no forecast', async () => {
  const { url } = await inbox({ hang: true });
  let forecasts = 0;
  await live('07T13:20', '07T17:20', { address: url, hear: () => forecasts++ });
  expect(forecasts).toBe(5);
});

test('what was refused is sent after a restart, if it is still news', async () => {
  const { url, posts } = await inbox({ status: 503, headers: { 'retry-after': '600' } });
  const options = {
    address: url,
    dataDir: folder(),
    scores: { shortfall: () => 'Short.' },
    maxPredictions: 1,
  };
  await live('07T13:20', '07T13:21', options);
  const { warnings } = await live('07T17:30', '07T17:31', options);
  expect(warnings.join()).toMatch(/could not be sent while it was news: .*payrolls/);
  expect(posts.map(({ body }) => JSON.parse(body).kind)).toEqual(['release', 'score']);
});
