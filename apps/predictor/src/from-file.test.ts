import { CandleSeries, syntheticCandles, writeCandles } from '@golddigger/candles';
import { writeModel } from '@golddigger/forecast';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { checkFlags } from './check-flags.js';
import {
  at,
  DEFAULTS,
  feedNamed,
  forecastFile,
  hours,
  MODEL,
  recordingSession,
  setUp,
  train,
} from './market.fixture.js';
import { predict } from './predict.js';

const csv = ['--provider', 'csv', '--data', 'hours.csv'];

async function run(box, flags = {}, file = 'hours.csv') {
  const session = recordingSession();
  await forecastFile(
    box.path(file),
    { ...DEFAULTS, model: box.path(MODEL), data: box.path(file), ...flags },
    session,
  );
  return { results: session.results, said: session.lines.join('\n') };
}

describe('as a process', () => {
  test('a replay prints one JSON line for each candle from --from on, and nothing else', async () => {
    const { code, json, stderr } = await (
      await setUp()
    ).run('predictor', [...csv, '--from', '2025-04-10', '--spread', '0.1', '--json']);
    const replayed = [...hours.between(at('2025-04-10T00:00'), Infinity)];
    expect(code).toBe(0);
    expect(json().map(({ timestamp, close }) => [Date.parse(timestamp), close])).toEqual(
      replayed.map(({ timestamp, close }) => [timestamp, close]),
    );
    expect(json()[0].deadline).toBe('2025-04-10T05:00:00.000Z');
    for (const { close, logReturn, targetPrice, action, range, unproven, stale } of json()) {
      expect(targetPrice).toBeCloseTo(close * Math.exp(logReturn), 9);
      expect(action).toBe(
        Math.abs(targetPrice - close) <= 0.1 ? 'HOLD' : logReturn > 0 ? 'STRONG BUY' : 'STRONG SELL',
      );
      expect([unproven, stale]).toEqual([action !== 'HOLD', false]);
      expect(range.up['0.95']).toBeGreaterThan(range.up['0.5']);
      expect(range.down['0.95']).toBeLessThan(range.down['0.5']);
    }
    expect(stderr).toMatch(/no edge.*\nTested on .* unseen candles/);
  });

  test("a broker's export is read on its own clock, and times show as UTC and local", async () => {
    const box = await setUp();
    const rows = [...hours.between(at('2025-03-03T00:00'), at('2025-03-13T00:00'))].map(
      ({ timestamp, open, high, low, close }) => {
        const time = new Date(timestamp + 2 * 3_600_000)
          .toISOString()
          .replace(/(\d+)-(\d+)-(\d+)T(.{5}).*/, '$3/$2/$1 $4');
        return [time, open, high, low, close].join(';');
      },
    );
    box.write('export.csv', `Date;Open;High;Low;Close\r\n${rows.join('\r\n')}\r\n`);
    const flags = [
      '--data',
      'export.csv',
      '--time-zone',
      '+02:00',
      '--date-order',
      'dmy',
      '--from',
      '2025-03-12 20:00',
    ];
    const { stdout } = await box.run('predictor', [...flags, '--max-predictions', '1'], {
      TZ: 'Asia/Kolkata',
    });
    const close = hours.close[hours.indexOf(at('2025-03-12T20:00'))].toFixed(2);
    expect(stdout.match(/^Candle of .*? at [\d.]+/gm)).toEqual([
      `Candle of Wed 2025-03-12 20:00 UTC (Thu 01:30 local) closed at ${close}`,
    ]);
    expect(stdout).toMatch(/ 95%\n +The high stays below( +[\d.]+){3}\n/);
  });

  test('a closed pipe ends a long replay quietly', async () => {
    const box = await setUp();
    const running = box.run('predictor', [...csv, '--from', '2024-01-01', '--log', 'log.csv']);
    await running.printed(/Candle of/);
    running.child.stdout.destroy();
    const { code, stderr } = await running;
    expect(code).toBe(0);
    expect(stderr).not.toMatch(/error|EPIPE/i);
    expect(box.read('log.csv').split('\n').length).toBeLessThan(hours.length - 100);
  });

  test('a misspelt flag gives one line, without its value, and code 2', async () => {
    const { code, stderr } = await (
      await setUp()
    ).run('predictor', [...csv, '--alpha-vantage-key=TOPSECRET']);
    expect([code, stderr.trim().split('\n').length]).toEqual([2, 1]);
    expect(stderr).toContain("unknown option '--alpha-vantage-key'");
    expect(stderr).not.toContain('TOPSECRET');
  });
});

