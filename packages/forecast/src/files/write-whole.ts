import { randomBytes } from 'node:crypto';
import { mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

/**
 * Replaces a file whole or not at all, following links and creating its folder.
 * Not write-file-atomic, which takes the short write of a filling disk for success.
 */
export async function writeWhole(
  path: string,
  data: string | Uint8Array,
  signal?: AbortSignal,
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  // A rename would replace a device such as /dev/null with a plain file.
  if (existing && !existing.isFile()) throw new Error(`Cannot write ${path}: it is not a regular file.`);
  const unfinished = `${target}.${randomBytes(6).toString('hex')}.tmp`;
  try {
    await mkdir(dirname(target), { recursive: true });
    await writeFile(unfinished, data, { flag: 'wx', mode: existing?.mode, flush: true, signal });
    signal?.throwIfAborted();
    await rename(unfinished, target);
  } catch (cause) {
    await rm(unfinished, { force: true }).catch(() => undefined);
    signal?.throwIfAborted();
    throw new Error(`Cannot write ${path}, which is left as it was: ${(cause as Error).message}`, { cause });
  }
}
