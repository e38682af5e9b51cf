import { calendarOf } from '@golddigger/calendar';
import { CandleSeries, HOUR, syntheticCandles } from '@golddigger/candles';
import { seededRandom } from '@golddigger/testing';
import { expect, test } from 'vitest';
import {
  calendarWarnings,
  describeForecast,
  describeLevels,
  failingGroups,
  fitForecaster,
  forecastCandle,
  forecastCandles,
  forecastToJSON,
  judgeForecasts,
  readModel,
  scoreOutcomes,
  touchProbability,
  uncoveredNote,
  writeModel,
} from '../index.js';
import { scratchPath } from '../scratch.fixture.js';

const times = syntheticCandles({ count: 9000, timeframe: 'h1' }).timestamp;
const SPLIT = 5000;

/** A walk whose candles have these deviations, and open with these gaps, both in thousandths. */
function market(deviation, gap = () => 0) {
  const { normal } = seededRandom(3);
  let level = 0;
  return CandleSeries.from(
    Array.from(times, (timestamp, i) => {
      const path = [(level += gap(i) * normal())];
      for (let step = 0; step < 9; step++) path.push((level += (deviation(i) * normal()) / 3));
      const [open, high, low, close] = [path[0], Math.max(...path), Math.min(...path), level].map(
        (value) => 2000 * Math.exp(value / 1000),
      );
      return { timestamp, open, high, low, close, volume: 1 };
    }),
  );
}

// Releases at no fixed time of week, so that only a calendar can tell of them.
const isRelease = (i) => i % 97 === 0;
const isMonday = (i) => times[i] - times[i - 1] > 24 * HOUR;
const candles = market(
  (i) => (isRelease(i) ? 7 : 1),
  (i) => (isMonday(i) ? 4 : 0),
);
const calendarFrom = (from, to = Infinity) =>
  calendarOf({
    releases: [...times]
      .filter((time, i) => isRelease(i) && time >= from && time < to)
      .map((time) => ({ time, kind: 'cpi', name: 'CPI' })),
    complete: ['fomc', 'payrolls', 'cpi'].map((kind) => ({ kind, from, to })),
  });
const [calendar, blank] = [calendarFrom(0), calendarFrom(Infinity)];

const fit = (past, options) =>
  fitForecaster(past, { timeframe: 'h1', maxSamples: 20, threads: 1, calendar, ...options });
const later = (model, series, options) =>
  forecastCandles(model, series, { spread: 0, threads: 1, from: SPLIT, calendar, ...options });
const scoreOf = (model, forecasts) => scoreOutcomes(judgeForecasts(model, candles, forecasts), model).range;
const model = await fit(candles.slice(0, SPLIT));
const forecasts = later(model, candles);

test('the levels hold across releases, across weekends and the rest of the time', () => {
  const score = scoreOf(model, forecasts);
  for (const group of ['releases', 'weekends', 'rest'])
    expect(Math.abs(score.groups[group].coverage['0.95'] - 0.95), group).toBeLessThan(0.045);
  expect(score.groups.releases).toMatchObject({ occasions: 41, samples: 164 });
  expect(failingGroups(score)).toEqual([]);
  expect(score.seasonalPinballRatio).toBeLessThan(0.95);
});

test('levels that were not told of the releases fail there, and the record says so', () => {
  const unwarned = later(model, candles, { calendar: blank });
  const score = scoreOf(
    model,
    unwarned.map((forecast, i) => ({ ...forecast, releases: forecasts[i].releases })),
  );
  expect(score.coverage['0.95']).toBeGreaterThan(0.92);
  expect(describeLevels(score)).toContain('clearly too tight across releases.');
  expect(score.groups.rest).toBeUndefined();
  expect(calendarWarnings(model, unwarned[0])[0].message).toMatch(
    /FOMC statements, payrolls and CPI.*--events/,
  );
  expect(calendarWarnings(model, forecasts[0])).toEqual([]);
});

test('levels of format 1 are called too tight across releases and weekends, unless the horizon is days long', () => {
  const warned = (own, wanted) => calendarWarnings(own, { ...forecasts.find(wanted), reach: undefined });
  for (const wanted of [({ releases }) => releases, ({ closure }) => closure === 'weekend']) {
    expect(warned(model, wanted)[0].message).toContain('Train it again');
    expect(warned({ ...model, timeframe: 'd1' }, wanted)).toEqual([]);
  }
  expect(warned(model, ({ releases, closure }) => !releases && !closure)).toEqual([]);
});

