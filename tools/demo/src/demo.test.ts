import { readdirSync } from 'node:fs';
import { syntheticCandles } from '@golddigger/candles';
import { appSandbox } from '@golddigger/testing';
import { expect, it, onTestFinished } from 'vitest';

/** As npm runs it when called from the sandbox's `home` folder. */
function demo() {
  const box = appSandbox();
  onTestFinished(box.remove);
  box.write('home/Models/tuner_h1.dat', 'mine');
  const script = new URL('../dist/main.js', import.meta.url);
  const run = (...args) => box.run(script, ['--output-dir', 'out', ...args], { INIT_CWD: box.path('home') });
  return { box, run, list: (folder) => readdirSync(box.path('home', folder)).sort() };
}

function exportTwoHoursAhead(count) {
  const rows = Array.from(
    syntheticCandles({ count, timeframe: 'h1' }),
    ({ timestamp, open, high, low, close }) => {
      const [, year, month, day, time] = /(\d+)-(\d+)-(\d+)T(.{5})/.exec(
        new Date(timestamp + 7_200_000).toISOString(),
      );
      return [`${day}/${month}/${year} ${time}`, open, high, low, close].join(',');
    },
  );
  return ['time,open,high,low,close', ...rows].join('\n');
}

it('runs all three apps on a sample that it calls synthetic, and ends by naming the report', async () => {
  const { box, run, list } = demo();
  const { code, stdout, stderr } = await run();
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /synthetic candles[^]*tuned on synthetic[^]*No edge[^]*model trained on synthetic data/,
  );
  expect(stdout).toMatch(
    /Note: These candles are synthetic[^]*which way the price will go\? No[^]*how far the price will go\? /,
  );
  const rows = (stdout + stderr).replaceAll(box.path('home'), '').match(/.{1,120}|^$/gm);
  expect(rows.length).toBeLessThanOrEqual(32);
  expect(box.read('home/out/output.txt')).toMatch(
    /^\$ golddigger tuner[^]*Buy and hold[^]*\$ golddigger predictor/,
  );
  expect(stdout.trimEnd().split('\n').at(-1)).toContain(box.path('home/out/report.html'));
  expect(box.read('home/out/report.html')).toContain('Synthetic data');
  expect([list('.'), list('Models')]).toEqual([['Models', 'out'], ['tuner_h1.dat']]);
});

it("reads a user's file from where npm was called, with their clock, and leaves their models alone", async () => {
  const { box, run, list } = demo();
  box.write('home/my gold.csv', exportTwoHoursAhead(700));
  const result = await run('my gold.csv', '--time-zone', '+02:00', '--date-order', 'dmy', '--json');
  const last = syntheticCandles({ count: 700, timeframe: 'h1' }).at(-1);
  expect(result.json().slice(-2)).toMatchObject([
    { timestamp: new Date(last.timestamp).toISOString(), close: last.close },
    { report: box.path('home/out/report.html') },
  ]);
  expect(list('out')).toEqual(['model.dat', 'report.html', 'trades.csv', 'tuner.dat']);
  expect([list('Models'), box.read('home/Models/tuner_h1.dat')]).toEqual([['tuner_h1.dat'], 'mine']);
});

it('trains on a file too short to backtest, and says why there is no report', async () => {
  const { box, run } = demo();
  box.write('home/short.csv', exportTwoHoursAhead(400));
  const { code, stdout } = await run('short.csv', '--time-zone', '+02:00');
  expect([code, stdout]).toEqual([0, expect.stringMatching(/There is no report. Too few candles.*\n$/)]);
});

it('--serve replays candles that the model has not seen, until Ctrl+C', async () => {
  const { box, run } = demo();
  box.write('home/short.csv', exportTwoHoursAhead(500));
  const running = run('short.csv', '--time-zone', '+02:00', '--serve', '0');
  let printed = '';
  running.child.stdout.on('data', (text) => (printed += text));
  await running.printed(/The page is at \S+\n/);
  const url = `${printed.match(/http:\S+/)}api/latest`;
  await expect.poll(async () => (await fetch(url)).status, { timeout: 60_000 }).toBe(200);
  const { timestamp } = await (await fetch(url)).json();
  const trainedTo = Number(
    box.read('home/out/replay/short.earlier.csv').trim().split('\n').at(-1).split(',')[0],
  );
  expect(Date.parse(timestamp)).toBeGreaterThan(trainedTo);
  running.child.kill('SIGINT');
  expect((await running).code).toBe(130);
  await expect(fetch(url)).rejects.toThrow();
});

it('names a missing file, and writes nothing', async () => {
  const { run, list } = demo();
  const { code, stderr } = await run('absent.csv');
  expect([code, stderr, list('.')]).toEqual([1, expect.stringContaining('absent.csv'), ['Models']]);
});
