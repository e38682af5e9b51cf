// --auto on each kind of feed, as a process where it can be. The candles are synthetic.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { HOUR, readNativeCandles, writeCandles } from '@golddigger/candles';
import { readModel } from '@golddigger/forecast';
import { ProviderError } from '@golddigger/providers';
import { appSandbox, dukascopyStandIn, metaTraderStandIn, twelveDataStandIn } from '@golddigger/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { patientClock, runAuto } from './auto.fixture.js';
import { at, DEFAULTS, feedNamed, hours, recordingSession } from './market.fixture.js';
import { predict } from './predict.js';
import { pageOf } from './watch.fixture.js';

function emptyFolder() {
  const box = appSandbox();
  onTestFinished(box.remove);
  return box;
}
const stored = async (box) => (await readNativeCandles(box.path('Data/xauusd-h1-bid.csv'))).timestamp;

async function serve(reply) {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push(Buffer.concat(await request.toArray()).toString());
    response.end(reply?.());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { requests, url: `http://127.0.0.1:${server.address().port}` };
}

test('in an empty folder, one command goes from the feed to the page, and alerts, and keeps its secrets', async () => {
  const [box, inbox] = [emptyFolder(), await serve()];
  const clock = dukascopyStandIn({ now: at('2025-03-07T13:16') });
  const feed = await twelveDataStandIn({
    apiKey: 'SECRET',
    candles: (_, from) => hours.between(from, Infinity),
    now: clock.now,
  });
  onTestFinished(() => (clock.close(), feed.close()));
  const env = {
    ...clock.env,
    TWELVE_DATA_API_KEY: 'SECRET',
    GOLDDIGGER_ALERT_URL: `${inbox.url}/SECRET`,
    GOLDDIGGER_DEBUG: '1',
  };
  const args = [
    ...'--auto --provider twelvedata --timeframe h1 --serve 0'.split(' '),
    '--twelve-data-base-url',
    feed.url,
  ];
  const running = box.run('predictor', args, env);
  let stdout = '';
  running.child.stdout.on('data', (text) => (stdout += text));
  await running.printed(/Downloading/);
  await running.printed(/The page is at/);
  const [url] = stdout.match(/http:\S+/);
  await vi.waitUntil(async () => (await pageOf(url)).status.progress?.task.match(/Downloading|Training/), {
    timeout: 60_000,
    interval: 10,
  });
  await running.printed(/Candle of Fri 2025-03-07 12:00/);

  const second = await box.run('predictor', args, env);
  expect([second.code, second.stderr]).toEqual([
    1,
    expect.stringContaining('Another predictor already looks after'),
  ]);
  await vi.waitUntil(() => inbox.requests.length > 0, { timeout: 60_000 });
  expect(JSON.parse(inbox.requests[0])).toMatchObject({
    kind: 'release',
    text: expect.stringContaining('payrolls'),
  });
  const page = await pageOf(url);
  expect([page.view.latest.timestamp, page.alerts[0].kind]).toEqual([at('2025-03-07T12:00'), 'release']);

  running.child.kill('SIGINT');
  const { code, stderr } = await running;
  expect(code).toBe(130);
  const files = readdirSync(box.path('Data')).map((name) => box.read(`Data/${name}`));
  expect([stdout, stderr, JSON.stringify(page), ...files].join()).not.toContain('SECRET');
  expect(await stored(box)).toEqual(hours.between(0, at('2025-03-07T13:00')).timestamp);
});

test('--alert-test sends one message, and a bad address is not repeated', async () => {
  const [box, inbox] = [emptyFolder(), await serve()];
  expect((await box.run('predictor', ['--alert-test', '--alert', inbox.url])).code).toBe(0);
  expect(inbox.requests.map((body) => JSON.parse(body).kind)).toEqual(['test']);
  for (const args of [
    ['--alert-test', '--alert', 'SECRET'],
    ['--alert-test', 'https://SECRET'],
    ['--alrt=SECRET'],
  ]) {
    const { code, stdout, stderr } = await box.run('predictor', args);
    expect([code, stdout + stderr]).toEqual([2, expect.not.stringContaining('SECRET')]);
  }
});

test("it trains on MetaTrader's export, and on a followed file, and stores their candles in UTC", async () => {
  for (const name of ['metatrader', 'csv']) {
    const [box, session] = [emptyFolder(), recordingSession()];
    const closed = (time) => hours.between(at('2024-12-01T00:00'), time - HOUR + 1);
    const clock = patientClock(session, '2025-03-04T09:05', (time) => write(time));
    const terminal = metaTraderStandIn(box.folder, { period: 'H1', now: clock.now });
    const write = (time) =>
      name === 'csv'
        ? writeCandles(box.path('live.csv'), closed(time))
        : terminal.write(closed(time).slice(-200));
    terminal.write(closed(clock.now()));
    writeFileSync(`${terminal.base}_history.csv`, box.read(`Golddigger/XAUUSD.m_H1.csv`));
    await write(clock.now());
    const feed = name === 'csv' ? { data: box.path('live.csv') } : { metatraderDir: box.folder };
    const folders = { dataDir: box.path('Data'), model: box.path('model.dat') };
    await predict(
      {
        ...DEFAULTS,
        ...folders,
        ...feed,
        provider: feedNamed(name),
        auto: true,
        timeframe: 'h1',
        maxPredictions: 3,
      },
      session,
      clock,
    );
    expect((await readModel(box.path('model.auto.dat'))).span.from).toBe(closed(Infinity).timestamp[0]);
    expect(await stored(box)).toEqual(closed(Date.parse(session.results[2].timestamp) + HOUR).timestamp);
  }
});

