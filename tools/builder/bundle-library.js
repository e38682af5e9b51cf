import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { writeNotices } from './notices.js';

const FORMATS = {
  esm: {
    outfile: 'dist/node.js',
    // With its whitespace, svm's install passes 5 MB. The names stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    // publint knows an ES module by an `export` that follows a space.
    footer: { js: 'export {};' },
  },
  // Only for loaders that cannot require an ES module, as Jest's cannot. Node's own `require` gets the ES module.
  cjs: {
    outfile: 'dist/node.cjs',
    // At full length, this copy takes svm's install past 5 MB.
    minify: true,
    lineLimit: 200,
    define: { 'import.meta.url': '__filename' },
    banner: { js: "'use strict';" },
  },
};

/**
 * Bundles the library in the working directory, with its dependencies, as one file in each format. Node loads that in a
 * fifth of the time. Bundlers get the separate files instead, so that they can leave out what is not used.
 */
export function bundleLibrary(entry) {
  for (const [format, settings] of Object.entries(FORMATS)) {
    const { metafile } = buildSync({
      ...settings,
      entryPoints: [entry],
      bundle: true,
      format,
      platform: 'neutral',
      mainFields: ['module', 'main'],
      target: 'es2022',
      metafile: true,
    });
    writeNotices(metafile);
  }
  writeFileSync('dist/node.d.cts', "export * from './index.js';\n");
  removeUnreachedDeclarations();
}

/** Users reach the types through index.d.ts alone, and most declarations are of code that it never names. */
function removeUnreachedDeclarations() {
  const reached = new Set([join('dist', 'index.d.ts')]);
  for (const file of reached) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/['"](\.\.?\/[^'"]+)\.js['"]/g))
      reached.add(join(dirname(file), `${path}.d.ts`));
  }
  for (const name of readdirSync('dist', { recursive: true })) {
    if (name.endsWith('.d.ts') && !reached.has(join('dist', name))) rmSync(join('dist', name));
  }
}
