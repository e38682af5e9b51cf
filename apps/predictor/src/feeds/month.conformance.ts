// A simulated month with faults, through each provider's own code. The candles are synthetic.
import { writeFileSync } from 'node:fs';
import { CandleSeries, resample, timeframeDuration, writeCandles } from '@golddigger/candles';
import { trainForecaster, writeModel } from '@golddigger/forecast';
import { oandaProvider, twelveDataProvider } from '@golddigger/providers';
import { brokerOffset, metaTraderStandIn, oandaStandIn, twelveDataStandIn } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';
import { at, feedNamed, forecastLive, hours, setUp } from '../market.fixture.js';
import { predict } from '../predict.js';
import { expectMonthToEqualReplay } from '../simulation.fixture.js';

// It holds the start of daylight saving.
const start = at('2025-03-04T09:37');
const pollSeconds = 900;

const moved = (candles, by) =>
  CandleSeries.from([...candles].map((row) => ({ ...row, timestamp: row.timestamp + by(row.timestamp) })));
const brokerH4 = moved(
  resample(moved(hours, brokerOffset), { from: 'h1', to: 'h4' }),
  (time) => -brokerOffset(time),
);
const isWhole = (candle, truth) => candle.volume === truth.volume[truth.indexOf(candle.timestamp)];

/** A clock on which `write` is given the feed's candles at each poll: none in an outage, and only if they changed. */
function writing(feed, write) {
  let [last, slept] = [undefined, 0];
  const update = () => {
    let candles;
    try {
      candles = feed.reply(0, Infinity);
    } catch {
      return write(undefined, true);
    }
    const summary = JSON.stringify([candles.length, candles.at(-1)]);
    write(candles, summary !== last);
    last = summary;
  };
  update();
  const sleep = async (ms) => {
    await feed.clock.sleep(ms);
    if ((slept += ms) >= pollSeconds * 1000) slept = (update(), 0);
  };
  return { now: feed.clock.now, sleep };
}

const routes = {
  async OANDA(box, truth, feed, flags, session) {
    const server = await oandaStandIn({
      token: 'token',
      candles: (_, from) => feed.reply(from, Infinity),
      isComplete: (candle) => isWhole(candle, truth),
    });
    onTestFinished(server.close);
    const provider = oandaProvider({ token: 'token', baseUrl: server.url, clock: feed.clock });
    return forecastLive(provider, flags, session, feed.clock);
  },
  async 'Twelve Data'(box, truth, feed, flags, session) {
    const candles = (_, from) => feed.reply(from, Infinity);
    const server = await twelveDataStandIn({ apiKey: 'key', candles, now: feed.clock.now });
    onTestFinished(server.close);
    const provider = twelveDataProvider({ apiKey: 'key', baseUrl: server.url, clock: feed.clock });
    return forecastLive(provider, flags, session, feed.clock);
  },
  '--follow'(box, truth, feed, flags, session) {
    const path = box.path('live.csv');
    const clock = writing(feed, (candles, hasChanged) => {
      const rows = candles?.map((candle) => `${Object.values(candle)}\n`).join('') ?? '17410';
      if (hasChanged) writeFileSync(path, `timestamp,open,high,low,close,volume\n${rows}`);
    });
    return predict({ ...flags, data: path, follow: true }, session, clock);
  },
  MetaTrader(box, truth, feed, flags, session) {
    const period = truth === hours ? 'H1' : 'H4';
    const terminal = metaTraderStandIn(box.folder, {
      period,
      now: () => feed.clock.now() + pollSeconds * 1000,
    });
    let shown;
    const clock = writing(feed, (candles) => {
      const closed = candles?.filter((candle) => isWhole(candle, truth));
      const summary = closed && `${closed.length} ${closed.at(-1)?.timestamp}`;
      if (closed && summary !== shown) terminal.write(closed);
      else if (closed) terminal.beat();
      shown = summary;
    });
    const provider = feedNamed('metatrader');
    return predict({ ...flags, provider, metatraderDir: box.folder, spread: 0.4 }, session, clock);
  },
};

test.each([
  ['OANDA', 'h1', 1],
  ['Twelve Data', 'h1', 1],
  ['Twelve Data', 'h1', 2],
  ['--follow', 'h1', 1],
  ['--follow', "a broker's h4", 3],
  ['MetaTrader', "a broker's h4", 4],
])(
  'through %s, a month of %s with the faults of seed %i gives the forecasts of a replay',
  async (route, kind, seed) => {
    const [timeframe, truth] = kind === 'h1' ? ['h1', hours] : ['h4', brokerH4];
    const box = await setUp();
    const candles = truth.between(start - 200 * timeframeDuration(timeframe) - 4 * 86_400_000, Infinity);
    const [data, model] = [box.path('replay.csv'), box.path('model.dat')];
    await writeCandles(data, candles);
    const options = { timeframe, instrument: 'xauusd', maxSamples: 200, threads: 1 };
    await writeModel(model, await trainForecaster(truth.between(0, start - 86_400_000), options));
    const through = (feed, flags, session) =>
      routes[route](box, truth, feed, { ...flags, pollSeconds }, session);
    const { results } = await expectMonthToEqualReplay({
      candles,
      timeframe,
      data,
      model,
      start,
      seed,
      through,
    });
    expect(results.filter(({ stale }) => !stale).length).toBeGreaterThan(results.length / 2);
  },
);
