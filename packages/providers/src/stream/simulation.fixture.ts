import { CandleSeries, marketHours, timeframeDuration } from '@golddigger/candles';
import { faultyFeed } from '@golddigger/testing';
import { closedCandles } from './closed-candles.js';

const same = (a, b) =>
  Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(
    new Uint8Array(b.buffer, b.byteOffset, b.byteLength),
  );

/** Streams `truth` through a faulty feed, and lists the steps that are not exactly those of a replay. */
export async function simulate({ truth, timeframe, start, days, history, ...feedOptions }) {
  const durationMs = timeframeDuration(timeframe);
  const end = start + days * 86_400_000;
  const feed = faultyFeed({
    candles: [...truth],
    durationMs,
    lastOpen: marketHours('xauusd').lastOpen,
    start,
    end,
    ...feedOptions,
  });
  const provider = {
    name: 'Feed',
    fetchCandles: async ({ from, to }) => CandleSeries.from(feed.reply(from, to)),
  };
  const { clock, signal } = feed;
  const first = truth.countBefore(start - 60_000 - durationMs + 1) - 1;
  const result = { steps: 0, wrong: [], largestBuffer: 0, faultsMet: feed.faultsMet };
  try {
    for await (const candles of closedCandles({
      provider,
      instrument: 'xauusd',
      timeframe,
      history,
      clock,
      signal,
    })) {
      const index = first + result.steps++;
      const replayed = truth.slice(index + 1 - history, index + 1);
      if (
        !['timestamp', 'open', 'high', 'low', 'close', 'volume'].every((field) =>
          same(candles[field], replayed[field]),
        )
      )
        result.wrong.push(new Date(candles.at(-1).timestamp).toISOString());
      result.largestBuffer = Math.max(result.largestBuffer, candles.close.buffer.byteLength / 8);
    }
  } catch (error) {
    if (error !== signal.reason) throw error;
  }
  // The run may end inside an outage or a suspension.
  return { ...result, leastSteps: truth.countBefore(end - 2 * 86_400_000 - durationMs) - first };
}
