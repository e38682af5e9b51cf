import { CandleSeries } from '@golddigger/candles';
import { fitForecaster, forecastCandle } from '@golddigger/forecast';
import { readmeExamples } from '@golddigger/testing';
import { beforeAll, describe, expect, it } from 'vitest';
import { HOUR, randomWalk, withMomentum } from './candles.fixture.js';
import { checkBacktest, describeBacktest, renderReport, runBacktest, tradesToCsv } from './index.js';

const options = { timeframe: 'h1', spread: 0.4, threads: 1 };
const candles = randomWalk(1100);
let whole;
beforeAll(async () => (whole = await runBacktest(candles, options)));

describe('no look-ahead', () => {
  function expectSameBefore(other, cut) {
    const end = candles.timestamp[cut - 1] + HOUR;
    const past = ({ forecasts, trades, refits }) => ({
      forecasts: forecasts.filter(({ timestamp }) => timestamp < end),
      refits: refits.filter(({ timestamp }) => timestamp < end),
      trades: trades.filter(({ exitTime }) => exitTime < end),
    });
    expect(past(whole).trades.length).toBeGreaterThan(20);
    expect(past(other)).toEqual(past(whole));
  }

  it.each([750, 751, 930])('removing the candles from %d on changes nothing earlier', async (cut) => {
    const shorter = await runBacktest(candles.slice(0, cut), options);
    expectSameBefore(shorter, cut);
    expect(shorter.trades).toEqual(whole.trades.slice(0, shorter.trades.length));
  });

  it.each([749, 751])('changing the candles from %d on changes nothing earlier', async (cut) => {
    const changed = await runBacktest(candles.merge(randomWalk(1200, 2).slice(cut)), options);
    expectSameBefore(changed, cut);
    expect(changed.forecasts[cut - 500]).not.toEqual(whole.forecasts[cut - 500]);
  });

  it('each forecast is what a model trained on the past gives live, from its short history', async () => {
    const model = await fitForecaster(candles.slice(0, 625), options);
    for (const index of [625, 700, 749]) {
      const history = candles.slice(index + 1 - model.history, index + 1);
      expect(whole.forecasts[index - 500]).toEqual(forecastCandle(model, history, options));
    }
  });
});

describe('the result', () => {
  it('does not depend on the threads', async () => {
    expect(await runBacktest(candles, { ...options, threads: 2 })).toEqual(whole);
  });

  it('adds up, by trade and by period', () => {
    const sum = (items, key) => items.reduce((total, item) => total + item[key], 0);
    const { trades, periods, strategy, buyAndHold } = whole;
    expect(sum(trades, 'net')).toBeCloseTo(strategy.net, 9);
    expect(sum(periods, 'net')).toBeCloseTo(strategy.net, 9);
    expect([sum(periods, 'trades'), sum(periods, 'candles')]).toEqual([trades.length, 600]);
    expect(buyAndHold.net).toBeCloseTo(candles.close[1099] - candles.open[501] - 0.4, 9);
    expect(sum(periods, 'buyAndHoldNet')).toBeCloseTo(buyAndHold.net, 9);
  });

  it('tells how the levels held for other deadlines, and how the odds did', () => {
    const [candle, hours] = whole.horizons;
    // Of 1,100 candles about 1,000 are sampled, and 599 can be scored.
    expect([candle.samples, hours.name, whole.horizons.at(-1).coverage]).toEqual([545, '4 hours', undefined]);
    for (const { coverage } of [candle, hours]) expect(Math.abs(coverage['0.8'] - 0.8)).toBeLessThan(0.05);
    expect(whole.odds.meanError).toBeLessThan(0.04);
    for (const text of [describeBacktest(whole), renderReport(whole)])
      expect(text).toMatch(/5 days: history too short.*made-up trades/s);
  });

  it('becomes a CSV row for each trade', () => {
    const [header, first, ...rest] = tradesToCsv(whole).trimEnd().split('\n');
    const row = Object.fromEntries(header.split(',').map((name, i) => [name, first.split(',')[i]]));
    const [{ side, entryTime, net }] = whole.trades;
    expect([row.side, Date.parse(row.entryTime), Number(row.net)]).toEqual([side, entryTime, net]);
    expect([row.synthetic, rest.length + 1]).toEqual(['false', whole.trades.length]);
  });

  it('has no NaN when the spread is too wide for any trade', async () => {
    const idle = await runBacktest(candles.slice(0, 604), { ...options, spread: 500 });
    expect(idle.strategy).toMatchObject({ net: 0, sharpe: null, winRate: null, pValue: 1 });
    expect(tradesToCsv(idle)).toMatch(/^signalTime,.*,synthetic\n$/);
    expect(describeBacktest(idle)).toMatch(/The test is short[^]*It never traded/);
    expect(renderReport(idle).split('<script>')[0]).not.toMatch(/NaN|undefined|null|∞/);
  });
});

