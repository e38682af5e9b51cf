import { basename, join } from 'node:path';
import { marketHours, TIMEFRAMES, type Timeframe } from '@golddigger/candles';

/** What a file's name tells of the candles behind it. */
export interface DataOrigin {
  instrument?: string;
  synthetic: boolean;
}

export function defaultModelPath(timeframe: Timeframe): string {
  return join('Models', `gold_digger_${timeframe}.dat`);
}

export function defaultTuningPath(timeframe: Timeframe): string {
  return join('Models', `tuner_${timeframe}.dat`);
}

/**
 * The instrument is known when the name starts like a rolling file's, `<instrument>-<timeframe>-bid`, or holds a pair
 * as a word, like `EURUSD_M15.csv`. The candles count as synthetic when the name holds that word.
 */
export function dataOrigin(path: string): DataOrigin {
  const name = basename(path).toLowerCase();
  const rolling = new RegExp(`^([a-z0-9]+)-(?:${TIMEFRAMES.join('|')})-(?:bid|ask)\\b`).exec(name)?.[1];
  const instrument = rolling ?? name.match(/[a-z]+/g)?.find(isPair);
  const synthetic = name.includes('synthetic');
  return instrument && instrument !== 'synthetic' ? { instrument, synthetic } : { synthetic };
}

function isPair(word: string): boolean {
  return word.length === 6 && (word.endsWith('usd') || marketHours(word).market === 'currency');
}

export function timeframeInName(path: string): Timeframe | undefined {
  const words = basename(path)
    .toLowerCase()
    .split(/[^a-z0-9]+/);
  return TIMEFRAMES.find((timeframe) => words.includes(timeframe));
}
