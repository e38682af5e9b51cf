import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const FILE = 'dist/THIRD-PARTY-NOTICES.txt';
const RULE = `\n\n${'='.repeat(80)}\n\n`;

function licenceOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled, but names no licence.`);
  const text = texts.join('\n\n') || `${license} licence, by ${author?.name ?? author ?? 'its authors'}.`;
  return { title: `${name} ${version}`, text };
}

/**
 * Writes the licence of every package that esbuild bundled into the dist/ of `project`, the build's working
 * directory. A bundled workspace package passes on the notices of what it has bundled itself.
 */
export function writeNotices(metafile, project = '.') {
  const inputs = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const foldersMatching = (pattern) =>
    [...new Set(inputs.flatMap((input) => input.match(pattern) ?? []))]
      .sort()
      .map((folder) => resolve(project, folder));

  const titlesByText = new Map();
  for (const { title, text } of foldersMatching(/.*node_modules\/(?:@[^/]+\/)?[^/]+/).map(licenceOf))
    titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  const own = [...titlesByText].map(([text, titles]) => `Bundled here:\n  ${titles.join('\n  ')}\n\n${text}`);
  const passedOn = foldersMatching(/^packages\/[^/]+/)
    .map((folder) => join(folder, FILE))
    .filter(existsSync)
    .map((path) => readFileSync(path, 'utf8').trim());

  mkdirSync(join(project, 'dist'), { recursive: true });
  writeFileSync(join(project, FILE), `${[...own, ...passedOn].join(RULE)}\n`);
}