test('the last candle of an old file is stale, and the model is called old', async () => {
  const { results, said } = await run(await setUp());
  expect(results).toMatchObject([
    { close: hours.at(-1).close, stale: true, text: expect.stringContaining('No trade') },
  ]);
  expect(said).toContain('The model is old');
});

test('a last candle that is still forming is left out', async () => {
  const box = await setUp(hours.between(0, at('2025-03-04T09:01')));
  vi.setSystemTime(at('2025-03-04T09:10'));
  onTestFinished(() => vi.useRealTimers());
  expect((await run(box)).results).toMatchObject([{ timestamp: '2025-03-04T08:00:00.000Z', stale: false }]);
});

test('a replay warns once each of candles that the model has seen, of holes, and of a strange market', async () => {
  const tripled = [...hours.between(at('2025-02-20T00:00'), at('2025-02-27T00:00'))].map((candle) => {
    const { open, high, low, close } = candle;
    return { ...candle, open: 3 * open, high: 3 * high, low: 3 * low, close: 3 * close };
  });
  const { said } = await run(await setUp(CandleSeries.from(tripled.toSpliced(70, 2))), { from: 0 });
  for (const warning of [
    /has seen what followed/g,
    /lacks 2 of the candles/g,
    /unlike anything/g,
    /serve only as history/g,
  ])
    expect(said.match(warning)).toHaveLength(1);
});

test.each([
  ['a missing file', {}, 'absent.csv', /absent.csv.*no such file/],
  ['an empty file', {}, 'empty.csv', /empty.csv/],
  ['a short file', {}, 'short.csv', /short.csv has 50, and a forecast needs 51/],
  ['a file of another timeframe', {}, 'days.csv', /for the h1 timeframe, not d1/],
  ['another --timeframe', { timeframe: 'm15' }, 'hours.csv', /holds h1 candles, not the m15/],
  ['a file of another instrument', {}, 'eurusd-h1-bid.csv', /trained on xauusd, not eurusd/],
  ['a late --from', { from: at('2030-01-01T00:00') }, 'hours.csv', /--from is after the last candle/],
  ['a missing model', { model: 'absent.dat' }, 'hours.csv', /absent.dat/],
])('%s is refused by name', async (_, flags, file, message) => {
  const box = await setUp(hours.slice(0, 200));
  box.write('empty.csv', '');
  await writeCandles(box.path('short.csv'), hours.slice(0, 50));
  await writeCandles(box.path('eurusd-h1-bid.csv'), hours.slice(0, 200));
  await writeCandles(box.path('days.csv'), syntheticCandles({ count: 60, timeframe: 'd1' }));
  await expect(run(box, flags, file)).rejects.toThrow(message);
});

test('another instrument needs its own spread', async () => {
  const box = await setUp();
  await writeModel(box.path(MODEL), await train({ instrument: 'eurusd', holdout: false }));
  await expect(run(box)).rejects.toThrow(/eurusd with --spread/);
  expect((await run(box, { spread: 1000 })).results).toMatchObject([{ action: 'HOLD', range: null }]);
});

test('the log may not be the data file', async () => {
  const box = await setUp();
  await expect(run(box, { log: box.path('hours.csv') })).rejects.toThrow('also an input');
});

test.each([
  [{ provider: 'csv' }, 'needs a file'],
  [{ provider: 'dukascopy', data: 'a.csv' }, '--data-dir'],
  [{ from: 0 }, '--from replays a file'],
  [{ timeZone: 'broker' }, 'describe the file'],
  [{ provider: 'alphavantage' }, 'ALPHAVANTAGE_API_KEY'],
  [{ dukascopyCommand: 'npx "dukascopy' }, 'not closed'],
])('the flags %j are a usage mistake', async (given, cure) => {
  const flags = { ...DEFAULTS, ...given, provider: feedNamed(given.provider) };
  const running = (async () => (checkFlags(flags), predict(flags, recordingSession())))();
  const error = await running.catch((error) => error);
  expect(error.message).toContain(cure);
  expect(error.name === 'UsageError' || error.code === 'ERR_USAGE').toBe(true);
});
