import { syntheticCandles } from '@golddigger/candles';
import { appSandbox, metaTraderStandIn } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';
import { at, instantClock } from '../time.fixture.js';
import { metaTraderProvider } from './provider.js';

const truth = syntheticCandles({ count: 100, timeframe: 'h1', from: at('2025-03-03T00:00') });

function setUp({ time = '2025-03-07T23:00', scene = {}, ...options } = {}) {
  const box = appSandbox();
  onTestFinished(box.remove);
  const clock = instantClock(at(time));
  const chart = (more) => metaTraderStandIn(box.folder, { period: 'H1', now: clock.now, ...more });
  const terminal = chart(scene);
  terminal.write(truth);
  const subject = { instrument: 'xauusd', timeframe: 'h1' };
  const provider = metaTraderProvider({ dir: box.folder, ...subject, clock, ...options });
  return {
    chart,
    clock,
    terminal,
    provider,
    fetch: () => provider.fetchCandles({ ...subject, from: 0, to: Infinity }),
  };
}

test.each([
  [2, 'broker'],
  [0, '+00:00'],
  [-5, '-05:00'],
])('a server at UTC%i hours is read as %s', async (hours, timeZone) => {
  const opened = await setUp({ scene: { offsetAt: () => hours * 3_600_000 } }).provider.open();
  expect(opened.timeZone).toBe(timeZone);
  expect(opened.candles.timestamp).toEqual(truth.timestamp);
});

test("a time zone that contradicts the server's offset is refused, but not on the weekend that clocks change", async () => {
  const failure = setUp({ timeZone: 'Europe/London' }).provider.open();
  await expect(failure).rejects.toThrow(/server Demo is at UTC\+02:00.*Europe\/London is at UTC\+00:00/);
  const sunday = setUp({ time: '2025-03-09T12:00', timeZone: 'broker' });
  sunday.terminal.beat({ offset: 7200, quote: at('2025-03-07T23:59') / 1000 });
  expect(await sunday.fetch()).toHaveLength(100);
});

test.each([
  [{ heartbeat: at('2025-03-07T22:59') / 1000 }, /silent since 2025-03-07 22:59/],
  [{ ready: 0 }, /not connected/],
  [{ server: 'Other' }, /now come from Other/],
  [{ offset: 10_800 }, /is at UTC\+03:00/],
])('no candle is given while the terminal says %j', async (changes, message) => {
  const { terminal, fetch } = setUp();
  await fetch();
  terminal.beat(changes);
  await expect(fetch()).rejects.toThrow(message);
  terminal.beat();
  expect(await fetch()).toHaveLength(100);
});

test('the charts that run are named when none fits, or several do', async () => {
  await expect(setUp({ timeframe: 'm15' }).provider.open()).rejects.toThrow(
    /nothing for xauusd m15.*XAUUSD.m H1/,
  );
  const [vague, chosen] = [setUp(), setUp({ symbol: 'gold' })];
  for (const { chart } of [vague, chosen]) chart({ symbol: 'GOLD' }).write(truth.slice(-50));
  await expect(vague.provider.open()).rejects.toThrow('--metatrader-symbol');
  expect(await chosen.fetch()).toHaveLength(50);
});

test.each([
  ...['GOLD.i#', 'XAUUSD-VIP', 'XAUUSD.sml', 'XAUUSD.crp', 'Gold.a'].map((symbol) => [symbol, true]),
  ...['XAUEUR.a', 'GOLD.EUR', 'GOLD.NYSE', 'GOLDMAN', 'XAGUSD-VIP'].map((symbol) => [symbol, false]),
])('a chart of %s is gold: %s', async (symbol, isGold) => {
  expect(
    await setUp({ scene: { symbol } })
      .fetch()
      .then(Boolean, () => false),
  ).toBe(isGold);
});

test("a chart of gold's plain name goes before one with an unknown ending", async () => {
  const { chart, fetch } = setUp();
  chart({ symbol: 'XAUUSD-VIP' }).write(truth.slice(-50));
  expect(await fetch()).toHaveLength(100);
});

// In 2025 America's summer time began on 9 March, and Europe's on 30 March.
test.each([
  ["Europe's summer time", (time) => (time >= at('2025-03-30T01:00') ? 3 : 2), ['Europe/Athens']],
  ['no summer time', () => 2, ['Europe/Athens', '+02:00']],
])('a server on %s is guessed again, and every bar keeps its true time', async (_, hours, expected) => {
  const spring = syntheticCandles({ count: 600, timeframe: 'h1', from: at('2025-03-03T00:00') });
  const guesses = [];
  const scene = { offsetAt: (time) => hours(time) * 3_600_000 };
  const { terminal, clock, fetch } = setUp({ scene, onNewZone: (zone) => guesses.push(zone) });
  for (const day of ['03-07', '03-10', '03-28', '04-01']) {
    clock.time = at(`2025-${day}T23:00`);
    const closed = spring.between(0, clock.time - 3_599_999);
    terminal.write(closed);
    expect((await fetch()).timestamp).toEqual(closed.timestamp);
  }
  expect(guesses).toEqual(expected);
});