test('each refit keeps the one before it, which serves if the latest is damaged', async () => {
  const box = emptyFolder();
  await runAuto(box, '2025-01-07T09:05', 1);
  await runAuto(box, '2025-03-11T09:05', 1, { log: box.path('other.csv') });
  const ends = () =>
    Promise.all(
      ['auto', 'auto.previous'].map(
        async (part) => (await readModel(box.path(`Models/mine.${part}.dat`))).span.to,
      ),
    );
  expect(await ends()).toEqual([at('2025-03-11T08:00'), at('2025-01-07T08:00')]);
  expect(await stored(box)).toEqual(hours.between(at('2024-12-08T00:00'), at('2025-03-11T09:00')).timestamp);

  box.write('Models/mine.auto.dat', 'half a model');
  const { said } = await runAuto(box, '2025-03-11T10:05', 1, { log: box.path('other.csv') });
  expect(said).toMatch(/passed over.*Model \S+mine.auto.previous.dat.*was refitted/s);
  expect(await ends()).toEqual([at('2025-03-11T09:00'), at('2025-01-07T08:00')]);
});

test('a download that was stopped halfway leaves no hole in what is stored and trained on', async () => {
  const box = emptyFolder();
  const [older, newer] = [
    hours.between(at('2025-02-02T00:00'), at('2025-02-07T00:00')),
    hours.between(at('2025-02-20T00:00'), at('2025-03-03T00:00')),
  ];
  await writeCandles(box.path('Data/xauusd-h1-bid.csv'), older.merge(newer));
  const { said } = await runAuto(box, '2025-03-04T09:05', 1);
  const whole = hours.between(at('2025-02-02T00:00'), at('2025-03-04T09:00'));
  expect([await stored(box), said]).toEqual([whole.timestamp, expect.not.stringContaining('lacks')]);
});

test('a rolling file that is mended during the run gets no hole', async () => {
  const box = emptyFolder();
  await runAuto(box, '2025-03-04T09:05', 1);
  const path = box.path('Data/xauusd-h1-bid.csv');
  await writeCandles(path, hours.between(at('2024-06-03T00:00'), at('2024-06-10T00:00')));
  const mended = box.read('Data/xauusd-h1-bid.csv');
  writeFileSync(path, `${mended}half a row\n`);
  let isMended = false;
  const onRequest = ({ lines }) => {
    if (isMended || !lines.join().includes('Cannot store')) return;
    writeFileSync(path, mended);
    isMended = true;
  };
  await runAuto(box, '2025-03-04T10:05', 40, { onRequest });
  const rows = await stored(box);
  expect(rows).toEqual(hours.between(0, rows.at(-1) + 1).timestamp);
  expect(rows.at(-1)).toBeGreaterThan(at('2025-03-05T00:00'));
});

test('once the download has worked, a refusal of the first live request is waited out', async () => {
  let refusals = 0;
  const onRequest = ({ lines }) => {
    if (lines.join().includes('Following') && refusals++ === 0) throw new ProviderError('refused', 'Stray.');
  };
  const { said, results } = await runAuto(emptyFolder(), '2025-03-04T09:05', 1, { onRequest });
  expect([said, results.length]).toEqual([expect.stringContaining('Stray. Next try'), 1]);
});

test('a first model that is ready within the delay after a close forecasts no candle whose sequel it knows', async () => {
  const box = emptyFolder();
  const { results } = await runAuto(box, '2025-03-04T09:00:30', 1);
  const { span } = await readModel(box.path('Models/mine.auto.dat'));
  expect([Date.parse(results[0].timestamp), span.to]).toEqual(Array(2).fill(at('2025-03-04T08:00')));
});

test('too little history is refused with advice that the predictor can take', async () => {
  await expect(runAuto(emptyFolder(), '2025-03-04T09:05', 1, { historyDays: 5 })).rejects.toThrow(
    /only \d+ h1 candles to train on.*--history-days/,
  );
});

test('--fetch-events asks once in each week, and its release is heeded', async () => {
  const box = emptyFolder();
  const days = ['2025-03-07', '2025-03-11'];
  const feed = await serve(() =>
    JSON.stringify([
      { title: 'Auction', country: 'USD', impact: 'High', date: `${days.shift()}T10:00:00-05:00` },
    ]),
  );
  const { results } = await runAuto(box, '2025-03-06T09:05', 90, {
    fetchEvents: true,
    eventsBaseUrl: feed.url,
  });
  expect(feed.requests).toHaveLength(2);
  expect(results.flatMap(({ releases = [] }) => releases).at(-1)).toMatchObject({
    name: 'Auction',
    time: '2025-03-11T15:00:00.000Z',
  });
});

test('the systemd unit is valid', () => {
  const unit = fileURLToPath(new URL('../../../docs/golddigger.service', import.meta.url));
  expect(spawnSync('systemd-analyze', ['verify', unit], { encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('golddigger'),
  });
});
