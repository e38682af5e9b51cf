import { appSandbox } from '@golddigger/testing';
import { afterAll, expect, test } from 'vitest';
import { PUBLISHED, readManifest, ROOT } from './projects.fixture.js';

const sandbox = appSandbox();
afterAll(sandbox.remove);
const golddigger = (...args) => sandbox.run(new URL('../../../bin/golddigger.js', import.meta.url), args);

test('--help lists every app', async () => {
  const { code, stdout } = await golddigger('--help');
  expect(code).toBe(0);
  for (const { name } of PUBLISHED.filter(({ isApp }) => isApp)) expect(stdout).toContain(`\n  ${name} `);
});

test('--version prints the version', async () => {
  expect(await golddigger('--version')).toMatchObject({ code: 0, stdout: `${readManifest(ROOT).version}\n` });
});

test.each([
  [[], /^Usage: golddigger <app>/],
  [['traner'], /no app "traner".*trainer/],
  [['constructor'], /no app "constructor"/],
  [['--alpha-vantage-api-key=SECRET', 'predictor'], /^(?!.*SECRET).*The app comes first/],
])('%j is a usage mistake', async (args, message) => {
  expect(await golddigger(...args)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
