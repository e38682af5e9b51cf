import { copyFileSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { HOUR, readCandles } from '@golddigger/candles';
import { forecastCandles, marketWarnings, readLoggedForecasts, readModel } from '@golddigger/forecast';
import { FEEDS } from '@golddigger/providers';
import {
  feedSource,
  fileSource,
  logListener,
  runForecaster,
  scoreListener,
  scoreLog,
} from '@golddigger/runner';
import { appSandbox } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';

const path = (file) => fileURLToPath(new URL(`../wall-clock-2/${file}`, import.meta.url));
// Every log lies in America's summer time.
const STORED = [
  { name: 'broker-h1', hoursAhead: 3 },
  { name: 'broker-h4', hoursAhead: 3, timeZone: 'broker' },
  { name: 'gld-m30', hoursAhead: -4 },
];

test.each(STORED.flatMap((stored) => [stored, { name: stored.name, hoursAhead: 0, timeZone: 'UTC' }]))(
  'a model trained on the clock of its file forecasts as it did: %o',
  async ({ name, hoursAhead, timeZone }) => {
    const model = await readModel(path(`${name}.dat`));
    const { candles } = await readCandles(path(`synthetic-${name}.csv`), { timeZone });
    const [{ forecasts: logged }] = await readLoggedForecasts(path(`${name}.log.csv`));
    const returns = readFileSync(path(`${name}.log.csv`), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => Number(row.split(',')[4]));
    const forecasts = forecastCandles(model, candles, { spread: 0.4, from: candles.length - 40 });
    forecasts.forEach(({ timestamp, deadline, logReturn, range }, i) => {
      expect([timestamp, deadline].map((time) => time + hoursAhead * 3_600_000)).toEqual([
        logged[i].timestamp,
        logged[i].deadline,
      ]);
      expect(logReturn).toBeCloseTo(returns[i], 10);
      // The share's model placed releases by the wrong clock, which is now put right. The last was on 3 May.
      if (name !== 'gld-m30' || timestamp > Date.UTC(2024, 4, 4))
        expect(range.up['0.95']).toBeCloseTo(logged[i].range.up['0.95'], 6);
    });
    expect(marketWarnings(model, candles).filter(({ message }) => /another grid/.test(message))).toEqual([]);
  },
);

test.each(STORED.flatMap(({ name, timeZone }) => [timeZone, 'UTC'].map((zone) => [name, zone])))(
  'the log of %s scores as it did, with the time zone %s',
  async (name, timeZone) => {
    const { scored, pending, missing, mismatched, range, signals } = JSON.parse(
      readFileSync(path(`${name}.score.jsonl`), 'utf8'),
    );
    const { score } = await scoreLog(path(`${name}.log.csv`), path(`synthetic-${name}.csv`), { timeZone });
    expect(score).toMatchObject({ scored, pending, missing, mismatched, range, signals });
  },
);

test('a model whose file leaves its clock in doubt forecasts without a question, and a newer one asks', async () => {
  const source = () => fileSource(path('synthetic-broker-h4.csv'));
  const deadlines = [];
  const listeners = [{ forecast: ({ json }) => void deadlines.push(json.deadline) }];
  await runForecaster({ source: source(), model: path('broker-h4.dat'), listeners });
  expect(deadlines).toEqual(['2024-03-28T20:00:00.000Z']);

  const sandbox = appSandbox();
  onTestFinished(sandbox.remove);
  sandbox.write(
    'short.csv',
    readFileSync(path('synthetic-broker-h1.csv'), 'utf8').split('\n').slice(0, 60).join('\n'),
  );
  const run = runForecaster({
    source: fileSource(sandbox.path('short.csv')),
    model: path('../format-2/model.dat'),
  });
  await expect(run).rejects.toThrow(/clock looks wrong.*--time-zone/);
});

test('a log on the clock of its file goes on in true UTC, with no row lost or counted twice', async () => {
  const sandbox = appSandbox();
  onTestFinished(sandbox.remove);
  for (const file of ['live.log.csv', 'live.log.outcomes.csv']) copyFileSync(path(file), sandbox.path(file));
  const [log, lines] = [
    sandbox.path('live.log.csv'),
    readFileSync(path('synthetic-broker-h1.csv'), 'utf8').split('\n'),
  ];
  let score;
  // The stored log ends with line 400. Three lines on, the true time is the one that its last row bears.
  for (const count of [400, 403, 410]) {
    sandbox.write('gold.csv', lines.slice(0, count).join('\n'));
    score = scoreListener({ log });
    await runForecaster({
      source: fileSource(sandbox.path('gold.csv')),
      model: path('broker-h1.dat'),
      listeners: [logListener(log), score],
    });
  }
  const hours = sandbox
    .read('live.log.csv')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.slice(11, 13));
  expect(hours).toEqual(['01', '05', '09', '09', '16']);
  expect(score.score.summary()).toMatchObject({ scored: 4, pending: 1, missing: 0, mismatched: 0 });
});

