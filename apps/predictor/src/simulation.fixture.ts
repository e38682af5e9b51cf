import { CandleSeries, marketHours, timeframeDuration } from '@golddigger/candles';
import { faultyFeed } from '@golddigger/testing';
import { expect } from 'vitest';
import { DEFAULTS, forecastFile, forecastLive, recordingSession } from './market.fixture.js';

const DAY = 86_400_000;

function directly(feed, flags, session) {
  const provider = {
    name: 'Feed',
    fetchCandles: async ({ from, to }) => CandleSeries.from(feed.reply(from, to)),
  };
  return forecastLive(provider, flags, session, feed.clock);
}

/**
 * Runs a month live on a faulty feed of the candles in `data`, and requires the forecasts of its replay. `through`
 * carries the feed to the predictor.
 */
export async function expectMonthToEqualReplay({
  candles,
  timeframe,
  data,
  model,
  start,
  seed,
  through = directly,
}) {
  const [durationMs, end] = [timeframeDuration(timeframe), start + 31 * DAY];
  const feed = faultyFeed({
    candles: [...candles.between(start - 200 * durationMs - 4 * DAY, end + 2 * DAY)],
    ...{
      durationMs,
      lastOpen: marketHours('xauusd').lastOpen,
      start,
      end,
      seed,
      showsUnfinished: seed % 2 === 1,
    },
  });
  const live = recordingSession(feed.signal);
  const keep = live.result;
  const wronglyMarked = [];
  live.result = (record, text) => {
    if (record.stale !== feed.clock.now() >= Date.parse(record.deadline)) wronglyMarked.push(record);
    keep(record, text);
  };
  const ending = await through(feed, { ...DEFAULTS, model }, live).catch((error) => error);
  expect(ending).toBe(feed.signal.reason);

  const replay = recordingSession();
  const from = candles.timestamp[candles.countBefore(start - durationMs) - 1];
  await forecastFile(data, { ...DEFAULTS, model, from, maxPredictions: live.results.length }, replay);
  const figures = ({ results }) =>
    results.map((result) => ({ ...result, stale: undefined, text: undefined }));
  expect(figures(live)).toEqual(figures(replay));
  expect(Date.parse(live.results.at(-1).timestamp)).toBeGreaterThan(end - 4 * DAY);
  expect(wronglyMarked).toEqual([]);
  return live;
}
