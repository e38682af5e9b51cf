import { once } from 'node:events';
import { join } from 'node:path';
import type { Session } from '@golddigger/cli';
import type { LivePage } from '@golddigger/live';
import type { Clock } from '@golddigger/providers';
import { feedSource, fileSource, runAuto, runForecaster, type CandleSource } from '@golddigger/runner';
import { feedOf } from './check-flags.js';
import type { Flags } from './flags.js';
import { listenersOf } from './listeners.js';
import { showTime } from './show-time.js';

/** Forecasts the candles that the flags name, in the terminal and wherever else they ask. */
export async function predict(flags: Flags, session: Session, clock?: Clock): Promise<void> {
  const { signal } = session;
  const { auto, dataDir, log = auto ? join(dataDir, 'forecasts.csv') : undefined } = flags;
  const source = sourceOf(flags, clock);
  let page: LivePage | undefined;
  if (flags.serve !== undefined) {
    const { serveLivePage } = await import('@golddigger/live');
    page = await serveLivePage({
      port: flags.serve,
      source: source.about,
      alerts: source.about.kind === 'live',
      clock,
    });
    session.print(`The page is at ${page.url}`);
  }
  try {
    const listeners = listenersOf({ ...flags, log }, session, page);
    const options = {
      ...flags,
      log,
      source,
      listeners,
      reporter: session,
      formatTime: showTime,
      clock,
      signal,
    };
    await (auto ? runAuto : runForecaster)(options);
    if (!page || flags.maxPredictions > 0) return;
    page.feed('ended');
    session.note(`\nThere are no more candles. The page stays at ${page.url} until Ctrl+C.`);
    signal.throwIfAborted();
    await once(signal, 'abort');
  } finally {
    await page?.close();
  }
}

function sourceOf(flags: Flags, clock?: Clock): CandleSource {
  const { data, from, follow, serve, replaySeconds = 1 } = flags;
  const inMs = (seconds?: number): number | undefined => seconds && seconds * 1000;
  if (data !== undefined && !follow && !flags.auto) {
    const isWatched = serve !== undefined && from !== undefined;
    return fileSource(data, { ...flags, pauseMs: isWatched ? inMs(replaySeconds) : undefined });
  }
  const delays = { delayMs: inMs(flags.availabilityDelaySeconds), pollMs: inMs(flags.pollSeconds) };
  return feedSource(feedOf(flags), { ...flags, ...delays, env: process.env, clock });
}
