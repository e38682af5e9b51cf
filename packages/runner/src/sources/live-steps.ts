import type { CandleSeries } from '@golddigger/candles';
import { WARM_UP } from '@golddigger/forecast';
import { closedCandles, type CandleProvider } from '@golddigger/providers';
import type { RunContext } from '../run/context.js';
import type { OpenSource, Subject } from '../run/source.js';

export interface Delays {
  /** How long after a candle's close to first ask for it. */
  delayMs?: number;
  /** The pause between requests while a candle is awaited. */
  pollMs?: number;
}

/** What is at hand before the first request. */
export interface HeadStart {
  /** Candles that need not be fetched again. */
  known?: CandleSeries;
  /** Candles from before the run. Default: `known`. */
  earlier?: CandleSeries;
  /** Begin after the candle that starts at this time. Default: with the latest closed candle. */
  after?: number;
}

/** One step for each candle as it closes. */
export function liveSteps(
  provider: CandleProvider,
  { instrument, timeframe, delayMs, pollMs }: Subject & Delays,
  { reporter, clock, signal, formatTime }: RunContext,
  headStart: () => Promise<HeadStart>,
): OpenSource['steps'] {
  let position: HeadStart | undefined;
  let count = 0;
  return async function* ({ history, limit, onNotice }) {
    if (!position) {
      position = await headStart();
      position.earlier ??= position.known;
      reporter.note(`Following ${provider.name}. Ctrl+C stops.`);
    }
    const { known, after } = position;
    const stream = { provider, instrument, timeframe, history, known, after, delayMs, pollMs };
    for await (const candles of closedCandles({ ...stream, clock, signal, formatTime, onNotice })) {
      const from = candles.length - 1;
      if (from < WARM_UP)
        throw new Error(
          `Too few candles: ${provider.name} has ${candles.length}, and a forecast needs ${WARM_UP + 1}.`,
        );
      const earlier: HeadStart['earlier'] = count === 0 ? position.earlier : undefined;
      position = { known: candles, after: candles.timestamp[from] - 1, earlier };
      yield { candles, from, earlier };
      if (++count === limit) return;
    }
  };
}