const brokerLines = readFileSync(path('synthetic-broker-h1.csv'), 'utf8').trim().split('\n');

async function listen(source, model, options) {
  const [forecasts, warnings] = [[], []];
  const reporter = { print() {}, note() {}, warn: (text) => warnings.push(text) };
  const listeners = [{ forecast: ({ json }) => void forecasts.push(json) }];
  await runForecaster({ source, model: path(model), reporter, listeners, ...options });
  return { forecasts, warnings: warnings.join('\n') };
}

test.each(['its own file', 'a service in UTC'])(
  'an old model forecasts as it did while it follows %s',
  async (kind) => {
    const sandbox = appSandbox();
    onTestFinished(sandbox.remove);
    const { candles } = await readCandles(path('synthetic-broker-h1.csv'));
    let count = candles.length - 12;
    const save = () => sandbox.write('gold.csv', `${brokerLines.slice(0, count + 1).join('\n')}\n`);
    const clock = {
      now: () => candles.timestamp[count - 1] + HOUR + 600_000,
      async sleep(ms) {
        // Shorter waits are for the file to stand still before it is opened.
        if (ms < 1000) return;
        if (++count > candles.length) throw new Error('The stream fell behind.');
        save();
      },
    };
    save();
    const fetchCandles = async ({ from, to }) => candles.slice(0, count).between(from, to);
    const source =
      kind === 'its own file'
        ? feedSource('csv', { data: sandbox.path('gold.csv') })
        : feedSource({ ...FEEDS[0], createProvider: () => ({ name: 'Feed', fetchCandles }) });
    const { forecasts, warnings } = await listen(source, 'broker-h1.dat', { clock, maxPredictions: 8 });

    const [{ forecasts: logged }] = await readLoggedForecasts(path('broker-h1.log.csv'));
    const rows = readFileSync(path('broker-h1.log.csv'), 'utf8').trim().split('\n').slice(1);
    expect(forecasts).toHaveLength(8);
    forecasts.forEach(({ deadline, logReturn, range }, k) => {
      const i = logged.length - 13 + k;
      expect(Date.parse(deadline) + 3 * HOUR).toBe(logged[i].deadline);
      expect(logReturn).toBeCloseTo(Number(rows[i].split(',')[4]), 10);
      expect(range.up['0.95']).toBeCloseTo(logged[i].range.up['0.95'], 6);
    });
    expect(warnings).not.toMatch(/another grid|does not record/);
  },
);

test('an old model is said to have seen what followed every candle but its last', async () => {
  const model = await readModel(path('broker-h1.dat'));
  const { candles } = await readCandles(path('synthetic-broker-h1.csv'));
  const hasSeen = (back) =>
    marketWarnings(model, candles, { index: candles.length - back }).some(({ kind }) => kind === 'in-sample');
  expect([1, 2].map(hasSeen)).toEqual([false, true]);
});

test('a model of format 1 is warned of a clock that was found, and --time-zone UTC restores its forecast', async () => {
  const [data, model] = [path('synthetic-broker-h1.csv'), 'broker-h1.format-1.dat'];
  for (const source of [fileSource(data), feedSource('csv', { data })])
    expect((await listen(source, model, { maxPredictions: 1 })).warnings).toMatch(
      /does not record the clock.*from broker.*--time-zone UTC/,
    );
  const told = await listen(fileSource(data, { timeZone: 'broker' }), model);
  expect(told.warnings).not.toMatch(/does not record the clock/);

  const { logReturn, deadline } = JSON.parse(readFileSync(path('broker-h1.format-1.jsonl'), 'utf8'));
  const { forecasts } = await listen(fileSource(data, { timeZone: 'UTC' }), model);
  expect(forecasts).toMatchObject([{ deadline, logReturn: expect.closeTo(logReturn, 10) }]);
});

test('a search that was begun on the clock of its file resumes with its trials', async () => {
  const sandbox = appSandbox();
  onTestFinished(sandbox.remove);
  copyFileSync(path('broker-h1.checkpoint'), sandbox.path('tuner.dat.checkpoint'));
  sandbox.write('gold.csv', brokerLines.join('\n'));
  const flags = '--resume --max-calls 26 --tuning-samples 100 --folds 2 --threads 1'.split(' ');
  const { code, stdout, stderr } = await sandbox.run('tuner', ['gold.csv=tuner.dat', ...flags]);
  expect([code, stdout + stderr]).toEqual([0, expect.stringMatching(/Resum.* 22 /)]);
});
