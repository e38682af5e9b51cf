import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { syntheticCandles } from '@golddigger/candles';
import { trainForecaster, writeModel } from '@golddigger/forecast';
import { appSandbox } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';
import { at, DEFAULTS, forecastLive } from './market.fixture.js';

const DAY = 86_400_000;
const START = at('2025-03-03T00:00');
const STAYING = 12;

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

async function megabytesHeld() {
  for (let i = 0; i < 2; i++) await setTimeout(50).then(() => collect());
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

/** One in three reads all, one never reads, and one vanishes at once. Those that stay leave in turn. */
function visitors() {
  const present = [];
  let count = 0;
  onTestFinished(() => present.forEach((socket) => socket.destroy()));
  const arrive = async (port) => {
    const socket = connect(port, '127.0.0.1').on('error', () => {});
    socket.write(`GET ${count % 2 ? '/api/events' : '/page-events'} HTTP/1.1\r\nHost: localhost\r\n\r\n`);
    await once(socket, 'readable');
    if (++count % 3 === 0) return socket.resetAndDestroy();
    present.push(count % 3 === 1 ? socket.resume() : socket);
    if (present.length > STAYING) present.shift().destroy();
  };
  return { arrive, count: () => count };
}

test('memory is flat over a simulated month of m15, with a log and with browsers coming and going', async () => {
  const box = appSandbox();
  onTestFinished(box.remove);
  const candles = syntheticCandles({ count: 7000, timeframe: 'm15', from: START - 60 * DAY });
  const training = { timeframe: 'm15', instrument: 'xauusd', maxSamples: 200, threads: 1 };
  await writeModel(box.path('model.dat'), await trainForecaster(candles.between(0, START), training));

  const stop = new AbortController();
  const browsers = visitors();
  const held = [];
  let [time, forecasts, port] = [START, 0];
  const ignore = () => {};
  const session = {
    ...{ signal: stop.signal, note: ignore, warn: ignore, fail: expect.unreachable },
    print: (text) => (port ??= Number(text.match(/:(\d+)\//)[1])),
    result: () => forecasts++,
  };
  const sleep = async (ms) => {
    time += ms;
    // The first week fills the chart and warms the compiler.
    if (time > START + (10 + 7 * held.length) * DAY) held.push(await megabytesHeld());
    if (held.length === 4) stop.abort();
    stop.signal.throwIfAborted();
  };
  const clock = { now: () => time, sleep };
  const fetchCandles = async ({ from, to }) => {
    await browsers.arrive(port);
    return candles.between(from, Math.min(to, time));
  };
  const flags = { ...DEFAULTS, model: box.path('model.dat'), log: box.path('log.csv'), serve: 0 };
  const running = forecastLive({ name: 'Feed', fetchCandles }, flags, session, clock);
  await expect(running).rejects.toHaveProperty('name', 'AbortError');

  console.log(
    `${forecasts} forecasts, ${browsers.count()} visits. MB by week: ${held.map((mb) => mb.toFixed(1))}`,
  );
  expect(Math.min(forecasts, browsers.count())).toBeGreaterThan(2000);
  expect(held[3] - held[0]).toBeLessThan(1);
});
