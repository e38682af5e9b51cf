import { existsSync } from 'node:fs';
import { syntheticCandles, writeCandles } from '@golddigger/candles';
import { readTuning } from '@golddigger/forecast';
import { appSandbox } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';

const data = 'synthetic.csv';
const candles = syntheticCandles({ count: 1200, seed: 1 });
const small = ['--tuning-samples', '200', '--max-calls', '6'];

async function sandbox() {
  const box = appSandbox();
  onTestFinished(box.remove);
  await writeCandles(box.path(data), candles);
  return box;
}

test('--timeframe joins a finer file, and --instrument names it', async () => {
  const box = await sandbox();
  const args = [data, '--timeframe', 'h1', '--instrument', 'XAG/USD', '--max-calls', '1'];
  expect((await box.run('tuner', args)).stderr).toMatch(/Joined 1200 m15 candles into 300 of h1/);
  expect(await readTuning(box.path('Models/tuner_h1.dat'))).toMatchObject({ instrument: 'xagusd' });
});

test('prints its ranges, its best trials and a guarded comparison with zero, and writes the tuner file', async () => {
  const box = await sandbox();
  const { code, stdout, stderr } = await box.run('tuner', [data, ...small, '--gamma-range', '0.01:0.5']);
  expect(code).toBe(0);
  expect(stdout).toMatch(/200 synthetic m15 samples/);
  expect(stdout).toMatch(/Ranges: C \S+:\S+, epsilon \S+:\S+, gamma 0.01:0.5\./);
  expect(stderr).toMatch(/Trial 1 of 6. Best so far: C /);
  expect(stdout).toMatch(/Always predicting no move +\d\.\d+e-\d/);
  expect(stdout + stderr).toMatch(/not evidence of skill|No trial beats predicting no move/);
  expect(await readTuning(box.path('Models/tuner_m15.dat'))).toMatchObject({
    timeframe: 'm15',
    horizon: 6,
    synthetic: true,
    span: { from: candles.at(0).timestamp, to: candles.at(-1).timestamp },
  });
});

test('gives a JSON line for each job that succeeds, and warns of an edge and of losing to zero', async () => {
  const box = await sandbox();
  const overfitting = ['--c-range', '0.01:0.1', '--epsilon-range', '1e-4:1e-4', '--gamma-range', '0.05:0.05'];
  const { code, stderr, json } = await box.run('tuner', [
    'missing.csv',
    `${data}=a.dat`,
    ...small,
    ...overfitting,
    '--max-calls',
    '12',
    '--json',
  ]);
  const [line, ...others] = json();
  expect({ code, others }).toEqual({ code: 1, others: [] });
  expect(line).toMatchObject({ output: 'a.dat', c: 0.01, epsilon: 1e-4, gamma: 0.05, calls: 12 });
  expect(line.mse).toBeGreaterThan(line.baselineMse);
  expect((await readTuning(box.path('a.dat'))).settings.c).toBe(line.c);
  expect(stderr).toMatch(/error: .*missing\.csv/);
  expect(stderr).toMatch(/best C lies on the lower edge/);
  expect(stderr).toMatch(/No trial beats predicting no move/);
});

test.skipIf(process.platform === 'win32')(
  'Ctrl+C keeps the old tuner file, and --resume ends where an unbroken search does',
  async () => {
    const box = await sandbox();
    const args = [`${data}=out.dat`, '--tuning-samples', '400', '--json'];
    const long = [...args, '--max-calls', '60'];
    box.write('out.dat', 'previous');
    // A search that cannot finish first, however late the signal comes.
    const running = box.run('tuner', [...args, '--max-calls', '10000']);
    await running.printed(/Best so far/);
    running.child.kill('SIGINT');
    const stopped = await running;
    expect(stopped).toMatchObject({
      code: 130,
      stdout: '',
      stderr: expect.stringMatching(/keeps \d+ of 10000 trials/),
    });
    expect(box.read('out.dat')).toBe('previous');

    const checkpoint = box.read('out.dat.checkpoint');
    const other = await box.run('tuner', [...long, '--resume', '--folds', '4']);
    expect(other).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/number of folds was 3, and is now 4/),
    });
    box.write('out.dat.checkpoint', checkpoint.replace('"calls":', '"calls":1'));
    expect((await box.run('tuner', [...long, '--resume'])).stderr).toMatch(/is damaged/);
    box.write('out.dat.checkpoint', checkpoint);

    const total = ['--max-calls', `${JSON.parse(checkpoint).calls + 15}`];
    const resumed = await box.run('tuner', [...args, ...total, '--resume', '--threads', '1']);
    expect(resumed).toMatchObject({ code: 0, stderr: expect.stringMatching(/Resuming after \d+ finished/) });
    expect(existsSync(box.path('out.dat.checkpoint'))).toBe(false);
    expect(resumed.stdout).toBe((await box.run('tuner', [...args, ...total])).stdout);
  },
);

test.each([
  [['--c-range', '5:1'], /smaller end first/],
  [['--epsilon-range', '0:1'], /above 0/],
  [['--gamma-range', '0.5'], /auto or MIN:MAX/],
  [[data], /same file/],
])('%j is a usage error', async (args, message) => {
  const { code, stderr } = await (await sandbox()).run('tuner', [data, ...args]);
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(message) });
});
