import { CandleSeries, syntheticCandles, writeCandles } from '@golddigger/candles';
import { trainForecaster, writeModel } from '@golddigger/forecast';
import { appSandbox } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';
import { at, DEFAULTS, forecastFile, recordingSession } from './market.fixture.js';

const made = (options) =>
  syntheticCandles({ count: 200, timeframe: 'h1', from: at('2024-04-01T00:00'), ...options });

/** Trains on the candles with no word of their instrument, and replays one of them from a file of this name. */
async function replay(name, candles, flags, { timeframe = 'h1', trainedOn = candles } = {}) {
  const box = appSandbox();
  onTestFinished(box.remove);
  await writeCandles(box.path(name), candles);
  await writeModel(
    box.path('model.dat'),
    await trainForecaster(trainedOn, { timeframe, holdout: false, threads: 1 }),
  );
  const session = recordingSession();
  await forecastFile(
    box.path(name),
    { ...DEFAULTS, model: box.path('model.dat'), maxPredictions: 1, ...flags },
    session,
  );
  return { ...session.results[0], said: session.lines.join('\n') };
}

test.each([
  ['EURUSDm_H1.csv', 1.08, /eurusd is not gold/],
  ['GLD.csv', 170, /gld is not gold/],
  ['fund.csv', 170, /not a price of gold/],
  ['XAUUSD_H1.csv', 200_000, /not a price of gold/],
  ['databento.csv', 2e12, /not a price of gold/],
])("%s at %d does not get gold's spread", (name, price, cause) =>
  expect(replay(name, made({ price }))).rejects.toThrow(cause),
);

test('a model of gold refuses prices in points', () =>
  expect(replay('a.csv', made({ price: 200_000 }), { spread: 40 }, { trainedOn: made() })).rejects.toThrow(
    /order of size/,
  ));

test("a coin's Saturday candle has a Saturday deadline", async () => {
  const flags = { spread: 1, from: at('2024-04-06T10:00') };
  expect((await replay('PAXGUSDT_1h.csv', made({ instrument: 'paxgusdt' }), flags)).deadline).toBe(
    '2024-04-06T15:00:00.000Z',
  );
});

test("a broker's daily file has no Sunday, in its deadlines or its holes", async () => {
  const days = CandleSeries.from(
    [...made({ timeframe: 'd1' })].filter(({ timestamp }) => new Date(timestamp).getUTCDay() > 0),
  );
  const { deadline, said } = await replay(
    'XAUUSD_D1.csv',
    days,
    { from: at('2024-08-07T00:00') },
    { timeframe: 'd1' },
  );
  expect([deadline, said]).toEqual([
    '2024-08-14T00:00:00.000Z',
    expect.not.stringMatching(/lacks|another grid/),
  ]);
});