test('months that the calendar does not cover are not taken for quiet ones', async () => {
  const past = candles.slice(0, SPLIT);
  const partial = calendarFrom(0, times[4000]);
  const quietLevel = async (known) => (await fit(past, { calendar: known })).range.shapes.quiet.up.at(-1);
  const mistaken = calendarOf(partial, { releases: [], complete: calendar.complete });
  expect(await quietLevel(partial)).toBeLessThan(0.9 * (await quietLevel(mistaken)));
  expect(uncoveredNote(past, { timeframe: 'h1', calendar: partial })).toContain('20% of the candles');
  expect(uncoveredNote(past, { timeframe: 'h1', calendar })).toBeUndefined();
});

test('a model that saw no covered candle has the same ordinary levels within the calendar', async () => {
  const { quiet, uncovered } = (await fit(candles.slice(0, 2000), { calendar: blank })).range.shapes;
  for (const at of [6, 8, 10]) expect(Math.abs(quiet.up[at] / uncovered.up[at] - 1)).toBeLessThan(0.07);
});

test('a forecast names the releases from its close up to its deadline', () => {
  const release = 97 * 60;
  const named = (index) => forecastToJSON(forecasts[index - SPLIT]).releases;
  const listed = [{ time: new Date(times[release]).toISOString(), kind: 'cpi', name: 'CPI' }];
  expect([5, 4, 1, 0].map((before) => named(release - before))).toEqual([
    undefined,
    listed,
    listed,
    undefined,
  ]);
  expect(describeForecast(forecasts[release - 1 - SPLIT])).toMatch(/Due .* UTC: CPI\./);
});

test('releases after the last deadline change neither the fit nor a forecast', async () => {
  const known = calendarOf(calendarFrom(0, times[SPLIT + 60]), { releases: [], complete: calendar.complete });
  const other = await fit(candles.slice(0, SPLIT), { calendar: known });
  expect(later(other, candles, { calendar: known, to: SPLIT + 50 })).toEqual(forecasts.slice(0, 50));
});

test('a busy hour that has moved is expected where it is now', async () => {
  const hourOf = (i) => new Date(times[i]).getUTCHours();
  const moved = market((i) => (hourOf(i) === (i < 2900 ? 3 : 9) ? 3 : 1));
  const own = await fit(moved.slice(0, 4600), { horizon: 1, calendar: blank });
  const before = (hour) =>
    later(own, moved, { calendar: blank, from: 4600, to: 4830 })
      .filter((_, i) => hourOf(4601 + i) === hour)
      .reduce((sum, { expectedRange }) => sum + expectedRange, 0);
  expect(before(9)).toBeGreaterThan(1.3 * before(3));
});

test('the SVR is kept where the pace misleads, and nowhere else', async () => {
  const seesaw = market((i) => (i % 14 < 7 ? 0.3 : 3) * (i % 2 ? 1 : 2));
  const own = await fit(seesaw.slice(0, 2000), { horizon: 1, calendar: blank });
  expect(own.range.regressor).toBeDefined();
  expect((await fit(candles.slice(0, 600))).range.regressor).toBeUndefined();
  const path = scratchPath();
  await writeModel(path, own);
  expect(forecastCandle(await readModel(path), seesaw, { spread: 0 })).toEqual(
    forecastCandle(own, seesaw, { spread: 0 }),
  );
});

test('daily levels do not depend on the calendar', async () => {
  const days = syntheticCandles({ count: 300, timeframe: 'd1' });
  const levels = async (known) =>
    later(await fit(days, { timeframe: 'd1', calendar: known }), days, { from: 200, calendar: known }).map(
      ({ range }) => range,
    );
  expect(await levels(calendar)).toEqual(await levels(blank));
});

test('touches come from the distribution of the levels, and happen as often as they say', () => {
  const { range } = forecasts[0];
  const prices = [range.up['0.8'], range.down['0.95']];
  const { touches } = forecastCandle(model, candles, { spread: 0, index: SPLIT, calendar, prices });
  expect(touches).toEqual(
    [0.2, 0.05].map((chance, i) => ({ price: prices[i], probability: expect.closeTo(chance, 9) })),
  );

  const outcomes = judgeForecasts(model, candles, forecasts);
  for (const away of [1.0004, 1.002, 1.005]) {
    const excess = outcomes.map(({ forecast: { close, reach }, high, low }) => {
      const said = touchProbability(reach, close * away) + touchProbability(reach, close / away);
      return ((high >= close * away) + (low <= close / away) - said) / 2;
    });
    expect(Math.abs(excess.reduce((sum, value) => sum + value) / excess.length)).toBeLessThan(0.02);
  }
});
