import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { CandleSeries, writeCandles } from '@golddigger/candles';
import { dukascopyStandIn, oandaStandIn } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';
import { at, hours, setUp } from './market.fixture.js';
import { pageOf, runLive } from './watch.fixture.js';

const HOUR = 3_600_000;
const REPLAY = ['--data', 'hours.csv', '--from', '2025-03-03'];

test('a served replay gives what --json prints, stays up, and ends at Ctrl+C', async () => {
  const box = await setUp(hours.between(0, at('2025-03-04T00:00')));
  const running = box.run('predictor', [...REPLAY, '--serve', '0', '--replay-seconds', '0', '--json']);
  let stderr = '';
  running.child.stderr.on('data', (text) => (stderr += text));
  await running.printed(/no more candles/);
  const [url] = stderr.match(/http:\S+/);
  const latest = await (await fetch(`${url}api/latest`)).text();
  expect((await pageOf(url)).status).toMatchObject({ kind: 'replay', source: 'hours.csv', ended: true });
  running.child.kill('SIGINT');
  const { code, stdout } = await running;
  expect([code, stdout.trim().split('\n').at(-1)]).toEqual([130, latest]);
});

test.each(['dukascopy', 'oanda'])(
  'the page follows %s, and says when it fails, but no key',
  async (provider) => {
    let now = at('2025-03-04T09:37');
    // Its clock is the predictor's too.
    const dukascopy = dukascopyStandIn({ candles: { h1: hours }, now });
    const oanda = await oandaStandIn({ token: 'TOPSECRET', now: () => now, candles: () => hours });
    onTestFinished(dukascopy.close);
    onTestFinished(oanda.close);
    const feed = ['--provider', provider, ...(provider === 'oanda' ? ['--oanda-base-url', oanda.url] : [])];
    const running = (await setUp()).run(
      'predictor',
      [...feed, '--timeframe', 'h1', '--poll-seconds', '0.2', '--serve', '0'],
      { ...dukascopy.env, OANDA_API_TOKEN: 'TOPSECRET' },
    );
    let stdout = '';
    running.child.stdout.on('data', (text) => (stdout += text));
    await running.printed(/Candle of/);
    const [url] = stdout.match(/http:\S+/);
    expect(await pageOf(url)).toMatchObject({
      status: { kind: 'live', source: provider, late: false, failing: false },
      view: { latest: { timestamp: at('2025-03-04T08:00') } },
    });

    oanda.script.push(...Array(1000).fill({ status: 503, body: 'TOPSECRET' }));
    dukascopy.update({ now: (now = at('2025-03-04T10:05')), fault: { body: '<html>' } });
    await running.printed(/Next try/);
    const shown = await pageOf(url);
    expect(shown.status).toMatchObject({ late: true, failing: true });
    expect(JSON.stringify(shown)).not.toContain('TOPSECRET');
  },
);

test('a port in use is a clear error, before anything is written', async () => {
  const box = await setUp();
  const other = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => other.close());
  await once(other, 'listening');
  const { port } = other.address();
  const { code, stderr } = await box.run('predictor', [...REPLAY, '--log', 'log.csv', '--serve', `${port}`]);
  expect([code, stderr, existsSync(box.path('log.csv'))]).toEqual([
    ...[1, expect.stringMatching(`^error: Port ${port} is already in use`), false],
  ]);
});

test('levels that keep breaking get a warning once a day, and --score counts them as a plain loop does', async () => {
  const box = await setUp();
  // Each spike is half as tall again as the last, so the model never catches up.
  const spiked = CandleSeries.from(
    [...hours].map((candle) => {
      const hour = (candle.timestamp - at('2025-03-03T00:00')) / HOUR;
      return hour > 0 && hour < 60 && hour % 4 === 0
        ? { ...candle, high: candle.high + 30 * 1.5 ** (hour / 4) }
        : candle;
    }),
  );
  const { lines, results, view } = await runLive(box, '2025-03-03T01:00', 46, spiked);
  expect(lines.filter((line) => line.includes('clearly too tight')).length).toBeOneOf([1, 2]);
  expect(view.warnings[0]).toContain('The 95% level held');

  await writeCandles(box.path('spiked.csv'), spiked);
  const held = results.map(({ timestamp, deadline, range }) => {
    const after = spiked.between(Date.parse(timestamp) + 1, Date.parse(deadline));
    return (Math.max(...after.high) <= range.up[0.95]) + (Math.min(...after.low) >= range.down[0.95]);
  });
  const share = (50 * held.reduce((sum, sides) => sum + sides)) / held.length;
  const { stdout } = await box.run('predictor', ['--score', 'log.csv', '--data', 'spiked.csv']);
  expect(stdout).toMatch(
    new RegExp(`clearly too tight[^]*Scored 46 forecasts[^]* 95%\n +Held .* ${share.toFixed(1)}%\n`),
  );

  await writeCandles(
    box.path('dearer.csv'),
    CandleSeries.from([...hours].map((c) => ({ ...c, high: 2 * c.high, close: 2 * c.close }))),
  );
  const refused = await box.run('predictor', ['--score', 'log.csv', '--data', 'dearer.csv']);
  expect([refused.code, refused.stderr]).toEqual([1, expect.stringContaining('46 of the closes differ')]);
});