describe('edge', () => {
  const planted = withMomentum(randomWalk(1500), 0.8);

  it('is rare on random walks', async () => {
    let edges = 0;
    for (let seed = 1; seed <= 20; seed++)
      edges += Number((await runBacktest(randomWalk(750, seed), options)).record.edge);
    // A test of level 5% passes more than three of twenty with probability 0.016.
    expect(edges).toBeLessThanOrEqual(3);
  });

  it('is found in a planted pattern, which then pays', async () => {
    const result = await runBacktest(planted, options);
    expect([result.record.edge, result.random.runsAsGood]).toEqual([true, 0]);
    expect(describeBacktest(result)).toContain('An edge in direction, and a profit after the spread');
  });

  it('is not called a profit when the spread takes it', async () => {
    const text = describeBacktest(await runBacktest(planted, { ...options, spread: 12 }));
    expect(text).toContain('An edge in direction, but no proven profit');
  });

  it('from settings tuned on the period must hold for the defaults too', async () => {
    const settings = { c: 0.002, epsilon: 0.002, gamma: 0.01, tolerance: 1e-5 };
    const { record, untuned } = await runBacktest(planted, { ...options, tuning: { settings } });
    expect(untuned).toEqual((await runBacktest(planted, options)).record.direction);
    expect(record.direction.pValue).toBeGreaterThanOrEqual(untuned.pValue);
  });
});

describe('a tuner file', () => {
  const settings = { c: 0.001, epsilon: 0.002, gamma: 0.02, tolerance: 1e-5 };
  const upTo = (index) => ({ from: candles.timestamp[0], to: candles.timestamp[index] });

  it.each([
    ['that ends before the test', { span: upTo(499) }, {}, false],
    ['that reaches into the test', { span: upTo(500) }, {}, true],
    ['that records no period', {}, { c: 0.002, gamma: undefined }, true],
    ['whose settings are all overridden', {}, settings, false],
  ])('%s', async (_, origin, given, seen) => {
    const tuning = { settings, ...origin };
    const result = await runBacktest(candles.slice(0, 610), { ...options, tuning, settings: given });
    expect(result.refits[0].training.settings).toEqual({ ...settings, c: given.c ?? settings.c });
    expect(result.tunedOnPeriod).toBe(seen);
    for (const text of [describeBacktest(result), renderReport(result)])
      expect(text.includes('tuned on the period under test')).toBe(seen);
  });
});

describe('refusals', () => {
  it.each([
    [candles.slice(0, 603), {}, /there are 603, and it needs 604/],
    [CandleSeries.from([]), {}, /Too few candles/],
    [{ length: 1_000_001 }, {}, /the limit is 1,000,000/],
    [candles, { spread: undefined }, /spread must be 0 or more/],
    [candles, { spread: -1 }, /spread must be 0 or more/],
    [candles, { horizon: 0.5 }, /horizon must be a whole number/],
    [candles, { seed: NaN }, /seed must be a whole number/],
  ])('name the cause (%#)', (history, changes, message) => {
    expect(() => checkBacktest(history, { ...options, ...changes })).toThrow(message);
  });

  it.each(['walking forward', 'scoring'])('an abort while %s rejects with its reason', async (when) => {
    const stop = new AbortController();
    const onProgress = ({ stage }) => stage === when && stop.abort(new Error('Enough.'));
    const running = runBacktest(candles.slice(0, 610), { ...options, signal: stop.signal, onProgress });
    await expect(running).rejects.toThrow('Enough.');
  });
});

it.each(readmeExamples(new URL('../README.md', import.meta.url)))('README: $title', ({ run }) => run());
