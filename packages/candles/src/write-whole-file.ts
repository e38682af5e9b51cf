import { randomBytes } from 'node:crypto';
import { mkdir, open, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { refuseMisspelt } from './misspelt.js';
import { FileInUseError, moveIntoPlace } from './move-into-place.js';

export interface WriteOptions {
  signal?: AbortSignal;
}

/**
 * Replaces a file whole or not at all, through `<path>.<random>.tmp`. It keeps its permissions, a link to it stays a
 * link, and its folder is created. An error has the system's as its `cause`. If another program holds the file
 * open for long, the error is a `FileInUseError`, which says where the new content is kept.
 *
 * Not write-file-atomic, which takes the short write of a filling disk for success, and needs the whole text at once.
 */
export function writeWholeFile(
  path: string,
  content: string | Uint8Array | Iterable<string>,
  { signal }?: WriteOptions,
): Promise<void>;
export async function writeWholeFile(
  path: string,
  content: string | Uint8Array | Iterable<string>,
  options: WriteOptions = {},
): Promise<void> {
  refuseMisspelt(options, ['signal']);
  const { signal } = options;
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  // A rename would replace a device such as /dev/null with a plain file.
  if (existing && !existing.isFile()) throw new Error(`Cannot write ${path}: it is not a regular file.`);
  const draft = `${target}.${randomBytes(6).toString('hex')}.tmp`;
  try {
    await mkdir(dirname(target), { recursive: true });
    const file = await open(draft, 'wx');
    try {
      if (existing) {
        // Only root may give a file away, and some file systems have neither owners nor modes.
        await file.chown(existing.uid, existing.gid).catch(() => undefined);
        await file.chmod(existing.mode).catch(() => undefined);
      }
      await writeFile(file, content, { signal });
      await file.sync();
    } finally {
      await file.close();
    }
    signal?.throwIfAborted();
    await moveIntoPlace(draft, target);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => undefined);
    if (cause instanceof FileInUseError) throw cause;
    signal?.throwIfAborted();
    throw new Error(`Cannot write ${path}, which is left as it was: ${(cause as Error).message}`, { cause });
  }
}
