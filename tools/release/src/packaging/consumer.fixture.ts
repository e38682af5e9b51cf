import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { shellIn } from './shell.fixture.js';

/** A new project that has installed these. Only @golddigger packages come from the rehearsal's registry. */
export async function consumerOf(...specs) {
  const { scratch, registry } = inject('release');
  const folder = mkdtempSync(join(scratch, 'a user '));
  const path = (...parts) => join(folder, ...parts);
  const write = (file, text) => writeFileSync(path(file), text);
  write('package.json', JSON.stringify({ private: true, type: 'module' }));
  write('.npmrc', `@golddigger:registry=${registry}\n`);
  const shell = shellIn(folder);
  await shell`npm install ${specs}`;
  return { folder, path, write, shell };
}
