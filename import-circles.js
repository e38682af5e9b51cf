// An ESLint rule against files that import each other, directly or through others. `import-x/no-cycle` parses each
// file a second time, where this only scans it for its imports.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** Keyed by time too, since an editor keeps ESLint running while files change. */
const scanned = new Map();

function fileOf(specifier, importer) {
  if (!specifier.startsWith('.')) return undefined;
  const path = resolve(dirname(importer), specifier);
  return [path.replace(/\.js$/, '.ts'), path].find((file) => /\.[jt]s$/.test(file) && existsSync(file));
}

function importsOf(file) {
  const key = `${file} ${statSync(file).mtimeMs}`;
  if (!scanned.has(key)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    scanned.set(
      key,
      importedFiles.flatMap(({ fileName }) => fileOf(fileName, file) ?? []),
    );
  }
  return scanned.get(key);
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(from, to, visited) {
  const queue = [[from]];
  for (const chain of queue) {
    if (chain.at(-1) === to) return chain;
    if (visited.has(chain.at(-1))) continue;
    visited.add(chain.at(-1));
    queue.push(...importsOf(chain.at(-1)).map((next) => [...chain, next]));
  }
  return undefined;
}

export const noImportCircles = {
  meta: { type: 'problem', schema: [], messages: { circle: 'This import closes a circle: {{chain}}.' } },
  create({ filename, report }) {
    const visited = new Set();
    function check({ source }) {
      const file = typeof source?.value === 'string' && fileOf(source.value, filename);
      const chain = file && chainBetween(file, filename, visited);
      if (!chain) return;
      const names = [filename, ...chain].map((step) => relative(dirname(filename), step));
      report({ node: source, messageId: 'circle', data: { chain: names.join(' → ') } });
    }
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};
