import { fileURLToPath } from 'node:url';
import { readCandles } from '@golddigger/candles';
import { forecastRange, readModel, tradeOdds, trainForecaster, writeModel } from '@golddigger/forecast';
import { expect, test } from 'vitest';
import { predict } from './predict.js';
import { at, DEFAULTS, forecastFile, hours, MODEL, recordingSession, setUp } from './market.fixture.js';

const index = hours.indexOf(at('2025-03-07T10:00'));
const close = Math.round(hours.close[index]);
const trade = { stop: close + 6, target: close - 9 };

async function run(flags) {
  const [box, session] = [await setUp(), recordingSession()];
  const replay = { ...DEFAULTS, model: box.path(MODEL), from: hours.timestamp[index], maxPredictions: 1 };
  await forecastFile(box.path('hours.csv'), { ...replay, ...flags }, session);
  return { results: session.results, model: await readModel(box.path(MODEL)) };
}

test("each deadline gets the library's levels and odds, and the model's own gets the same either way", async () => {
  const { results, model } = await run({ until: ['4h', 'day', '1d'], ...trade });
  const [{ until, range, trade: own, text }] = results;
  expect(until.map(({ deadline }) => deadline.slice(8, 16))).toEqual(['07T15:00', '07T22:00', '10T10:00']);
  for (const answer of until) {
    const expected = forecastRange(model, hours, { index, until: answer.asked });
    expect(answer.range).toEqual(expected.range);
    expect(answer.trade).toEqual({
      side: 'sell',
      ...trade,
      ...tradeOdds(expected, { ...trade, spread: 0.4 }),
    });
  }
  expect(until[0]).toMatchObject({ range, trade: own });
  expect(text).toMatch(
    /Until Mon 2025-03-10 10:00 UTC.*across the weekend.*gaps by.*this sell is stopped out.*loses its costs on average/s,
  );
  expect(text).not.toContain('own clock');
});

test('without those flags nothing is added, and a stop alone gets its chance of a touch', async () => {
  const [[plain], [alone]] = [(await run({})).results, (await run({ stop: trade.stop })).results];
  expect(Object.keys(alone)).toEqual([...Object.keys(plain).slice(0, -1), 'touches', 'text']);
  expect(plain).not.toHaveProperty('until');
  expect(alone.touches).toMatchObject([{ price: trade.stop }]);
});

test('a time that has passed is refused at the start, and only reported later', async () => {
  await expect(run({ until: ['2025-03-07 09:00'] })).rejects.toThrow(
    /--until 2025-03-07 09:00: .*has passed/,
  );
  const { results } = await run({ until: ['2025-03-07 12:00'], maxPredictions: 2 });
  expect(results.map(({ until }) => until[0].problem)).toEqual([
    undefined,
    expect.stringContaining('has passed'),
  ]);
});

test('a far deadline gets no levels or odds from candles that are days old', async () => {
  const [box, session] = [await setUp(hours.between(0, at('2025-03-04T10:00'))), recordingSession()];
  const flags = { ...DEFAULTS, model: box.path(MODEL), data: box.path('hours.csv'), until: ['day', 'week'] };
  await predict({ ...flags, ...trade }, session, { now: () => at('2025-03-06T10:00') });
  const [{ until, text }] = session.results;
  expect(until.map(({ stale }) => stale)).toEqual([true, true]);
  expect(text).toMatch(/Until day: .* has passed.*Until week: .*too old/s);
  expect(text).not.toMatch(/stays below|comes first/);
});

test("on a broker's clock, it says why one deadline has two times", async () => {
  const data = fileURLToPath(
    new URL('../../../tools/release/wall-clock-2/synthetic-broker-h1.csv', import.meta.url),
  );
  const [box, session] = [await setUp(), recordingSession()];
  const { candles } = await readCandles(data, { timeZone: 'UTC' });
  const options = { instrument: 'xauusd', timeframe: 'h1', maxSamples: 40, threads: 1 };
  await writeModel(box.path('broker.dat'), await trainForecaster(candles, options));
  const replay = {
    ...DEFAULTS,
    model: box.path('broker.dat'),
    from: at('2024-03-20T01:00'),
    maxPredictions: 1,
  };
  await forecastFile(data, { ...replay, timeZone: 'UTC', until: ['4h'] }, session);
  // The broker is three hours ahead of UTC in New York's summer.
  expect(session.results[0].text).toMatch(
    /Until Wed 2024-03-20 06:00.*own clock.*Until Wed 2024-03-20 03:00/s,
  );
});

test.each([{ until: ['day'] }, trade])('a model of format 2 says to train again for %j', async (flags) => {
  const stored = (file) => fileURLToPath(new URL(`../../../tools/release/format-2/${file}`, import.meta.url));
  const running = forecastFile(
    stored('synthetic-h1.csv'),
    { ...DEFAULTS, model: stored('model.dat'), ...flags },
    recordingSession(),
  );
  await expect(running).rejects.toThrow(/Train again/);
});
