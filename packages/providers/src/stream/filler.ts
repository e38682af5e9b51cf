import { dropFiller, type CandleSeries, type FillerOptions } from '@golddigger/candles';
import type { CandleProvider } from '../provider.js';
import type { Reporter } from './notice.js';

/** Drops the filler from each reply of a provider, and says so once. */
export function fillerDropper(
  provider: CandleProvider,
  subject: FillerOptions,
  reporter: Reporter,
): (reply: CandleSeries) => CandleSeries {
  let hasSaid = false;
  return (reply) => {
    // The reader has seen to a file's, and a grid with hours or a clock of its own is not judged by the market's.
    const grid = provider.grid?.();
    if (provider.local || grid?.week || grid?.stampedIn) return reply;
    const kept = dropFiller(reply, subject);
    if (kept.length < reply.length && !hasSaid) {
      reporter.notify(
        'closed',
        `${provider.name} fills closed hours with nearly flat candles. They are dropped.`,
      );
      hasSaid = true;
    }
    return kept;
  };
}
