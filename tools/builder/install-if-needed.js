// Lets the root's scripts work on a fresh clone, or after the lockfile changed. Without `--dev` it installs only
// what building and running need, which takes half the time.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runStep } from './workspace.js';

function packagesOf(lockfile) {
  const path = join(ROOT, lockfile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

const dev = process.argv[2] === '--dev';
const installed = packagesOf('node_modules/.package-lock.json');

function isMissing([path, locked]) {
  if (!path.includes('node_modules/')) return false;
  if (path in installed) return installed[path].version !== locked.version;
  return !locked.optional && !locked.devOptional && (dev || !locked.dev);
}

if (Object.entries(packagesOf('package-lock.json')).some(isMissing)) {
  // The calling npm hands its own flags down, such as those of `npm pack --dry-run` or `npm install --global`.
  const flags = '--ignore-scripts --prefer-offline --no-audit --no-fund --no-dry-run --no-global';
  runStep('Installing dependencies', `npm ci ${dev ? '--include=dev' : '--omit=dev'} ${flags}`);
}
