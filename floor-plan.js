// The inside of each package: the top-level folders of its src/, from the bottom up. A folder's source imports only
// from those before it, so they can form no circle. Tests may import from any. eslint.config.js enforces this.
// A file of src/ that both imports folders and is imported by them is listed too. A `*` stands for all other
// folders, so that a new feed needs no place of its own.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FLOORS = {
  'packages/backtest': ['trading', 'walk', 'statistics', 'backtest.ts', 'words', 'report'],

  'packages/calendar': ['formats'],

  'packages/candles': ['hours', 'instrument', 'grid', 'damage', 'read'],

  'packages/forecast': [
    'regression',
    'direction',
    'range',
    'prediction',
    'record',
    'model',
    'files',
    'words',
  ],

  'packages/optimize': ['core', 'quadratic', 'convex', 'discrete', 'local', 'least-squares', 'global'],

  'packages/patching': ['import', 'download'],

  'packages/providers': ['follow', '*', 'stream'],

  'packages/runner': ['run', 'sources', 'listeners', 'alerts', 'auto'],

  'packages/svm': [
    'input',
    'kernels',
    'runtime',
    'algebra',
    'sampling',
    'evaluation',
    'solver',
    'models',
    'methods',
    'validation',
    'formats',
  ],
};

const MOST_FLOORS = 12;
const ROOT = fileURLToPath(new URL('.', import.meta.url));

/** What the build writes is data, which any folder may import. */
function foldersOf(project) {
  const source = join(ROOT, project, 'src');
  const holdsSource = (name) =>
    readdirSync(join(source, name), { recursive: true }).some((file) => file.endsWith('.ts'));
  return readdirSync(source, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== 'generated' && holdsSource(entry.name))
    .map(({ name }) => name);
}

function zonesOf(project) {
  const listed = FLOORS[project] ?? [];
  const folders = foldersOf(project);
  const others = folders.filter((folder) => !listed.includes(folder));
  const floors = listed.flatMap((floor) => (floor === '*' ? others : floor));
  const unplaced = folders.filter((folder) => !floors.includes(folder));
  if (unplaced.length > 0) throw new Error(`Give ${project}/src/${unplaced[0]} a place in floor-plan.js.`);
  if (folders.length > MOST_FLOORS)
    throw new Error(`${project}/src has ${folders.length} folders, and the limit is ${MOST_FLOORS}.`);
  return floors.map((floor, level) => ({
    target: join(ROOT, project, 'src', floor),
    from: [...floors.slice(level + 1), 'index.ts'].map((above) => join(ROOT, project, 'src', above)),
    message: `In floor-plan.js, ${floor} lies below what it imports here.`,
  }));
}

/** The zones of `import-x/no-restricted-paths`. Throws if a package has a folder with no place, or too many. */
export function floorZones() {
  return readdirSync(join(ROOT, 'packages'))
    .map((name) => `packages/${name}`)
    .filter((project) => existsSync(join(ROOT, project, 'src')))
    .flatMap(zonesOf);
}
