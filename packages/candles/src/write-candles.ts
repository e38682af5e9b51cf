import { randomBytes } from 'node:crypto';
import { mkdir, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { explainSystemError } from './file-error.js';
import { FIELDS, type CandleSeries } from './series.js';

export interface WriteOptions {
  signal?: AbortSignal;
}

const ROWS_PER_WRITE = 10_000;

/**
 * Writes the native format, in which every value reads back exactly. The file is replaced whole or not at all,
 * through `<path>.<random>.tmp`. It keeps its permissions, a link to it stays a link, and its folder is created.
 */
export async function writeCandles(
  path: string,
  candles: CandleSeries,
  { signal }: WriteOptions = {},
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  const temporary = `${target}.${randomBytes(6).toString('hex')}.tmp`;
  // Not write-file-atomic: it takes the short write of a filling disk for success, and needs the whole text at once.
  try {
    await mkdir(dirname(target), { recursive: true });
    const file = await open(temporary, 'wx');
    try {
      if (existing) {
        // Only root may give a file away, and some file systems have neither owners nor modes.
        await file.chown(existing.uid, existing.gid).catch(() => undefined);
        await file.chmod(existing.mode).catch(() => undefined);
      }
      await writeFile(file, nativeText(candles), { signal });
      await file.sync();
    } finally {
      await file.close();
    }
    signal?.throwIfAborted();
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    signal?.throwIfAborted();
    throw explainSystemError(path, error);
  }
}

function* nativeText(candles: CandleSeries): Generator<string> {
  yield `${FIELDS.join(',')}\n`;
  for (let start = 0; start < candles.length; start += ROWS_PER_WRITE) {
    let text = '';
    for (const { timestamp, open, high, low, close, volume } of candles.slice(start, start + ROWS_PER_WRITE))
      text += `${timestamp},${open},${high},${low},${close},${volume}\n`;
    yield text;
  }
}
