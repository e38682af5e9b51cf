import { readFile, stat } from 'node:fs/promises';
import type { z } from 'zod';
import { DlibFormatError, startsLikeDlib } from './dlib/number-reader.js';
import { claimedKind, unseal, type FileKind } from './sealed-json.js';

/** Room for a model in which every one of a million samples is a support vector. */
const MAX_BYTES = 500_000_000;

const WRITER = { model: 'trainer', tuner: 'tuner' } as const;

interface Decoders<Ours, Theirs> {
  schema: z.ZodType<Ours>;
  decodeDlib(bytes: Uint8Array): Theirs;
}

/** Reads a model or tuner file in our format or dlib's. Every error names the file, the cause and the cure. */
export async function readStoredFile<Ours, Theirs>(
  path: string,
  kind: FileKind,
  { schema, decodeDlib }: Decoders<Ours, Theirs>,
): Promise<{ ours: Ours; dlib?: undefined } | { dlib: Theirs; ours?: undefined }> {
  const cure = `Run the ${WRITER[kind]} to make`;
  const bytes = await readBytes(path, kind, cure);
  if (bytes.length === 0) throw new Error(`The ${kind} file ${path} is empty. ${cure} a new one.`);

  const ours = claimedKind(decodeText(bytes.subarray(0, 200)));
  const found = ours ?? startsLikeDlib(bytes);
  if (!found)
    throw new Error(`${path} is not a Golddigger ${kind} file, or its start is damaged. ${cure} one.`);
  if (found !== kind) {
    const doubt = ours ? '' : ', or it is damaged';
    throw new Error(`${path} is a ${found} file, not a ${kind} file${doubt}. ${cure} one.`);
  }
  try {
    return ours ? { ours: unseal(kind, decodeText(bytes), schema) } : { dlib: decodeDlib(bytes) };
  } catch (cause) {
    const { message } = cause as Error;
    const problem =
      cause instanceof DlibFormatError ? `is damaged, or not Golddigger's: ${message}` : message;
    throw new Error(`The ${kind} file ${path} ${problem}. ${cure} a new one.`, { cause });
  }
}

async function readBytes(path: string, kind: FileKind, cure: string): Promise<Uint8Array> {
  const status = await stat(path).catch((cause: NodeJS.ErrnoException) => {
    if (cause.code !== 'ENOENT') throw cause;
    const other = kind === 'model' ? ', or start the predictor with --auto' : '';
    throw new Error(`The ${kind} file ${path} does not exist. ${cure} it${other}.`, { cause });
  });
  if (!status.isFile()) throw new Error(`${path} is not a ${kind} file: it is a folder or a device.`);
  if (status.size > MAX_BYTES)
    throw new Error(`${path} is not a ${kind} file: it is larger than the limit of ${MAX_BYTES / 1e6} MB.`);
  return readFile(path);
}

/** Drops a byte-order mark. A file that went through a Windows shell's `>` is UTF-16. */
function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
}
