// Bundles the report's script, with the chart library, and its styles into strings, so that the package reads no
// file at run time and still works when it is itself bundled.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';

const bundle = (entry) =>
  buildSync({ entryPoints: [entry], bundle: true, minify: true, write: false, target: 'es2022' })
    .outputFiles[0].text;
const chartsManifest = createRequire(import.meta.url).resolve('lightweight-charts/package.json');

const strings = {
  PAGE_SCRIPT: bundle('page/main.ts'),
  PAGE_STYLE: bundle('page/style.css'),
  CHARTS_LICENCE: readFileSync(chartsManifest.replace(/package\.json$/, 'LICENSE'), 'utf8'),
};
const lines = Object.entries(strings).map(
  ([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`,
);
mkdirSync('src/generated', { recursive: true });
writeFileSync('src/generated/page.ts', lines.join(''));
