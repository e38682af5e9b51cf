import { randomUUID } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ProviderError } from '../provider.js';
import type { Run } from './run.js';

/** Keeps a run's command and output as `<time>-<id>.log`, and its file beside that as `.csv`. */
export async function keepRun(folder: string, { csv, output, ...facts }: Run, time: number): Promise<void> {
  const name = `${new Date(time).toISOString().replace(/[:.]/g, '-')}-${randomUUID().slice(0, 8)}`;
  try {
    await mkdir(folder, { recursive: true });
    await writeFile(join(folder, `${name}.log`), `${JSON.stringify(facts)}\n${output}\n`);
    if (csv !== undefined) await writeFile(join(folder, `${name}.csv`), csv);
  } catch (error) {
    throw new ProviderError(
      'refused',
      `Cannot write to the debug folder ${folder}: ${(error as Error).message}`,
    );
  }
}
