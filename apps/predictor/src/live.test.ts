import { writeCandles } from '@golddigger/candles';
import { forecastCandle, writeModel } from '@golddigger/forecast';
import { alphaVantageStandIn, dukascopyStandIn } from '@golddigger/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  at,
  DEFAULTS,
  forecastLive,
  hours,
  MODEL,
  recordingSession,
  setUp,
  train,
} from './market.fixture.js';
import { expectMonthToEqualReplay } from './simulation.fixture.js';

const now = at('2025-03-04T09:37');
const starts = (results) => results.map(({ timestamp }) => timestamp.slice(11, 16));

describe('on an injected clock', () => {
  test.each([1, 2])(
    'a month with the random faults of seed %i gives the forecasts of a replay',
    async (seed) => {
      const box = await setUp();
      const files = { data: box.path('hours.csv'), model: box.path(MODEL) };
      const { results } = await expectMonthToEqualReplay({
        candles: hours,
        timeframe: 'h1',
        ...files,
        start: now,
        seed,
      });
      const stale = results.filter((result) => result.stale);
      expect(stale.length).toBeGreaterThan(0);
      for (const { text } of stale) expect(text).toMatch(/STALE\s+No trade/);
      expect(results.some(({ text }) => text.includes('Late: the next candle opened'))).toBe(true);
    },
  );

  /** Runs `between[i]` while the predictor waits for the first time after its forecast number `i`. */
  async function run(box, flags, between = []) {
    const session = recordingSession();
    let time = now;
    const sleep = async (ms) => {
      time += ms;
      await between.splice(session.results.length - 1, 1, undefined)[0]?.();
    };
    const provider = { name: 'Feed', fetchCandles: async ({ from, to }) => hours.between(from, to) };
    await forecastLive(provider, { ...DEFAULTS, model: box.path(MODEL), ...flags }, session, {
      now: () => time,
      sleep,
    });
    return session;
  }

  test('a retrained model is picked up, also one that reads further back, and a damaged one is not', async () => {
    const box = await setUp();
    const [first, second] = [await train({ holdout: false }), await train({ horizon: 2 })];
    expect(first.history).toBeLessThan(second.history);
    await writeModel(box.path(MODEL), first);
    const changes = [() => box.write(MODEL, 'half a model'), () => writeModel(box.path(MODEL), second)];
    const { results, lines } = await run(box, { maxPredictions: 4 }, changes);

    expect(starts(results)).toEqual(['08:00', '09:00', '10:00', '11:00']);
    [first, first, second, second].forEach((model, i) => {
      const index = hours.indexOf(Date.parse(results[i].timestamp));
      const { logReturn, range = null } = forecastCandle(model, hours, { spread: 0.4, index });
      expect(results[i]).toMatchObject({ logReturn, range });
    });
    expect(lines.filter((line) => /stays in use|Reloaded/.test(line))).toHaveLength(2);
  });

  test('a damaged rolling file is reported and passed over', async () => {
    const box = await setUp();
    box.write('xauusd-h1-bid.csv', 'timestamp,open,high,low,close,volume\n1741075200000,1,oops,1,1,1\n');
    const { results, lines } = await run(box, { maxPredictions: 1, dataDir: box.folder });
    expect(starts(results)).toEqual(['08:00']);
    expect(lines.join('\n')).toMatch(/xauusd-h1-bid.csv.*Starting without that file/);
  });
});

describe('as a process', () => {
  function dukascopy(scene) {
    const standIn = dukascopyStandIn({ candles: { h1: hours }, now, ...scene });
    onTestFinished(standIn.close);
    return standIn;
  }
  const quick = ['--timeframe', '1H', '--poll-seconds', '0.05'];

  test('it starts from the rolling file, follows Dukascopy through a block, and logs each candle once', async () => {
    const box = await setUp();
    await writeCandles(box.path('Data/xauusd-h1-bid.csv'), hours.between(0, at('2025-03-03T12:00')));
    const standIn = dukascopy();
    const env = { ...standIn.env, TZ: 'America/Chicago' };
    const args = [...quick, '--json', '--log', 'log.csv', '--dukascopy-debug-dir', 'debug'];
    const running = box.run('predictor', [...args, '--max-predictions', '3'], env);
    await running.printed(/T08:00/);
    standIn.update({ now: at('2025-03-04T11:02'), fault: { body: '<html>' } });
    await running.printed(/warning: Dukascopy is blocking.*--dukascopy-command/);
    standIn.update({ fault: undefined });

    const { code, json } = await running;
    expect(code).toBe(0);
    expect(starts(json())).toEqual(['08:00', '09:00', '10:00']);
    // February is in the rolling file.
    expect(standIn.requests().filter((url) => url.endsWith('/2025/2'))).toEqual([]);

    const again = await box.run('predictor', [...args, '--max-predictions', '1'], env);
    expect(again.json()).toEqual([json()[2]]);
    expect(box.read('log.csv').match(/^2025/gm)).toHaveLength(3);
  });

  test('Ctrl+C during a download ends it and the downloader, with code 130', async () => {
    const standIn = dukascopy({ fault: { hang: true }, now: Date.now() });
    const running = (await setUp()).run('predictor', quick, { DUKASCOPY_NODE_COMMAND: standIn.command });
    await vi.waitUntil(() => standIn.processIds().length > 0, { timeout: 60_000 });
    running.child.kill('SIGINT');
    expect((await running).code).toBe(130);
    expect(() => process.kill(standIn.processIds()[0], 0)).toThrow('ESRCH');
  });

  test('it forecasts from Alpha Vantage, outlasts a refusal of its key, and never shows the key', async () => {
    let reached = at('2025-03-04T09:00');
    const server = await alphaVantageStandIn(() => hours.between(at('2025-02-01T00:00'), reached));
    onTestFinished(server.close);
    const clock = dukascopy();
    const args = [
      ...quick,
      '--provider',
      'alphavantage',
      '--alpha-vantage-base-url',
      server.url,
      '--max-predictions',
      '2',
    ];
    const env = { ...clock.env, ALPHAVANTAGE_API_KEY: 'TOPSECRET', GOLDDIGGER_DEBUG: '1' };
    const running = (await setUp()).run('predictor', args, env);
    await running.printed(/Candle of Tue 2025-03-04 08:00 UTC/);
    server.script.push({ body: { 'Error Message': 'TOPSECRET: the parameter apikey is invalid.' } });
    reached = at('2025-03-04T10:00');
    clock.update({ now: at('2025-03-04T10:02') });

    const { code, stdout, stderr } = await running;
    expect(code).toBe(0);
    expect(stdout).toContain('Candle of Tue 2025-03-04 09:00 UTC');
    expect(stderr).toContain('warning: Alpha Vantage does not accept the API key');
    expect(server.requests[0].apikey).toBe('TOPSECRET');
    expect(stdout + stderr).not.toContain('TOPSECRET');
  });
});
