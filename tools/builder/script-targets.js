// An nx plugin that makes a target of each script in a project's package.json. nx does that itself, but then starts
// a copy of nx and an npm for every task, which costs more than most builds. A project turns nx's own targets off
// with `"includedScripts": []`.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

function projectOf(manifest, workspaceRoot) {
  const cwd = posix.dirname(manifest);
  const { scripts = {} } = JSON.parse(readFileSync(join(workspaceRoot, manifest), 'utf8'));
  const targets = Object.entries(scripts).map(([name, command]) => [name, { command, options: { cwd } }]);
  return { projects: { [cwd]: { targets: Object.fromEntries(targets) } } };
}

export const createNodes = [
  '{packages,apps,tools}/*/package.json',
  (manifests, _options, { workspaceRoot }) =>
    manifests.map((manifest) => [manifest, projectOf(manifest, workspaceRoot)]),
];
