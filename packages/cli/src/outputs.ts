import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { describeError, UsageError } from './errors.js';

/** One spelling for all the ways to name a file, whether or not it exists yet. */
function canonical(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  const full = resolve(path);
  return dirname(full) === full ? full : join(canonical(dirname(full)), basename(full));
}

function identity(path: string): string {
  const ignoresCase = process.platform === 'win32' || process.platform === 'darwin';
  return ignoresCase ? canonical(path).toLowerCase() : canonical(path);
}

/** Throws a `UsageError` if two outputs are one file, or if an output is one of the inputs. */
export function refuseClashes(paths: { inputs: readonly string[]; outputs: readonly string[] }): void {
  const inputs = new Set(paths.inputs.map(identity));
  const taken = new Set<string>();
  for (const output of paths.outputs) {
    const file = identity(output);
    if (inputs.has(file))
      throw new UsageError(
        `The output ${output} is also an input, and would overwrite it. Choose another path.`,
      );
    if (taken.has(file))
      throw new UsageError(
        `Two outputs would go to the same file, ${output}. Give each its own path, as in data.csv=output.dat.`,
      );
    taken.add(file);
  }
}

/** Creates the folder of an output and proves that it takes files. Call it before the long work. */
export function prepareOutput(path: string): void {
  if (/[\\/]$/.test(path) || (existsSync(path) && statSync(path).isDirectory()))
    throw new Error(`Cannot write ${path}: it is a folder. Give the path of a file.`);
  const folder = dirname(canonical(path));
  let existing = folder;
  while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
  // Permission bits miss full disks, network shares and Windows access lists; a real write does not.
  const probe = join(existing, `.golddigger-${randomUUID()}`);
  try {
    writeFileSync(probe, '\n');
    mkdirSync(folder, { recursive: true });
  } catch (cause) {
    const reason = describeError(Object.assign(cause as Error, { path: existing }));
    throw new Error(`Cannot write ${path}. ${reason}`, { cause });
  } finally {
    if (existsSync(probe)) rmSync(probe);
  }
}
