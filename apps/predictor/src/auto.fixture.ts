import { HOUR } from '@golddigger/candles';
import { at, DEFAULTS, forecastLive, hours, recordingSession } from './market.fixture.js';

/** A clock that skips every wait, except that it stands still while `session` shows work in progress. */
export function patientClock(session, start, onSleep?) {
  let [time, tasks] = [at(start), 0];
  session.progress = () => (tasks++, { update() {}, stop: () => tasks-- });
  const sleep = async (ms) => {
    do await new Promise((resolve) => (tasks > 0 ? setTimeout(resolve, 20) : setImmediate(resolve)));
    while (tasks > 0 && session.results.length > 0);
    time += Math.max(ms, 600_000);
    await onSleep?.(time);
  };
  return { now: () => time, sleep };
}

/** Runs --auto on hours in the sandbox's folders, from `start`, for `count` forecasts. */
export async function runAuto(box, start, count, { candles = hours, onRequest, ...flags } = {}) {
  const session = recordingSession();
  const clock = patientClock(session, start);
  const fetchCandles = async ({ from, to }) => {
    onRequest?.(session);
    return candles.between(from, Math.min(to, clock.now() - HOUR + 1));
  };
  const folders = { dataDir: box.path('Data'), model: box.path('Models/mine.dat') };
  const auto = {
    ...DEFAULTS,
    ...folders,
    auto: true,
    timeframe: 'h1',
    historyDays: 30,
    maxPredictions: count,
  };
  await forecastLive({ name: 'Feed', onlyWhole: true, fetchCandles }, { ...auto, ...flags }, session, clock);
  return { results: session.results, said: session.lines.join('\n') };
}
