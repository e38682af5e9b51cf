import { existsSync } from 'node:fs';
import { readCandles, type CandleSeries } from '@golddigger/candles';
import type { RunContext } from '../run/context.js';
import type { Subject } from '../run/source.js';

/** The rolling file is only a head start, so a bad one is reported and passed over. */
export async function rollingCandles(
  path: string,
  { instrument, timeframe }: Subject,
  { reporter, signal, formatTime }: RunContext,
): Promise<CandleSeries | undefined> {
  if (!existsSync(path)) return undefined;
  try {
    const { candles, notes, ...file } = await readCandles(path, { instrument, timeframe, signal });
    if (file.timeframe !== timeframe)
      throw new Error(`${path} holds ${file.timeframe} candles, not ${timeframe}.`);
    for (const note of notes) reporter.warn(`${path}: ${note}`);
    const end = formatTime(candles.timestamp[candles.length - 1]);
    reporter.note(`Starting from ${path}, which ends at ${end}.`);
    return candles;
  } catch (error) {
    signal?.throwIfAborted();
    reporter.warn(`${(error as Error).message} Starting without that file.`);
    return undefined;
  }
}
