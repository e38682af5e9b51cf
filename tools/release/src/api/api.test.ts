import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { appSandbox } from '@golddigger/testing';
import { afterAll, expect, test } from 'vitest';
import { PUBLISHED } from '../projects.fixture.js';
import { declarationLister } from './declarations.fixture.js';

const typesOf = ({ folder }) => join(folder, 'dist', 'index.d.ts');
const listDeclarations = declarationLister(PUBLISHED.map(typesOf));
const sandbox = appSandbox();
afterAll(sandbox.remove);

/** The usage line and the flags in the help of an app's own command, without their descriptions. */
async function listFlags({ name, folder }) {
  const command = pathToFileURL(join(folder, 'bin', `golddigger-${name}.js`));
  const { stdout } = await sandbox.run(command, ['--help']);
  const flags = [...stdout.matchAll(/^ {2}(-\S+(?: \S+)*)/gm)].map(([, flag]) => `  ${flag}`);
  expect(flags).toContain('  --json');
  return [stdout.match(/^Usage: .*/m)[0], ...flags.sort()].join('\n');
}

test.each(PUBLISHED)('$name has the listed API (after an addition: npm run update-api)', async (project) => {
  const values = Object.keys(await import(pathToFileURL(join(project.folder, 'dist', 'index.js')).href));
  const parts = [listDeclarations(typesOf(project), values)];
  if (project.isApp) parts.push(await listFlags(project));
  await expect(`${parts.join('\n\n')}\n`).toMatchFileSnapshot(`../../api/${project.name}.txt`);
});
