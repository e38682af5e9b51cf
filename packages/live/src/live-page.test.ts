import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { HOUR, utcGrid } from '@golddigger/candles';
import { forecastToJSON } from '@golddigger/forecast';
import { expect, test } from 'vitest';
import { FRIDAY, hours, openPage, TUESDAY } from './page.fixture.js';

const ask = async (port, path, options) =>
  (await once(request({ host: '127.0.0.1', port, path, agent: false, ...options }).end(), 'response'))[0];

/** The first `count` events of a stream that has been asked for. */
async function eventsOf(response, count) {
  let all = '';
  for await (const part of response) {
    all += part;
    const events = all.match(/(?<=^data: ).*(?=\n\n)/gm) ?? [];
    if (events.length >= count) return events.map((data) => JSON.parse(data));
  }
}
const stateOf = async (port) => (await eventsOf(await ask(port, '/page-events'), 1))[0];

test('/api/latest gives 503, and then the latest forecast', async () => {
  const { port, show } = await openPage();
  expect((await ask(port, '/api/latest')).statusCode).toBe(503);
  const forecast = [show(TUESDAY), show(TUESDAY + 1)][1];
  expect(await text(await ask(port, '/api/latest'))).toBe(JSON.stringify(forecastToJSON(forecast)));
});

test('/api/events gives each new forecast, and a reader that returns gets those it missed', async () => {
  const { port, show } = await openPage();
  show(TUESDAY);
  const stream = await ask(port, '/api/events');
  const made = [1, 2, 3].map((step) => forecastToJSON(show(TUESDAY + step)));
  expect(await eventsOf(stream, 3)).toEqual(made);
  const again = await ask(port, '/api/events', { headers: { 'Last-Event-ID': made[0].timestamp } });
  expect(await eventsOf(again, 2)).toEqual(made.slice(1));
});

test('it answers only to its own names, changes nothing, and serves no file', async () => {
  const before = [globalThis.Request, globalThis.Response];
  const { port, page } = await openPage();
  const status = async (path, options) => (await ask(port, path, options)).resume().statusCode;
  for (const host of [`localhost:${port}`, 'LOCALHOST:9', '127.0.0.1'])
    expect(await status('/', { headers: { host } })).toBe(200);
  for (const host of ['example.test', `localhost.example.test:${port}`, '127.0.0.1.example.test']) {
    for (const path of ['/', '/api/latest', '/api/events'])
      expect(await status(path, { headers: { host } })).toBe(403);
  }
  for (const method of ['POST', 'PUT', 'DELETE']) expect(await status('/api/latest', { method })).toBe(405);
  for (const path of ['/package.json', '/../package.json', '/%2e%2e/README.md'])
    expect(await status(path)).toBeOneOf([400, 404]);
  expect(await status('/api/events', { method: 'HEAD' })).toBe(200);
  expect([page.url, globalThis.Request, globalThis.Response]).toEqual([
    `http://127.0.0.1:${port}/`,
    ...before,
  ]);
});

test('a port in use is a clear error, and closing frees it though a reader is connected', async () => {
  const { port, page } = await openPage();
  await expect(openPage({ port })).rejects.toThrow(`Port ${port} is already in use`);
  (await ask(port, '/api/events')).on('error', () => {});
  await page.close();
  expect((await openPage({ port })).port).toBe(port);
});

test('a reader that stops reading is dropped, and the others miss nothing', async () => {
  const { port, show } = await openPage();
  const stalled = connect(port, '127.0.0.1').on('error', () => {});
  stalled.write('GET /api/events HTTP/1.1\r\nHost: localhost\r\n\r\n');
  await once(stalled, 'readable');
  let count = 0;
  const reader = (await ask(port, '/api/events')).on('error', () => {});
  reader.on('data', (part) => (count += String(part).split('}').length - 1));
  // Far more than the system's own buffers hold.
  const json = { timestamp: 'any', padding: 'x'.repeat(100_000) };
  for (let sent = 1; sent <= 200; sent++) {
    show(TUESDAY, { json });
    while (count < sent) await setImmediate();
  }
  await once(stalled.resume(), 'close');
  expect(stalled.bytesRead).toBeLessThan(150 * json.padding.length);
});

test('the state follows the clock: on time, late, stale, and closed', async () => {
  const { port, clock, show } = await openPage();
  expect((await stateOf(port)).status).toMatchObject({ waiting: true });
  const statusAfter = async (ms) => {
    clock.time += ms;
    const { late, stale, closedUntil } = (await stateOf(port)).status;
    return [late, stale, closedUntil];
  };
  show(TUESDAY);
  expect(await statusAfter(HOUR)).toEqual([false, false, undefined]);
  expect(await statusAfter(HOUR / 6)).toEqual([true, false, undefined]);
  expect(await statusAfter(3 * HOUR)).toEqual([true, true, undefined]);
  show(FRIDAY);
  expect(await statusAfter(24 * HOUR)).toEqual([false, false, Date.UTC(2025, 2, 9, 22)]);
});

test('a replay is never late or stale', async () => {
  const { port, clock, show } = await openPage({ source: { kind: 'replay' } });
  const { timestamp } = show(TUESDAY);
  clock.time += 1000 * HOUR;
  expect((await stateOf(port)).status).toMatchObject({ late: false, stale: false, now: timestamp + HOUR });
});

test("a broker's clock that was read as UTC is shown in real time, as the releases are", async () => {
  const { port, show } = await openPage({ source: { kind: 'replay' } });
  // Athens is two hours ahead in March.
  const { timestamp, exitBy } = show(TUESDAY, { grid: { ...utcGrid('h1'), stampedIn: 'Europe/Athens' } });
  const { status, view } = await stateOf(port);
  expect([view.candles.at(-1)[0], view.coming[0], status.now, view.latest.exitBy]).toEqual([
    ...[timestamp - 2 * HOUR, timestamp - HOUR, timestamp - HOUR, exitBy - 2 * HOUR],
  ]);
});

test('levels reach to their deadline across a weekend, and past ones say how they ended', async () => {
  const { port, show } = await openPage();
  const [first] = [4, 3, 2, 1, 0].map((back) => show(FRIDAY - back));
  const { boxes, coming } = (await stateOf(port)).view;
  expect(boxes.map(({ length, passed }) => [length, passed !== undefined])).toEqual([
    [4, true],
    ...Array(4).fill([4, false]),
  ]);
  const high = Math.max(...hours.high.slice(FRIDAY - 3, FRIDAY + 1));
  expect(boxes[0].passed.up).toBe(Object.values(first.range.up).filter((level) => level < high).length);
  expect(coming.slice(0, 4)).toEqual([...hours.timestamp.slice(FRIDAY + 1, FRIDAY + 5)]);
});
