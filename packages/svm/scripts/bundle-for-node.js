// Node takes over 100 ms to load this package and its dependencies file by file, and 20 ms as one file.
// Bundlers get the separate files instead, so that they can leave out what is not used.
import { writeNotices } from '@golddigger/builder/notices';
import { buildSync } from 'esbuild';

const { metafile } = buildSync({
  entryPoints: ['dist/index.js'],
  outfile: 'dist/node.js',
  bundle: true,
  format: 'esm',
  platform: 'neutral',
  mainFields: ['module', 'main'],
  target: 'es2022',
  metafile: true,
});
writeNotices(metafile);
