import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { CandleFileError, explainSystemError } from '../file-error.js';

/** Twenty years of m1 gold are about 7 million rows and 0.5 GB. */
export const MAX_ROWS = 25_000_000;
export const MAX_BYTES = 2 * 2 ** 30;
export const MAX_LINE_LENGTH = 100_000;

const CHUNK_BYTES = 2 ** 18;

/** A file being read. */
export interface Source {
  path: string;
  signal?: AbortSignal;
}

/** The file's bytes, in pieces small enough that the event loop, and so an abort, gets a turn often. */
export async function* chunksOf({ path, signal }: Source): AsyncGenerator<Buffer> {
  try {
    signal?.throwIfAborted();
    const file = await stat(path);
    if (!file.isFile() && !file.isDirectory())
      throw new CandleFileError(path, 'this is a pipe or a device. Save the candles to a file first.');
    if (file.size > MAX_BYTES) throw tooLarge(path);
    for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES })) {
      signal?.throwIfAborted();
      yield chunk;
    }
  } catch (error) {
    throw explainSystemError(path, error);
  }
}

export function tooLarge(path: string): CandleFileError {
  const limit = `${MAX_BYTES / 2 ** 30} GiB or ${MAX_ROWS / 1e6} million rows`;
  return new CandleFileError(
    path,
    `the file is past the limit of ${limit}. Split it, or export a longer timeframe.`,
  );
}

export function lineTooLong(path: string, line: number): CandleFileError {
  const problem = `the line is over ${MAX_LINE_LENGTH} characters long. Give a CSV file with one candle to a line.`;
  return new CandleFileError(path, problem, { line });
}
