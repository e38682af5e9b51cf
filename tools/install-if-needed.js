// Lets `npm test`, `npm start` and `npm run bench` work on a fresh clone, or after the lockfile changed.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  const install = [
    process.env.npm_execpath,
    'ci',
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
  ];
  process.exitCode = spawnSync(process.execPath, install, { stdio: 'inherit' }).status ?? 1;
}
