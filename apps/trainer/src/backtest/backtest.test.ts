import { readdirSync } from 'node:fs';
import { syntheticCandles, writeCandles } from '@golddigger/candles';
import { writeTuning } from '@golddigger/forecast';
import { appSandbox } from '@golddigger/testing';
import { expect, it, onTestFinished } from 'vitest';

async function sandboxWith(file, options) {
  const box = appSandbox();
  onTestFinished(box.remove);
  await writeCandles(box.path(file), syntheticCandles({ count: 800, timeframe: 'h1', ...options }));
  return box;
}

it('writes the model, the trades and the report, and gives the walk-forward record as JSON', async () => {
  const box = await sandboxWith('synthetic.csv');
  const args = ['synthetic.csv=a.dat', '--report', 'out/r.html', '--trades', 't.csv', '--spread', '0.25'];
  const [{ record, backtest, heldOut }] = (await box.run('trainer', [...args, '--json'])).json();

  const nets = box
    .read('t.csv')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => Number(row.split(',')[9]));
  const net = expect.closeTo(
    nets.reduce((sum, value) => sum + value),
    9,
  );
  expect(record).toMatchObject({ edge: false, tunedOnPeriod: false, trades: { count: nets.length, net } });
  expect(backtest).toMatchObject({ forecasts: 296, fits: 3, spread: 0.25 });
  expect([backtest.horizons[0].name, backtest.odds.tenths.length > 0]).toEqual(['1 candle', true]);
  expect(box.read('out/r.html')).toContain('<title>Synthetic backtest: synthetic.csv</title>');

  const [plain] = (await box.run('trainer', ['synthetic.csv=b.dat', '--json'])).json();
  expect(plain.record).toEqual(heldOut);
  expect(box.read('b.dat')).toBe(box.read('a.dat'));
});

it('says in the text, the JSON and the report that the tuner saw the period', async () => {
  const box = await sandboxWith('gold.csv');
  await writeTuning(box.path('Models/tuner_h1.dat'), {
    settings: { c: 0.001, epsilon: 0.002, gamma: 0.02, tolerance: 1e-5 },
    ...{ timeframe: 'h1', horizon: 4, synthetic: false },
    span: { from: Date.UTC(2024, 0), to: Date.UTC(2025, 0) },
  });
  const { stdout, stderr } = await box.run('trainer', ['gold.csv', '--report', 'r.html']);
  expect(stderr).toContain("takes gold's hours and a spread of 0.4");
  for (const text of [stdout, box.read('r.html')]) expect(text).toContain('tuned on the period under test');
  const [{ record }] = (await box.run('trainer', ['gold.csv', '--backtest', '--json'])).json();
  expect(record.tunedOnPeriod).toBe(true);
});

it.each([
  ['gold.csv', { count: 400 }, ['--backtest'], 1, /Too few candles for a backtest/],
  ['gold.csv', {}, ['--trades', 'gold.csv'], 2, /also an input/],
  ['gold.csv', {}, ['--report', 'x', '--trades', 'x'], 2, /same file/],
  ['gold.csv', {}, ['--report', '--json'], 2, /Give the path/],
  ['gold.csv', {}, ['other.csv', '--report', 'x'], 2, /once for each data file/],
  ['euro.csv', { price: 1.1 }, ['--backtest'], 2, /with --spread/],
  ['BTCUSD60.csv', { instrument: 'btcusd' }, ['--backtest'], 2, /for btcusd with --spread/],
])('refuses %s %j %j before writing anything', async (file, options, args, code, message) => {
  const box = await sandboxWith(file, options);
  const result = await box.run('trainer', [`${file}=model.dat`, ...args]);
  expect([result.code, result.stderr]).toEqual([code, expect.stringMatching(message)]);
  expect(readdirSync(box.folder)).toEqual([file]);
});

it('keeps the model, and writes no report, when interrupted in the backtest', async () => {
  const box = await sandboxWith('gold.csv', { count: 20_000 });
  const args = ['gold.csv=model.dat', '--no-holdout', '--max-samples', '500', '--report', 'r.html'];
  const running = box.run('trainer', args);
  await running.printed(/Wrote model.dat/);
  running.child.kill('SIGINT');
  expect((await running).code).toBe(130);
  expect(readdirSync(box.folder).sort()).toEqual(['gold.csv', 'model.dat']);
});
