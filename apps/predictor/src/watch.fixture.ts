import { expect } from 'vitest';
import { at, DEFAULTS, forecastLive, hours, MODEL, recordingSession } from './market.fixture.js';

export async function pageOf(url) {
  let text = '';
  for await (const part of (await fetch(`${url}page-events`)).body.pipeThrough(new TextDecoderStream())) {
    const [event] = (text += part).match(/(?<=data: ).*(?=\n\n)/) ?? [];
    if (event) return JSON.parse(event);
  }
}

/** Runs live for `count` candles from `start`, and gives what the page showed as the next was awaited. */
export async function runLive(box, start, count, candles = hours) {
  const stop = new AbortController();
  const session = recordingSession(stop.signal);
  let [time, shown] = [at(start) + 2 * 60_000];
  const sleep = async (ms) => {
    time += ms;
    if (session.results.length < count) return;
    shown = await pageOf(session.lines[0].match(/http:\S+/)[0]);
    stop.abort();
    stop.signal.throwIfAborted();
  };
  const clock = { now: () => time, sleep };
  const provider = {
    name: 'Feed',
    fetchCandles: async ({ from, to }) => candles.between(from, Math.min(to, time)),
  };
  const flags = { ...DEFAULTS, pollSeconds: 600, model: box.path(MODEL), log: box.path('log.csv'), serve: 0 };
  const ending = forecastLive(provider, flags, session, clock);
  await expect(ending).rejects.toHaveProperty('name', 'AbortError');
  return { ...session, ...shown };
}
