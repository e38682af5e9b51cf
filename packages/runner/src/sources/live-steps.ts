import type { CandleSeries } from '@golddigger/candles';
import { WARM_UP } from '@golddigger/forecast';
import { closedCandles, type CandleProvider, type Clock } from '@golddigger/providers';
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
  /** All that a local feed holds. Its last is the first to be forecast, however old it is. */
  own?: CandleSeries;
}

/** Where the stream stands. */
interface Position extends Pick<HeadStart, 'known'> {
  earlier?: CandleSeries;
  after?: number;
}

/** One step for each candle as it closes. */
export function liveSteps(
  provider: CandleProvider,
  { instrument, timeframe, delayMs, pollMs }: Subject & Delays,
  { reporter, clock, signal, formatTime }: RunContext,
  headStart: () => Promise<HeadStart>,
): OpenSource['steps'] {
  let position: Position | undefined;
  let count = 0;
  return async function* ({ history, limit, onNotice, onIdle, resume = {} }) {
    if (!position) {
      const { known, own } = await headStart();
      const earlier = resume.earlier && own ? resume.earlier.merge(own) : (resume.earlier ?? own ?? known);
      position = { known, earlier, after: own ? startIn(own, history, resume.after) : resume.after };
      reporter.note(`Following ${provider.name}. Ctrl+C stops.`);
    }
    const { known, after } = position;
    const stream = { provider, instrument, timeframe, history, known, after, delayMs, pollMs };
    const sleep: Clock['sleep'] = (ms, stop) => (onIdle(), clock.sleep(ms, stop));
    for await (const candles of closedCandles({
      ...stream,
      clock: { now: () => clock.now(), sleep },
      signal,
      formatTime,
      onNotice,
    })) {
      const from = candles.length - 1;
      if (from < WARM_UP)
        throw new Error(
          `Too few candles: ${provider.name} has ${candles.length}, and a forecast needs ${WARM_UP + 1}.`,
        );
      const earlier: Position['earlier'] = count === 0 ? position.earlier : undefined;
      position = { known: candles, after: candles.timestamp[from] - 1, earlier };
      yield { candles, from, earlier };
      if (++count === limit) return;
    }
  };
}

/** Just before a local feed's last candle, or before an earlier one that has its history there. */
function startIn({ timestamp, length }: CandleSeries, history: number, after = Infinity): number {
  const [first, last] = [timestamp[Math.min(history, length) - 1], timestamp[length - 1]];
  return Math.max(first - 1, Math.min(after, last - 1));
}
