import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** A file under the folder that `GOLDDIGGER_REFERENCE` names. Throws if it is missing: conformance never skips. */
export function referencePath(...parts: string[]): string {
  const folder = process.env.GOLDDIGGER_REFERENCE;
  if (!folder)
    throw new Error('Set GOLDDIGGER_REFERENCE to the folder that holds data/, reference/ and formats/.');
  // npm runs a project's script in that project's folder, and records where it was called from.
  const path = resolve(process.env.NX_WORKSPACE_ROOT ?? process.env.INIT_CWD ?? '.', folder, ...parts);
  if (!existsSync(path)) throw new Error(`${path} is missing. Check GOLDDIGGER_REFERENCE.`);
  return path;
}
