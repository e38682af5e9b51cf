// The indicator's own source, compiled as C++ against a stand-in of the MQL5 calls, and heard by the real provider.
import { execFileSync, spawn } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { readCandles, syntheticCandles } from '@golddigger/candles';
import { appSandbox } from '@golddigger/testing';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { at } from '../time.fixture.js';
import { metaTraderIndicator, metaTraderProvider } from './provider.js';

const source = await metaTraderIndicator();
const build = appSandbox();
afterAll(build.remove);
// MQL5 differs from C++ here only in its properties, its inputs and how it declares arrays.
build.write(
  'indicator.h',
  source
    .replace(/^#property.*/gm, '')
    .replace(/^input /gm, 'const ')
    .replace(/(\w+) (&?\w+)\[\]/g, 'Array<$1> $2'),
);
const peer = fileURLToPath(new URL('../../../../tools/testing/peers/mql5-terminal.cpp', import.meta.url));
execFileSync('g++', [
  '-std=c++20',
  `-DINDICATOR="${build.path('indicator.h')}"`,
  peer,
  '-o',
  build.path('terminal'),
]);

const OFFSET = 7200;
const onServer = (time) => at(time) / 1000 + OFFSET;
const truth = [...syntheticCandles({ count: 200, timeframe: 'h1', from: at('2025-02-26T00:00') })].map(
  (candle, i) => ({ ...candle, volume: 100 + i }),
);
const before = (time) => truth.filter(({ timestamp }) => timestamp < at(time));

/** A terminal at `time`, whose last bar is still forming. */
async function startTerminal(time, settings = {}, ...mode) {
  const box = appSandbox();
  const child = spawn(build.path('terminal'), [box.folder, ...mode], { stdio: ['pipe', 'pipe', 'ignore'] });
  onTestFinished(() => (child.kill(), box.remove()));
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  const say = async (...words) => (child.stdin.write(`${words.join(' ')}\n`), (await answers.next()).value);
  const quote = ({ timestamp, ...rest }) => say('bar', timestamp / 1000 + OFFSET, ...Object.values(rest));
  let now = at(time);
  const run = (seconds) => ((now += 1000 * seconds), say('run', seconds));
  const jump = (to) => say('set gmt', (now = at(to)) / 1000);
  await jump(time);
  for (const setting of Object.entries({ offset: OFFSET, ...settings })) await say('set', ...setting);
  for (const candle of before(time)) await quote(candle);
  await run(1);

  const subject = { instrument: 'xauusd', timeframe: 'h1' };
  const clock = { now: () => now, sleep: async () => {} };
  const provider = metaTraderProvider({ dir: box.folder, ...subject, clock });
  const candles = async () => [...(await provider.fetchCandles({ ...subject, from: 0, to: Infinity }))];
  const objects = async () => (await say('objects')).split('|').slice(0, -1);
  return { box, provider, say, quote, run, jump, candles, objects };
}

test('it gives the closed bars, the spread and the offset, and exports the history', async () => {
  const { box, provider, candles } = await startTerminal('2025-03-04T09:30');
  expect(await candles()).toEqual(before('2025-03-04T09:00'));
  expect(provider.status()).toMatchObject({ symbol: 'XAUUSD.m', spread: 0.25, offset: OFFSET * 1000 });
  const history = await readCandles(box.path('Golddigger/XAUUSD.m_H1_history.csv'), { timeZone: 'broker' });
  expect([...history.candles]).toEqual(before('2025-03-04T09:00'));
  expect(history.instrument).toBe('xauusd');
});

test('a chart that holds fewer bars than are asked for gives those', async () => {
  const { candles } = await startTerminal('2025-03-04T09:30', { maxBars: 50 });
  expect(await candles()).toEqual(before('2025-03-04T09:00').slice(-49));
});

test('a new bar closes the last one, as soon as no reader has the file open', async () => {
  const { say, quote, run, candles } = await startTerminal('2025-03-04T09:59:58');
  await say('set locked 1');
  await run(2);
  await quote(before('2025-03-04T11:00').at(-1));
  await run(2);
  expect(await candles()).toEqual(before('2025-03-04T09:00'));
  await say('set locked 0');
  await run(1);
  expect(await candles()).toEqual(before('2025-03-04T10:00'));
});

test("a session's last bar closes a minute after its last quote", async () => {
  const { run, candles } = await startTerminal('2025-03-07T21:59:58');
  await run(55);
  expect(await candles()).toEqual(before('2025-03-07T21:00'));
  await run(10);
  expect(await candles()).toEqual(before('2025-03-07T22:00'));
});

test('a bar cut short by a lost connection or a sleeping machine is not passed on', async () => {
  const { say, run, jump, candles } = await startTerminal('2025-03-04T09:30');
  await run(90);
  await jump('2025-03-04T12:00');
  await run(20);
  expect(await candles()).toEqual(before('2025-03-04T09:00'));
  await say('set connected 0');
  await run(120);
  await expect(candles()).rejects.toThrow('not connected');
  await say('set connected 1');
  await run(5);
  expect(await candles()).toEqual(before('2025-03-04T09:00'));
});

test('levels end at their deadline, outlast a half-written file, and vanish when stale', async () => {
  const { box, provider, run, jump, objects } = await startTerminal('2025-03-04T09:00:02');
  const [from, deadline, staleAt] = ['09:00', '13:00', '12:30'].map((time) => at(`2025-03-04T${time}`));
  await provider.draw({ from, deadline, staleAt, lines: [{ kind: 'up', price: 2910.5, label: '80%; a|b' }] });
  await run(1);
  const line = `${onServer('2025-03-04T09:00')} ${onServer('2025-03-04T13:00')} 2910.500`;
  const drawn = [line, '80%  a b', "the trader's own"];
  expect(await objects()).toEqual(drawn);

  writeFileSync(box.path('Golddigger/XAUUSD.m_H1.levels'), '1;9999999999;9999999999\r\nup;29');
  await jump('2025-03-04T12:29:58');
  await run(1);
  expect(await objects()).toEqual(drawn);
  await run(1);
  expect(await objects()).toEqual(["the trader's own"]);
});

test('once removed it leaves no line, and is reported silent', async () => {
  const { provider, say, run, candles, objects } = await startTerminal('2025-03-04T09:30');
  const [from, deadline] = [at('2025-03-04T09:00'), at('2025-03-04T13:00')];
  await provider.draw({
    from,
    deadline,
    staleAt: deadline,
    lines: [{ kind: 'down', price: 1, label: 'low' }],
  });
  await run(1);
  expect(await objects()).toHaveLength(3);
  await say('stop');
  await run(40);
  expect(await objects()).toEqual(["the trader's own"]);
  await expect(candles()).rejects.toThrow('silent since');
});

test('it holds no call that trades, loads a library or reaches a network', () => {
  expect(source).not.toMatch(/Order\w*\(|Position\w*\(|#import|#include|WebRequest|Socket|Send\w*\(|Sleep\(/);
});

test('in the strategy tester it writes no file, and leaves the chart alone', async () => {
  const { box, run, objects } = await startTerminal('2025-03-04T09:30', {}, 'tester');
  await run(5);
  expect(readdirSync(box.folder)).toEqual([]);
  expect(await objects()).toEqual(['left by a crash', "the trader's own"]);
});
