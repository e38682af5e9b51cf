import { readdir, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

/** Removes the temporary files that `writeWholeFile` leaves beside `path` when its process is killed. */
export async function removeLeftovers(path: string): Promise<void> {
  const [folder, start] = [dirname(path), basename(path)];
  for (const name of await readdir(folder).catch(() => []))
    if (name.startsWith(start) && /^\.[0-9a-f]{12}\.tmp$/.test(name.slice(start.length)))
      await rm(join(folder, name), { force: true }).catch(() => {});
}
