import { existsSync, statSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { ROOT } from '../builder/workspace.js';

const IS_GLOB = /[*?{[]/;
const LINES = /:\d+-\d+$/;

/** The project that a path lies in, and a pattern for it from there. A folder stands for its files of this kind. */
function locate(typed, kind) {
  const path = resolve(process.env.INIT_CWD ?? '.', typed);
  const [group, name = '', ...rest] = relative(ROOT, path).split(sep);
  const folder = join(ROOT, group, name);
  if (group === '..' || !existsSync(join(folder, 'package.json')) || !existsSync(join(folder, 'src')))
    throw new Error(`${typed} is not inside one project, as packages/forecast/src/record is.`);
  const pattern = rest.join('/') || 'src';
  if (IS_GLOB.test(pattern)) return { name, folder, pattern };
  const found = statSync(path.replace(LINES, ''), { throwIfNoEntry: false });
  if (!found) throw new Error(`${typed} does not exist.`);
  return { name, folder, pattern: found.isDirectory() ? `${pattern}/**/${kind}` : pattern };
}

/** A project's tests import their siblings' builds, so each project is mutated apart, against its own tests. */
export function targetsByProject(sources, tests) {
  const targets = new Map();
  for (const source of sources) {
    const { name, folder, pattern } = locate(source, '*.ts');
    if (!targets.has(folder)) targets.set(folder, { name, folder, sources: [], tests: [] });
    targets.get(folder).sources.push(pattern);
  }
  for (const test of tests) {
    const { folder, pattern } = locate(test, '*.test.ts');
    if (!targets.has(folder)) throw new Error(`${test} is not in a project that is being mutated.`);
    targets.get(folder).tests.push(pattern);
  }
  return [...targets.values()];
}
