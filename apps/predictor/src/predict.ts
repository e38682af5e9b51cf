import { once } from 'node:events';
import { refuseClashes, type Session } from '@golddigger/cli';
import type { LivePage } from '@golddigger/live';
import type { Clock } from '@golddigger/providers';
import {
  chartListener,
  feedSource,
  fileSource,
  logListener,
  pageListener,
  runForecaster,
  scoreListener,
  type CandleSource,
  type Listener,
} from '@golddigger/runner';
import { feedOf } from './check-flags.js';
import type { Flags } from './flags.js';
import { showTime } from './show-time.js';
import { terminalListener } from './terminal.js';

/** Forecasts the candles that the flags name, in the terminal and wherever else they ask. */
export async function predict(flags: Flags, session: Session, clock?: Clock): Promise<void> {
  const { signal } = session;
  const source = sourceOf(flags, clock);
  let page: LivePage | undefined;
  if (flags.serve !== undefined) {
    const { serveLivePage } = await import('@golddigger/live');
    page = await serveLivePage({ port: flags.serve, source: source.about, clock });
    session.print(`The page is at ${page.url}`);
  }
  try {
    const listeners = listenersOf(flags, session, page);
    await runForecaster({
      ...flags,
      source,
      listeners,
      reporter: session,
      formatTime: showTime,
      clock,
      signal,
    });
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
  if (data !== undefined && !follow) {
    const isWatched = serve !== undefined && from !== undefined;
    return fileSource(data, { ...flags, pauseMs: isWatched ? inMs(replaySeconds) : undefined });
  }
  const delays = { delayMs: inMs(flags.availabilityDelaySeconds), pollMs: inMs(flags.pollSeconds) };
  return feedSource(feedOf(flags), { ...flags, ...delays, env: process.env, clock });
}

function listenersOf({ log }: Flags, session: Session, page?: LivePage): Listener[] {
  const listeners = [chartListener(), terminalListener(session)];
  if (log !== undefined)
    listeners.unshift({ start: ({ inputs }) => refuseClashes({ inputs, outputs: [log] }) }, logListener(log));
  const scores = scoreListener({ log });
  if (log !== undefined || page) listeners.push(scores);
  if (page) listeners.push(pageListener(page, scores));
  return listeners;
}
