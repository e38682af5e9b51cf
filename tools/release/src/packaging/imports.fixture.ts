import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import ts from 'typescript';

/** The packages that these JavaScript and declaration files import, or find with `require.resolve`. */
export function importedPackages(paths) {
  const specifiers = paths.flatMap((path) => {
    const text = readFileSync(path, 'utf8');
    const resolved = [...text.matchAll(/import\.meta\.url\)\.resolve\('([^']+)'\)/g)].map(([, name]) => name);
    return [...ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName), ...resolved];
  });
  const bare = specifiers.filter((specifier) => !specifier.startsWith('.') && !isBuiltin(specifier));
  return [...new Set(bare.map((specifier) => specifier.match(/^(@[^/]+\/)?[^/]+/)[0]))].sort();
}
