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
  scoreOutcomes,
  touchProbability,
  uncoveredNote,
} from '../index.js';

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
  expect(describeLevels(score)).toContain('clearly too tight across news releases');
  expect(score.groups.rest).toBeUndefined();
  expect(calendarWarnings(model, unwarned[0])[0].message).toMatch(
    /FOMC statements, payrolls and CPI.*--events/,
  );
  expect(calendarWarnings(model, forecasts[0])).toEqual([]);
});

test('levels of format 1 are called too tight across releases and weekends, unless the horizon is days long', () => {
  const warned = (own, wanted) => calendarWarnings(own, { ...forecasts.find(wanted), reach: undefined });
  const old = { ...model, range: { levels: {} } };
  for (const wanted of [({ releases }) => releases, ({ closure }) => closure === 'weekend']) {
    expect(warned(old, wanted)[0].message).toContain('Train it again');
    expect(warned({ ...old, timeframe: 'd1' }, wanted)).toEqual([]);
  }
  expect(warned(old, ({ releases, closure }) => !releases && !closure)).toEqual([]);
});

test('months that the calendar does not cover are pointed out', () => {
  const past = candles.slice(0, SPLIT);
  const partial = calendarFrom(0, times[4000]);
  expect(uncoveredNote(past, { timeframe: 'h1', calendar: partial })).toContain('20% of the candles');
  expect(uncoveredNote(past, { timeframe: 'h1', calendar })).toBeUndefined();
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
