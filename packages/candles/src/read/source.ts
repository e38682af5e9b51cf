import { open, stat } from 'node:fs/promises';
import { CandleFileError, explainSystemError } from '../file-error.js';
import type { Packed } from './archives/packed.js';
import { damagedArchive, findPacked } from './archives/unpack.js';

/** Twenty years of m1 gold are about 7 million rows and 0.5 GB. */
export const MAX_ROWS = 25_000_000;
export const MAX_LINE_LENGTH = 100_000;
export const CHUNK_BYTES = 2 ** 17;
const MAX_BYTES = 2 * 2 ** 30;
const SHORTEST_ROW_BYTES = 16;

/** A file being read, and what has been assumed, repaired or dropped so far. */
export interface Source {
  path: string;
  /** In bytes, once unpacked. */
  size: number;
  packed?: Packed;
  /** The ticker that is wanted, if the file holds several. */
  ticker?: string;
  hasOtherTickers?: boolean;
  notes: string[];
  /** What was found that could fake an edge. */
  damage: string[];
  signal?: AbortSignal;
}

/** Refuses what is not a file, or is past the limits, before any of it is parsed. */
export async function openSource(
  path: string,
  { signal, ticker, unpack }: Pick<Source, 'signal' | 'ticker'> & { unpack?: boolean },
): Promise<Source> {
  signal?.throwIfAborted();
  const file = await stat(path).catch((error) => Promise.reject(explainSystemError(path, error)));
  if (!file.isFile() && !file.isDirectory())
    throw new CandleFileError(path, 'this is a pipe or a device. Save the candles to a file first.');
  if (file.size > MAX_BYTES) throw tooLarge(path);
  const packed = unpack
    ? await findPacked(path).catch((error) => Promise.reject(explained(path, error)))
    : undefined;
  if ((packed?.claimedSize ?? 0) > MAX_BYTES) throw tooLarge(path);
  const notes = packed?.note ? [packed.note] : [];
  const source: Source = { path, size: file.size, packed, ticker, signal, notes, damage: [] };
  if (packed || file.size > MAX_ROWS * SHORTEST_ROW_BYTES) source.size = await measure(source);
  return source;
}

async function measure(source: Source): Promise<number> {
  let [size, lines] = [0, 0];
  for await (const chunk of chunksOf(source)) {
    size += chunk.length;
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
    if (lines > MAX_ROWS + 1 || size > MAX_BYTES) throw tooLarge(source.path);
  }
  return size;
}

/** The file's bytes, in pieces small enough that the event loop, and so an abort, gets a turn often. */
export async function* chunksOf({ path, packed, signal }: Source): AsyncGenerator<Buffer> {
  try {
    for await (const chunk of packed?.bytes() ?? plainChunks(path)) {
      signal?.throwIfAborted();
      yield chunk;
    }
  } catch (error) {
    signal?.throwIfAborted();
    throw packed ? explained(path, error) : explainSystemError(path, error);
  }
}

/** Reads each chunk while the one before is being parsed. */
async function* plainChunks(path: string): AsyncGenerator<Buffer> {
  const file = await open(path);
  const read = (): Promise<Buffer> => {
    const chunk = file
      .read(Buffer.allocUnsafe(CHUNK_BYTES))
      .then(({ buffer, bytesRead }) => buffer.subarray(0, bytesRead));
    // Its failure is met when it is awaited, if the reading gets that far.
    chunk.catch(() => {});
    return chunk;
  };
  try {
    for (let next = read(), chunk = await next; chunk.length > 0; chunk = await next) {
      next = read();
      yield chunk;
    }
  } finally {
    await file.close();
  }
}

/** Whatever goes wrong in unpacking, and is not the file system's doing, is the archive's. */
function explained(path: string, error: unknown): unknown {
  const known = explainSystemError(path, error);
  return known instanceof CandleFileError ? known : damagedArchive(path, error);
}

/** Notes something that happened to `count` rows, unless that is none. */
export function noteRows(
  source: Pick<Source, 'notes'>,
  rows: { count: number; firstLine: number },
  what: string,
): void {
  const where =
    rows.count === 1
      ? `1 row, line ${rows.firstLine}`
      : `${rows.count} rows, the first on line ${rows.firstLine}`;
  if (rows.count > 0) source.notes.push(`${what} (${where}).`);
}

export function tooLarge(path: string): CandleFileError {
  const limit = `${MAX_BYTES / 2 ** 30} GiB or ${MAX_ROWS / 1e6} million rows, unpacked`;
  return new CandleFileError(
    path,
    `the file is too large: the limit is ${limit}. Split it, or export a longer timeframe.`,
  );
}

export function lineTooLong(path: string, line: number): CandleFileError {
  const problem = `the line is over ${MAX_LINE_LENGTH} characters long. Give a CSV file with one candle to a line.`;
  return new CandleFileError(path, problem, { line });
}
