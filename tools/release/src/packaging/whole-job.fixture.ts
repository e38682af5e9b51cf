import { readFileSync } from 'node:fs';
import { syntheticCandles } from '@golddigger/candles';
import { dukascopyStandIn } from '@golddigger/testing';
import { expect } from 'vitest';

/** Downloads offline, tunes, trains, backtests and forecasts. `command(app)` gives the words that start an app. */
export async function expectWholeJob({ shell, path }, command) {
  const candles = syntheticCandles({ count: 2000, timeframe: 'h1' });
  const dukascopy = dukascopyStandIn({ candles: { h1: candles } });
  const day = (index) => new Date(candles.timestamp.at(index)).toISOString().slice(0, 10);
  const run = async (app, line, env = {}) => {
    const { stdout } = await shell({ env })`${command(app)} ${line.split(' ')} --json`;
    return JSON.parse(stdout.split('\n').at(-1));
  };

  try {
    const patched = await run('patcher', `--timeframes h1 --from ${day(0)} --to ${day(-1)}`, dukascopy.env);
    expect(patched.total).toBe(candles.length);
  } finally {
    dukascopy.close();
  }
  const data = 'Data/xauusd-h1-bid.csv';
  expect(await run('tuner', `${data} --max-calls 3 --tuning-samples 300`)).toMatchObject({ calls: 3 });
  const trained = await run('trainer', `${data} --threads 2 --backtest --report report.html`);
  expect(trained).toMatchObject({ converged: true });
  expect(readFileSync(path('report.html'), 'utf8')).toMatch(
    /<style>[^]{2000,}<\/style>[^]*Lightweight Charts/,
  );
  const forecast = await run('predictor', `--provider csv --data ${data} --timeframe h1`);
  expect(Date.parse(forecast.timestamp)).toBe(candles.timestamp.at(-1));
}
