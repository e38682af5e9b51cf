// Bundles the one module that imports @stdlib, so that users do not install its 200 packages.
import { writeNotices } from '@golddigger/builder/notices';
import { buildSync } from 'esbuild';

const { metafile } = buildSync({
  entryPoints: ['src/record/student-cdf.ts'],
  outfile: 'dist/record/student-cdf.js',
  bundle: true,
  format: 'esm',
  minify: true,
  legalComments: 'none',
  metafile: true,
});
writeNotices(metafile);
