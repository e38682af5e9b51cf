import { syntheticCandles } from '@golddigger/candles';
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { lockFile } from './lock.js';
import { dataFolder, market } from './market.fixture.js';
import { mergeCandles } from './merge.js';
import { replaceFile } from './replace-file.js';
import { readRolling } from './rolling-file.js';

const posix = test.skipIf(process.platform === 'win32');
const claims = (data) => readdirSync(data.box.folder).filter((name) => name.includes('.lock-'));

/** A script that runs `body` in a process of its own, with the built package. */
function script(data, body) {
  data.box.write(
    'script.mjs',
    `import { mergeCandles } from '${new URL('../dist/index.js', import.meta.url)}';
    import { syntheticCandles } from '${new URL('../../candles/dist/index.js', import.meta.url)}';
    import fs from 'node:fs';
    const file = { dataDir: '.', instrument: 'xauusd', timeframe: 'm15' };
    ${body}`,
  );
  return pathToFileURL(data.box.path('script.mjs'));
}

test('processes that merge at once lose no row', async () => {
  const data = dataFolder();
  const writer = script(
    data,
    `const all = syntheticCandles({ count: 120 });
    for (let i = Number(process.argv[2]); i < 120; i += 4) await mergeCandles(all.slice(i, i + 1), file);`,
  );
  const runs = await Promise.all(['0', '1', '2', '3'].map((first) => data.box.run(writer, [first])));
  expect(runs.map(({ code, stderr }) => stderr || code)).toEqual([0, 0, 0, 0]);
  expect(await data.rows('m15')).toEqual([...syntheticCandles({ count: 120 })]);
  expect(claims(data)).toEqual([]);
});

posix(
  'kill -9 in mid-write leaves the file whole, and the next run clears the lock and the draft',
  async () => {
    const data = dataFolder();
    await data.store('m15', market.m15.slice(0, 10));
    const before = readFileSync(data.path('m15'));
    const drafts = `fs.readdirSync('.', { recursive: true }).filter((name) => name.endsWith('.tmp'))`;
    const killed = await data.box.run(
      script(
        data,
        `(function watch() {
        if (${drafts}.some((name) => fs.statSync(name).size > 0)) process.kill(process.pid, 'SIGKILL');
        setImmediate(watch).unref();
      })();
      await mergeCandles(syntheticCandles({ count: 50000 }), file);`,
      ),
    );
    expect(killed.code).toBeNull();
    expect(readFileSync(data.path('m15'))).toEqual(before);
    expect(readdirSync(data.box.path(claims(data)[0])).join()).toContain('.tmp');

    const onWait = () => expect.unreachable('a dead process must not be waited for');
    await mergeCandles(market.m15.slice(10, 20), { ...data.file('m15'), onWait });
    expect(await data.rows('m15')).toEqual([...market.m15.slice(0, 20)]);
    expect(readdirSync(data.box.folder).sort()).toEqual(['script.mjs', 'xauusd-m15-bid.csv']);
  },
);

posix('a disk that takes only part of the new file leaves the old one, and nothing else', async () => {
  const data = dataFolder();
  await data.store('m15', market.m15.slice(0, 10));
  script(
    data,
    `await mergeCandles(syntheticCandles({ count: 5000 }), file).catch((error) => console.log(error.message));`,
  );
  const { stdout } = spawnSync('sh', ['-c', 'ulimit -f 20; exec "$0" script.mjs', process.execPath], {
    cwd: data.box.folder,
    encoding: 'utf8',
  });
  expect(stdout).toMatch(/^xauusd-m15-bid.csv: .*limit on file size.*unchanged/);
  expect(await data.rows('m15')).toEqual([...market.m15.slice(0, 10)]);
  expect(claims(data)).toEqual([]);
});

test('a holder that sleeps through a takeover starts again instead of undoing its successor', async () => {
  const data = dataFolder();
  let reads = 0;
  const next = async () => {
    const rows = await readRolling(data.file('h1'));
    if (++reads === 1) {
      utimesSync(data.box.path(claims(data)[0]), 0, 0);
      await mergeCandles(market.h1.slice(0, 5), data.file('h1'));
    }
    return rows.merge(market.h1.slice(5, 10));
  };
  await replaceFile(data.path('h1'), next, {});
  expect(reads).toBe(2);
  expect(await data.rows('h1')).toEqual([...market.h1.slice(0, 10)]);
  expect(claims(data)).toEqual([]);
});

test.each([
  ['a live process', (data) => lockFile(data.path('h1'))],
  ['another machine', (data) => mkdirSync(`${data.path('h1')}.lock-4194305-elsewher-000000000000`)],
])('waits for the fresh lock of %s until told to stop', async (_, hold) => {
  const data = dataFolder();
  await hold(data);
  const stop = new AbortController();
  const merging = mergeCandles(market.h1, {
    ...data.file('h1'),
    signal: stop.signal,
    onWait: () => stop.abort('stopped'),
  });
  await expect(merging).rejects.toBe('stopped');
  expect(readdirSync(data.box.folder)).toHaveLength(1);
});

posix('a link stays a link, and the file keeps its permissions', async () => {
  const data = dataFolder();
  data.box.write('elsewhere/gold.csv', '');
  chmodSync(data.box.path('elsewhere/gold.csv'), 0o640);
  symlinkSync('elsewhere/gold.csv', data.path('d1'));
  await mergeCandles(market.d1, data.file('d1'));
  expect(lstatSync(data.path('d1')).isSymbolicLink()).toBe(true);
  expect(statSync(data.path('d1')).mode & 0o777).toBe(0o640);
  expect(await data.rows('d1')).toEqual([...market.d1]);
});
