import { CandleFileError, writeCandles, type CandleSeries } from '@golddigger/candles';
import { chmod, chown, mkdir, open, realpath, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { lockFile, type Lock, type LockOptions } from './lock.js';

const attempts = 3;

const problems: Record<string, string> = {
  ENOSPC: 'the disk is full. Free some space and run again',
  EDQUOT: 'the disk quota is used up. Free some space and run again',
  EFBIG: 'it would pass the limit on file size. Raise the limit and run again',
  EROFS: 'the disk is read-only. Choose another folder',
  EACCES: 'permission denied. Check the rights on its folder',
  EPERM: 'permission denied. Check the rights on its folder, and close any program that has it open',
  EBUSY: 'another program has it open. Close it there',
};

async function publish(
  lock: Lock,
  target: string,
  candles: CandleSeries,
  signal?: AbortSignal,
): Promise<void> {
  await writeCandles(lock.draft, candles, { signal });
  const old = await stat(target).catch(() => undefined);
  // Only root may give a file away, some disks have no modes, and Windows cannot flush a folder.
  if (old) await chown(lock.draft, old.uid, old.gid).catch(() => undefined);
  if (old) await chmod(lock.draft, old.mode).catch(() => undefined);
  await lock.commit();
  const folder = await open(dirname(target)).catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

async function replace(
  path: string,
  next: () => Promise<CandleSeries | undefined>,
  options: LockOptions,
): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  // A link stays a link, and all the names of one file share one lock.
  const target = await realpath(path).catch(() => path);
  for (let attempt = 0; attempt < attempts; attempt++) {
    const lock = await lockFile(target, options);
    try {
      const candles = await next();
      if (candles) await publish(lock, target, candles, options.signal);
      return;
    } catch (error) {
      if (await lock.held()) throw error;
    } finally {
      await lock.release();
    }
  }
  throw new CandleFileError(path, 'other patchers keep taking over its lock. Run one at a time.');
}

/**
 * Replaces a candle file, whole or not at all, with what `next` returns while the file is locked; `undefined`
 * leaves it alone. `next` runs again if the lock was lost meanwhile, so it must read the file afresh.
 */
export async function replaceFile(
  path: string,
  next: () => Promise<CandleSeries | undefined>,
  options: LockOptions,
): Promise<void> {
  try {
    await replace(path, next, options);
  } catch (cause) {
    const problem = problems[(cause as NodeJS.ErrnoException).code ?? ''];
    throw problem ? new CandleFileError(path, `${problem}; the file is unchanged.`, { cause }) : cause;
  }
}
