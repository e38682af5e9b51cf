import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { writeNotices } from './notices.js';
import { ROOT } from './workspace.js';

/** Bundled CommonJS packages still `require` Node's own modules. */
const REQUIRE = `const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);`;

/** The live page is a bundle of its own, so that the predictor reads it only for `--serve`. */
const KEEP_LIVE_EXTERNAL = {
  name: 'keep-live-external',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^@golddigger\/live$/ }, () => ({ path: './live.js', external: true })),
};

/** What the predictor loads from beside its own code: the page, and the thread that trains. */
const PREDICTOR_PARTS = {
  live: 'packages/live/dist/index.js',
  'fit-worker': 'packages/runner/dist/auto/fit-worker.js',
};

/**
 * Writes each built app to the root's dist/ as one file with all that it imports, so that the root package needs
 * no @golddigger package from a registry. The root's own dependencies stay outside.
 */
export async function bundleApps(apps) {
  writeNotices(await writeBundles(apps, join(ROOT, 'dist')), ROOT);
}

/** Writes the bundles, and the files that they look for beside them. Returns esbuild's list of what went in. */
export async function writeBundles(apps, outdir) {
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: {
      ...Object.fromEntries(apps.map((app) => [app, `apps/${app}/dist/index.js`])),
      ...(apps.includes('predictor') && PREDICTOR_PARTS),
    },
    plugins: [KEEP_LIVE_EXTERNAL],
    outdir,
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node20.20',
    // Unlike the files that bundlers get, this one looks for the native sweeps.
    alias: { '@golddigger/svm': './packages/svm/dist/node.js' },
    external: Object.keys(dependencies),
    banner: { js: REQUIRE },
    metafile: true,
    write: false,
  });
  mkdirSync(outdir, { recursive: true });
  const addon = join(ROOT, 'packages/svm-linux-x64/dist/sweeps.node');
  const addonCopy = join(outdir, 'svm-linux-x64.node');
  if (existsSync(addon)) outputFiles.push({ path: addonCopy, contents: readFileSync(addon) });
  else rmSync(addonCopy, { force: true });
  // The predictor looks for the MetaTrader indicator beside its own code.
  const indicator = readFileSync(join(ROOT, 'packages/providers/src/metatrader/Golddigger.mq5'));
  outputFiles.push({ path: join(outdir, 'Golddigger.mq5'), contents: indicator });
  for (const { path, contents } of outputFiles) {
    // An app that starts meanwhile must find a whole file.
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
  return metafile;
}
