import { appendFileSync, rmSync } from 'node:fs';
import { HOUR, syntheticCandles, timeZoneOffset } from '@golddigger/candles';
import { expect, test } from 'vitest';
import { closedCandles } from '../stream/closed-candles.js';
import { at, timeIsUp } from '../time.fixture.js';
import { iso, native, setUp, table, truth } from './writer.fixture.js';

test('a long file is followed through a half-written row, and then a rewrite that is cut short', async () => {
  const { clock, provider, closed, latest, write } = setUp('2025-03-04T10:00');
  const first = closed().at(-1);
  write(native(closed()));
  await provider.open();
  clock.time += HOUR;
  const text = native(closed());
  write(text.slice(0, -2));
  expect(await latest()).toEqual(first);
  write(text);
  expect(await latest()).toEqual(closed().at(-1));
  write(text.slice(0, text.length >> 1));
  expect(await latest()).toEqual(first);
});

test('a missing or damaged file is passed over for some seconds, then reported, and then taken up again', async () => {
  const { clock, provider, closed, latest, write, path } = setUp('2024-12-23T12:00');
  write(native(closed()));
  await provider.open();
  rmSync(path);
  expect(await latest()).toEqual(closed().at(-1));
  clock.time += HOUR;
  await expect(latest()).rejects.toMatchObject({
    kind: 'unavailable',
    message: expect.stringMatching(/no such file/),
  });
  write('\0'.repeat(999));
  await expect(latest()).rejects.toThrow('is empty');
  write(native(closed()));
  expect(await latest()).toEqual(closed().at(-1));
});

test('a forming row is not used, even when its writer stops, until a later one follows it', async () => {
  const { clock, provider, closed, write, path } = setUp('2024-12-23T11:20');
  const [forming, next] = truth.between(at('2024-12-23T11:00'), Infinity);
  write(native([...closed(), { ...forming, close: forming.open }]));
  expect((await provider.open()).candles.at(-1).timestamp).toBe(at('2024-12-23T10:00'));
  const sleep = async (ms) => {
    clock.time += 60 * ms;
    if (clock.time > at('2024-12-23T15:30')) throw timeIsUp;
    if (clock.time < at('2024-12-23T15:00')) return;
    write(native([...truth.between(0, forming.timestamp + 1)]));
    appendFileSync(path, `${Object.values({ ...next, close: next.open })}\n`);
  };
  const seen = [];
  const stream = closedCandles({
    provider,
    instrument: 'xauusd',
    timeframe: 'h1',
    history: 5,
    clock: { ...clock, sleep },
  });
  await expect(async () => {
    for await (const candles of stream) seen.push(candles.at(-1));
  }).rejects.toBe(timeIsUp);
  expect(seen).toEqual([...truth.between(at('2024-12-23T10:00'), at('2024-12-23T12:00'))]);
});

test('a forming row that a frozen feed saves again after its close is not used', async () => {
  const { clock, provider, closed, latest, write } = setUp('2024-12-23T11:20');
  const [rows, forming] = [closed(), truth.at(truth.indexOf(at('2024-12-23T11:00')))];
  const text = native([...rows, { ...forming, close: forming.open }]);
  write(text);
  await provider.open();
  clock.time += 2 * HOUR;
  write(`${text}\n`);
  expect(await latest()).toEqual(rows.at(-1));
  write(native([...rows, forming]));
  expect(await latest()).toEqual(forming);
});

test('a last line without a line break is believed although the file is rewritten every second', async () => {
  const { clock, closed, latest, write } = setUp('2024-12-23T12:00');
  const seen = [];
  for (let second = 0; second < 6; second++, clock.time += 1000) {
    write(table(closed(), iso, second % 2 ? '\n' : '\r\n'));
    seen.push(iso((await latest()).timestamp).slice(11));
  }
  expect(seen).toEqual([...Array(5).fill('10:00'), '11:00']);
});

test('a short file that is ahead of the clock is not taken for UTC', async () => {
  const { provider, closed, write } = setUp('2024-12-23T12:00');
  write(`${table(closed().slice(-8), (time) => iso(time + 3 * HOUR))}\r\n`);
  await expect(provider.open()).rejects.toThrow(/in the future.*--time-zone/);
});

test.each([[2], [-5], [2, 'UTC'], [-5, 'UTC']])(
  'in a file on a clock of UTC%i, with the time zone %s, a candle is given at its true close',
  async (hours, timeZone) => {
    const { clock, provider, write } = setUp('2025-02-04T10:30', { timeZone });
    const begun = () => [...truth.between(0, clock.now() + 1)];
    const save = () => write(`${table(begun(), (time) => iso(time + hours * HOUR))}\r\n`);
    save();
    const sleep = async (ms) => {
      const count = begun().length;
      clock.time += ms;
      if (begun().length > count) save();
    };
    const options = { provider, instrument: 'xauusd', timeframe: 'h1', history: 5, pollMs: 30_000 };
    const stream = closedCandles({ ...options, clock: { ...clock, sleep } });
    const step = async () =>
      iso((await stream.next()).value.at(-1).timestamp - (timeZone ? hours * HOUR : 0));
    expect([await step(), await step(), iso(clock.now())]).toEqual(
      ['09:00', '10:00', '11:00'].map((time) => `2025-02-04T${time}`),
    );
  },
);

test.each(['broker', '+03:00'])(
  "a file on the clock of %s is followed in true UTC through America's change of clocks",
  async (zone) => {
    const autumn = syntheticCandles({ count: 1900, timeframe: 'h1', from: Date.UTC(2024, 6, 22) });
    const { clock, provider, latest, write } = setUp('2024-11-01T19:00:05');
    for (let step = 0; step < 56; step++) {
      const rows = [...autumn.between(0, clock.now() - HOUR + 1)];
      if (step === 0 || rows.at(-1).timestamp > clock.now() - 2 * HOUR) {
        write(`${table(rows, (time) => iso(time + timeZoneOffset(zone, time)))}\r\n`);
        if (step === 0) expect((await provider.open()).foundTimeZone).toBe('broker');
        expect(await latest()).toMatchObject({ timestamp: rows.at(-1).timestamp, close: rows.at(-1).close });
      }
      await clock.sleep(HOUR);
    }
  },
);
