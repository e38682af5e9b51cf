import { closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { CandleFileError } from '../../file-error.js';
import type { Packed } from './packed.js';

/** Looks inside a gzip or ZIP file, told by its first bytes. Undefined for any other. */
export async function findPacked(path: string): Promise<Packed | undefined> {
  const start = firstBytes(path).toString('hex');
  if (start === '504b0304') return (await import('./zip.js')).findInZip(path);
  if (!start.startsWith('1f8b')) return undefined;
  const gunzipped = (): Readable =>
    pipeline(createReadStream(path), createGunzip({ chunkSize: 2 ** 17 }), () => {});
  return { bytes: gunzipped };
}

/** Three turns of the event loop would add a fifth to the reading of a small file. */
function firstBytes(path: string): Buffer {
  const [file, bytes] = [openSync(path, 'r'), Buffer.alloc(4)];
  try {
    readSync(file, bytes);
    return bytes;
  } finally {
    closeSync(file);
  }
}

export function damagedArchive(path: string, cause: unknown): CandleFileError {
  const problem = `this compressed file or Excel workbook is damaged or cut short (${(cause as Error).message}). Download it again.`;
  return new CandleFileError(path, problem);
}
