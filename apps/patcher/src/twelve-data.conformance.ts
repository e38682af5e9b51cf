// Twelve Data's stand-in, on a clock that skips every wait. The candles are synthetic.
import { marketHours, readNativeCandles, syntheticCandles } from '@golddigger/candles';
import { appSandbox, dukascopyStandIn, twelveDataStandIn } from '@golddigger/testing';
import { expect, onTestFinished, test, vi } from 'vitest';

const [from, to, now] = ['2023-01-02', '2025-01-01', '2025-01-10'].map(Date.parse);
const m15 = syntheticCandles({ count: 48_000, from }).between(from, to);

test('two years of m15 download with progress, through a kill -9 and a stray 401', async () => {
  const box = appSandbox();
  const clock = dukascopyStandIn({ candles: {}, now, skipWaits: true });
  const hours = marketHours('xauusd');
  const server = await twelveDataStandIn({
    apiKey: 'TOPSECRET',
    candles: (_, start) => m15.between(start, Infinity),
    now: clock.now,
    isClosed: (time) => !hours.trades(time, 'm15'),
  });
  onTestFinished(() => (box.remove(), clock.close(), server.close()));
  const args = `--provider twelvedata --from 2023-01-02 --to 2024-12-31 --timeframes m15`.split(' ');
  const env = { ...clock.env, TWELVE_DATA_API_KEY: 'TOPSECRET' };
  const patcher = () => box.run('patcher', [...args, '--twelve-data-base-url', server.url], env);
  const rows = async () => [...(await readNativeCandles(box.path('Data/xauusd-m15-bid.csv')))];

  server.script.push(...Array(6), 'hang');
  const killed = patcher();
  await vi.waitUntil(() => server.requests.length === 7, { timeout: 120_000 });
  await killed.printed(/Patching m15: 4\d%/);
  killed.child.kill('SIGKILL');
  expect((await killed).stderr).toMatch(/prices are not bids.*untried/);
  const kept = await rows();
  expect(kept.length).toBeGreaterThan(3000);

  server.script.push(undefined, { body: { code: 401, message: 'TOPSECRET', status: 'error' } });
  const { code, stdout, stderr } = await patcher();
  expect(code).toBe(0);
  expect(stderr).toMatch(/resuming an earlier run.*does not accept the key.*Waiting 30s/s);
  expect(stdout + stderr).not.toContain('TOPSECRET');
  expect(await rows()).toEqual([...m15].map((candle) => ({ ...candle, volume: 0 })));
  expect(Date.parse(`${server.requests[7].query.start_date}Z`)).toBeGreaterThan(kept.at(-1).timestamp);
});
