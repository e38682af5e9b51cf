import { readCandles, refuseMisspelt, type ReadOptions } from '@golddigger/candles';
import { ProviderError, type CandleProvider } from './provider.js';

/** The candles of a file, read afresh for each request. The options are those of `readCandles`. */
export function csvProvider(path: string, options: ReadOptions = {}): CandleProvider {
  refuseMisspelt(options, [
    'timeZone',
    'dateOrder',
    'instrument',
    'ticker',
    'timeframe',
    'stamps',
    'resampleTo',
    'signal',
  ]);
  return {
    name: path,
    async fetchCandles({ instrument, timeframe, from, to, signal }) {
      signal?.throwIfAborted();
      const file = await readCandles(path, { instrument, ...options, signal }).catch((error: Error) => {
        signal?.throwIfAborted();
        throw new ProviderError('refused', error.message);
      });
      if (file.timeframe !== timeframe)
        throw new ProviderError('refused', `${path} holds ${file.timeframe} candles, not ${timeframe}.`);
      return file.candles.between(from, to);
    },
  };
}
