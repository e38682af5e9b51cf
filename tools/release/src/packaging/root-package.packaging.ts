import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { syntheticCandles, writeCandles } from '@golddigger/candles';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { readManifest, ROOT } from '../projects.fixture.js';
import { consumerOf } from './consumer.fixture.js';
import { expectLivePage } from './live-page.fixture.js';
import { expectWholeJob } from './whole-job.fixture.js';

const { copy, version, tarball } = inject('release');

describe.each([
  ['npm pack', tarball],
  ['a git URL', `git+${pathToFileURL(copy)}#v${version}`],
])('the root package, installed from %s', (_, spec) => {
  let user;
  beforeAll(async () => (user = await consumerOf(spec)));

  test('does the whole job', () => expectWholeJob(user, (app) => ['npx', '--no', 'golddigger', app]));

  test('serves the live page', () => expectLivePage(user, ['npx', '--no', 'golddigger', 'predictor']));

  test('has the released version', async () => {
    expect((await user.shell`npx --no -- golddigger --version`).stdout).toBe(version);
    expect((await user.shell`npx --no -- golddigger tuner --version`).stdout).toBe(version);
  });

  test('needs no @golddigger package, and pins the dukascopy-node of the providers', () => {
    expect(readdirSync(user.path('node_modules'))).not.toContain('@golddigger');
    const pinned = readManifest(join(ROOT, 'packages', 'providers')).dependencies['dukascopy-node'];
    expect(readManifest(user.path('node_modules', 'dukascopy-node')).version).toBe(pinned);
  });

  test('carries the licences of what it bundles', () => {
    const notices = readFileSync(user.path('node_modules/golddigger/dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
    for (const name of ['commander', 'hono', 'luxon', 'lightweight-charts', '@stdlib/stats-base-dists-t-cdf'])
      expect(notices).toContain(`\n  ${name} `);
  });

  test('hands out the MetaTrader indicator', async () => {
    await user.shell`npx --no -- golddigger predictor --metatrader-indicator .`;
    expect(readFileSync(user.path('Golddigger.mq5'), 'utf8')).toContain('void OnTimer()');
  });

  test('loads the native sweeps', async () => {
    user.write(
      'watch-addons.js',
      `const { dlopen } = process; process.dlopen = (module, path) => (dlopen(module, path), console.error(Object.keys(module.exports)));`,
    );
    await writeCandles(user.path('short.csv'), syntheticCandles({ count: 500 }));
    const launcher = user.path('node_modules/golddigger/bin/golddigger.js');
    const { stderr } = await user.shell`node --import ./watch-addons.js ${launcher} trainer short.csv=c.dat`;
    expect(stderr).toContain('avx2');
  });

  test('starts a worker that trains', async () => {
    user.write(
      'count-workers.js',
      `process.on('worker', (w) => w.once('message', () => console.error('worker answered')));`,
    );
    await writeCandles(user.path('long.csv'), syntheticCandles({ count: 6000 }));
    const env = { NODE_OPTIONS: '--import ./count-workers.js' };
    const launcher = user.path('node_modules/golddigger/bin/golddigger.js');
    // The calling thread coordinates the first fit, and a worker the second.
    const { stderr } = await user.shell({
      env,
    })`node ${launcher} trainer long.csv=a.dat long.csv=b.dat --threads 2 --no-holdout`;
    expect(stderr).toContain('worker answered');
  });
});
