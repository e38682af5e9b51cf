import { explainSystemError } from './file-error.js';
import { refuseMisspelt } from './misspelt.js';
import { FileInUseError } from './move-into-place.js';
import { FIELDS, type CandleSeries } from './series.js';
import { writeWholeFile, type WriteOptions } from './write-whole-file.js';

const ROWS_PER_WRITE = 10_000;

/** Writes the native format, in which every value reads back exactly, as `writeWholeFile` writes any file. */
export async function writeCandles(
  path: string,
  candles: CandleSeries,
  options: WriteOptions = {},
): Promise<void> {
  refuseMisspelt(options, ['signal']);
  try {
    await writeWholeFile(path, nativeText(candles), options);
  } catch (error) {
    if (error instanceof FileInUseError) throw error;
    options.signal?.throwIfAborted();
    throw explainSystemError(path, (error as Error).cause ?? error);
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
