import { createHash } from 'node:crypto';
import type { z } from 'zod';

export type FileKind = 'model' | 'tuner';

/** The version that is written. Every earlier one is read too. */
const VERSIONS = { model: 3, tuner: 1, checkpoint: 1 };
const CHECKSUM = /"sha256":"([0-9a-f]{64})"/;
const OPENING = /^\s*\{\s*"format"\s*:\s*"golddigger-(model|tuner)"/;
const VERSION = /"version"\s*:\s*(\d+)\s*[,}]/;

const checksumOf = (text: string): string =>
  createHash('sha256').update(text.replace(CHECKSUM, '"sha256":""')).digest('hex');

/** One line of JSON that opens with its kind, its version and the SHA-256 of the line with that field left empty. */
export function seal(kind: FileKind | 'checkpoint', content: object): string {
  const text = JSON.stringify({
    format: `golddigger-${kind}`,
    version: VERSIONS[kind],
    sha256: '',
    ...content,
  });
  return `${text.replace('"sha256":""', `"sha256":"${checksumOf(text)}"`)}\n`;
}

/** Which of our kinds a file claims to be, judged by its opening alone. */
export function claimedKind(opening: string): FileKind | undefined {
  return OPENING.exec(opening)?.[1] as FileKind | undefined;
}

/** The checked content of a sealed file. Errors are phrased to follow the file's name. */
export function unseal<T>(kind: FileKind | 'checkpoint', file: string, schema: z.ZodType<T>): T {
  const text = file.trim();
  const version = Number(VERSION.exec(text.slice(0, 200))?.[1]);
  if (version > VERSIONS[kind]) {
    throw new Error(
      `has format version ${version}, from a newer Golddigger; this one reads up to version ${VERSIONS[kind]}, so upgrade to use it`,
    );
  }
  if (CHECKSUM.exec(text)?.[1] !== checksumOf(text))
    throw new Error('is damaged: it was cut short or changed, and no longer matches its checksum');
  if (!(version >= 1)) throw new Error('is damaged: it has no valid format version');

  const checked = schema.safeParse(parseOrUndefined(text));
  if (checked.success) return checked.data;
  const [{ path, message }] = checked.error.issues;
  throw new Error(`is damaged: ${path.join('.') || 'its content'} is wrong (${message})`);
}

function parseOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
