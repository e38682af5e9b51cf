// Rehearses a release once, before the packaging tests: in a throw-away copy of the checkout, to a registry on loopback.
import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readManifest, ROOT } from '../projects.fixture.js';
import { startRegistry } from './registry.fixture.js';
import { shellIn } from './shell.fixture.js';

const GIT_ENV = {
  GIT_AUTHOR_NAME: 'rehearsal',
  GIT_AUTHOR_EMAIL: 'rehearsal@example.invalid',
  GIT_COMMITTER_NAME: 'rehearsal',
  GIT_COMMITTER_EMAIL: 'rehearsal@example.invalid',
  GIT_CONFIG_NOSYSTEM: '1',
};

/** A new repository, with no remote, of the checkout's files as they are now. */
async function copyCheckout(copy, shell) {
  const { stdout } = await shellIn(ROOT)`git ls-files -z --cached --others --exclude-standard`;
  for (const file of stdout.split('\0').filter((file) => file && existsSync(join(ROOT, file))))
    cpSync(join(ROOT, file), join(copy, file));
  await shell`git init --initial-branch main`;
  await shell`git add --all`;
  await shell`git commit --message Copy`;
}

async function rehearse(scratch, registry) {
  const copy = join(scratch, 'a checkout');
  const shell = shellIn(copy, { ...GIT_ENV, GIT_CONFIG_GLOBAL: join(scratch, 'no-gitconfig') });
  await copyCheckout(copy, shell);
  await shell`npm ci --include=dev --ignore-scripts`;

  // In place of the user's own settings, so the release knows no other registry and no real token.
  const userconfig = join(scratch, 'npmrc');
  const host = registry.url.replace('http:', '');
  writeFileSync(userconfig, `@golddigger:registry=${registry.url}\n${host}:_authToken=rehearsal\n`);
  const env = { npm_config_userconfig: userconfig, npm_config_registry: registry.url };
  const version = `${parseInt(readManifest(ROOT).version) + 1}.0.0`;
  await shell({ env })`npx nx release ${version} --yes`;
  const { stdout } = await shell`npm pack --json --pack-destination ${scratch}`;
  const tarball = join(scratch, JSON.parse(stdout)[0].filename);
  return { scratch, copy, version, tarball, registry: registry.url, published: registry.names() };
}

export default async function setup({ provide }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'golddigger-release-')));
  const registry = await startRegistry();
  const teardown = () => {
    registry.close();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  };
  try {
    provide('release', await rehearse(scratch, registry));
  } catch (error) {
    teardown();
    throw error;
  }
  return teardown;
}
