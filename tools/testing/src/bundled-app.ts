import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const BUNDLER = fileURLToPath(new URL('../../builder/bundle-for-tests.js', import.meta.url));
const scripts = new Map<string, string>();

/**
 * The path of a script that runs the app's latest build as one file. Loading its hundreds of modules one by one
 * would be half the time of a test. Each process bundles an app once, so the bundle is never out of date.
 */
export function bundledApp(app: string): string {
  const script = scripts.get(app) ?? execFileSync(process.execPath, [BUNDLER, app], { encoding: 'utf8' });
  scripts.set(app, script);
  return script;
}
