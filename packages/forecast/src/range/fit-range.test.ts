import { CandleSeries, DAY, HOUR, MINUTE, utcGrid } from '@golddigger/candles';
import { seededRandom } from '@golddigger/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clockOf } from './clock.js';
import { excursionsFrom, logRangeOf, trueRangeAt } from './excursions.js';
import { fitGaps } from './fit-gaps.js';
import { fitRange } from './fit-range.js';
import { fitSeason } from './fit-season.js';
import { fitJumpShapes, fitNextShape } from './fit-shapes.js';
import { quantileLevels } from './levels.js';
import { fitProfile, profileAt } from './rivals/profile.js';
import { fitRivals, rivalSample } from './rivals/rivals.js';
import { select } from './select.js';
import { at, calendarWith, shapeOf, steadyCandles } from './steady.fixture.js';
import { placesOf, timelineOf } from './timeline.js';

const hourOf = (time) => new Date(time).getUTCHours();
const timelineFor = (timeframe, releases, instrument = 'xauusd') =>
  timelineOf(utcGrid(timeframe), instrument, calendarWith(releases));
const near = (value, share) => ({
  asymmetricMatch: (other) => Math.abs(other / value - 1) <= share,
  toString: () => `about ${value}`,
});

test("slots count from the week's open in New York, and from midnight in UTC", () => {
  const slotOf = (timeframe, time) => Object.values(clockOf(utcGrid(timeframe)).slotOf(at(time)));
  expect([slotOf('h1', '01-07T23:00'), slotOf('h1', '07-07T22:00'), slotOf('h1', '01-07T22:00')]).toEqual([
    [0, 23],
    [0, 22],
    [167, 22],
  ]);
  expect([slotOf('m1', '01-08T00:14'), slotOf('h4', '01-08T04:00'), slotOf('d1', '01-12T00:00')]).toEqual([
    [14, 2],
    [13, 1],
    [6, 0],
  ]);
});

test('a pause is a break only where the market is shut, and a weekend whenever it is long', () => {
  const starts = ['09T10', '09T12', '09T21', '09T23', '10T20', '10T21', '10T22'].map((hour) =>
    at(`01-${hour}:00`),
  );
  const closures = placesOf(timelineFor('h1'), starts).map(({ closure }) => closure);
  expect(closures).toEqual([undefined, undefined, 'break', 'weekend', undefined, undefined]);
});

test('moves and ranges are log returns, gaps included', () => {
  const candles = { close: [100, 103, 90], high: [0, 104, 101], low: [0, 102, 90] };
  expect([trueRangeAt(candles, 1), trueRangeAt(candles, 2)]).toEqual([Math.log(1.04), Math.log(103 / 90)]);
  expect(excursionsFrom(100, { high: 104, low: 102 })).toEqual({ up: Math.log(1.04), down: 0 });
  expect(excursionsFrom(100, { high: 99, low: 80 })).toEqual({ up: 0, down: Math.log(1.25) });
  expect([logRangeOf({ up: 2, down: 3 }), logRangeOf({ up: 0, down: 0 })]).toEqual([
    Math.log(5),
    Math.log(1e-6),
  ]);
  const values = (count) => Array.from({ length: count }, (_, i) => count - i);
  expect([quantileLevels(values(99)), quantileLevels(values(4))].map(Object.values)).toEqual([
    [50, 80, 95],
    [3, 4, 4],
  ]);
});

test('selection finds what sorting does, with ties and in any order', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 1, maxLength: 30 }), (values) => {
      expect(values.map((_, rank) => select(Float64Array.from(values), rank))).toEqual(values.toSorted());
    }),
    { seed: 1, numRuns: 50 },
  );
});

describe('the season', () => {
  const fitted = (range, { timeframe = 'h1', count = 1400, releases, last = '03-08T21:00' } = {}) => {
    const [candles, timeline] = [
      steadyCandles(at(last), { timeframe, count, range }),
      timelineFor(timeframe, releases),
    ];
    const fit = fitSeason(candles, placesOf(timeline, candles.timestamp), timeline);
    const usual = (time) => {
      const { week, utc } = timeline.clock.slotOf(at(time));
      return fit.season.week[week] * fit.season.utc[utc];
    };
    return { ...fit, against: (busy, calm) => usual(busy) / usual(calm) };
  };

  test('learns the time of day, and more slowly the time of week', () => {
    const isFriday = (time) => new Date(time).getUTCDay() === 5;
    const { against, adjusted } = fitted((_, time) =>
      hourOf(time) === 9 ? 3 : hourOf(time) === 15 && isFriday(time) ? 2 : 1,
    );
    expect(against('03-05T09:00', '03-05T10:00')).toEqual(near(3, 0.05));
    // Twelve Fridays against a prior weight of 30.
    expect(against('03-08T15:00', '03-07T15:00')).toEqual(near(1.3, 0.06));
    expect(Math.max(...adjusted.slice(-30, -10)) / Math.min(...adjusted.slice(-30, -10))).toBeLessThan(1.35);
  });

  test("follows Asia's hours across a change of New York's clock", () => {
    const { against } = fitted((_, time) => (hourOf(time) === 2 ? 3 : 1), { last: '04-05T20:00' });
    expect(against('04-02T02:00', '04-02T03:00')).toBeGreaterThan(1.7);
  });

  test('is not thrown by one bad tick, and has not seen the candle that it expects', () => {
    const [spiked, calm] = [fitted((back) => (back === 12 ? 300 : 1)), fitted(() => 1)];
    expect(spiked.against('03-05T09:00', '03-05T08:00')).toEqual(near(1.15, 0.06));
    expect(spiked.usual.at(-13)).toBe(calm.usual.at(-13));
  });

  test('learns what a release adds, and keeps it out of the time of day unless it is a lesser one', () => {
    const days = Array.from({ length: 80 }, (_, back) => at('03-08T00:00') - back * DAY);
    const releases = days.flatMap((day, i) =>
      i % 2
        ? []
        : [
            [day + 3 * HOUR, 'cpi'],
            [day + 15 * HOUR, 'other'],
          ],
    );
    const times = new Set(releases.map(([time]) => time));
    const { season, against } = fitted((_, time) => (times.has(time) ? 4 : 1), { releases });
    expect([season.events.data, season.events.dataLater]).toEqual([near(3.7, 0.05), near(1, 0.05)]);
    expect([against('03-05T03:00', '03-05T10:00'), against('03-05T15:00', '03-05T10:00')]).toEqual([
      near(1, 0.03),
      near(2.45, 0.1),
    ]);
  });

  test.each([
    ['m15', { fomc: 29, fomcHour: 13, fomcLater: 6, data: 7, other: 2 }],
    ['h4', { fomc: 5.95, fomcHour: 4, fomcLater: 2.25, data: 2.06, dataHour: 1.15 }],
  ])("starts on %s from gold's variances for events that it has not seen", (timeframe, variances) => {
    const { events } = fitted(() => 1, { timeframe, count: 60, last: '03-08T20:00' }).season;
    for (const event in variances) expect(events[event] ** 2).toBeCloseTo(variances[event], 2);
  });
});

describe('the shapes', () => {
  /** Candles that close where they open. Each is expected to span a thousandth, times its `multiplier`. */
  function historyOf(count, candleOf) {
    const rows = Array.from({ length: count }, (_, i) => ({
      up: 0,
      down: 0,
      gap: 0,
      multiplier: 1,
      ...candleOf(i),
    }));
    const price = (move) => 2000 * Math.exp(move / 1000);
    const candles = CandleSeries.from(
      rows.map(({ up, down, gap }, timestamp) => ({
        timestamp,
        open: price(gap),
        high: price(up),
        low: price(-down),
        close: 2000,
        volume: 1,
      })),
    );
    const places = rows.slice(1);
    const [usual, adjusted] = [places.map(() => 2), places.map(() => 0.0005)];
    return { candles, places, usual, adjusted, multiplier: places.map(({ multiplier }) => multiplier) };
  }
  const spread = (i) => (i * 0.618034) % 1;
  const JUMPS = [1, 1, 1, 1].map(shapeOf);

  test('are the quantiles of both sides together, and the median range', () => {
    const history = historyOf(2001, (i) => ({ up: spread(i), down: 1 + spread(i) }));
    const shape = fitNextShape(history, 1, JUMPS);
    expect([3, 6, 8, 10, 13].map((column) => shape[column])).toEqual(
      [0.4, 1, 1.6, 1.9, 2].map((value) => near(value, 0.01)),
    );
  });

  test('of a later candle make up what the earlier ones leave, and lean on them where the history is short', () => {
    const second = (count, size) =>
      fitNextShape(
        historyOf(count, () => ({ up: size, down: size })),
        1,
        [...JUMPS, new Array(14).fill(3)],
      );
    // The first candle accounts for 3 of the 5, or of the range of 10, and 48 horizons meet a prior of 12.
    expect(second(99, 5)[13]).toBeCloseTo(0.8 * Math.sqrt(91) + 0.2 * 3, 8);
    expect(second(99, 2)[6]).toBeCloseTo(0.2 * 3, 8);
    expect(second(99, 5)[12]).toBe(second(99, 5)[0]);
  });

  test('reach farther into the tail the fewer horizons there are', () => {
    // Of 20 moves, the 80% level of a new one is the 17th and a half.
    const history = historyOf(12, (i) => ({ up: 2 * i - 3, down: 2 * i - 2 }));
    expect(fitNextShape(history, 1, JUMPS)[8]).toBeCloseTo((10 * 17 + 15 * 0.83) / 25, 8);
  });

  test('of a jump come from its own candles, and are fatter than the ordinary until it is seen', () => {
    const jump = { jump: 'fomc', event: 'fomc', multiplier: 50, up: 100, down: 100 };
    const history = historyOf(960 + 40, (i) =>
      i % 20 === 0 && i < 990 ? jump : i % 20 === 1 ? { jump: 'fomc', event: 'fomcHour' } : {},
    );
    const [weekend, pause, fomc, data] = fitJumpShapes(history, 30);
    expect(fomc[6]).toBeCloseTo(0.8 * 2 + 0.2 * 1.2 * 0.41 ** 1.2, 2);
    expect([weekend, pause, data].map((shape) => shape[10].toFixed(2))).toEqual(['1.83', '1.62', '1.52']);
  });

  test("of the gaps lean on gold's while there are few", () => {
    const weekend = (i) => ({ closure: 'weekend', multiplier: 4, gap: i % 20 ? 2 : -2 });
    const history = historyOf(305, (i) => (i % 10 === 0 ? weekend(i) : {}));
    const { gap, gapShares } = fitGaps(history, 1);
    expect(Object.values(gap)).toEqual(
      [0.2, 0.5, 1.4].map((prior) => expect.closeTo(0.75 * 0.5 + 0.25 * prior, 8)),
    );
    expect(gapShares).toEqual({ weekend: expect.closeTo(0.25, 8), break: 0.25 });
    const breaks = historyOf(105, (i) => (i % 10 === 0 ? { closure: 'break', gap: 3 } : {}));
    expect(fitGaps(breaks, 1).gapShares.break).toBe(0.625);
  });
});

describe('the rivals', () => {
  const clock = clockOf(utcGrid('h1'));
  const samplesOf = (count, valueOf) =>
    Array.from({ length: count }, (_, i) => {
      const time = at('11-04T00:00') + i * HOUR;
      return { day: time / DAY, slot: clock.slotOf(time), ...valueOf(time, i) };
    });

  test('a sample holds the ATR of 14 candles and the moves that followed', () => {
    const candles = steadyCandles(at('01-23T09:00'), {
      range: (back) => ({ 0: 9, 1: 5, 3: 8, 16: 8, 17: 50 })[back] ?? 1,
    });
    expect(rivalSample(candles, 96, 2, clock)).toEqual({
      ...{ day: at('01-23T06:00') / DAY, slot: { week: 31, utc: 6 } },
      ...{ atr: expect.closeTo(0.002, 10), moves: { up: expect.closeTo(0.005, 10), down: 0 } },
    });
  });

  test('their levels keep the sides apart, and come from the latest third', () => {
    const moves = (time, i) => ({
      up: (i < 800 ? 1 : 2) * (hourOf(time) === 9 ? 3 : 1),
      down: (i < 800 ? 3 : 6) * (hourOf(time) === 9 ? 3 : 1),
    });
    const { atr, seasonal } = fitRivals(
      samplesOf(1200, (time, i) => ({ atr: 2, moves: moves(time, i) })),
      4,
      clock,
    );
    expect([atr.levels.up['0.8'], atr.levels.down['0.8']]).toEqual([1, 3]);
    expect(atr.scale).toEqual(near(2 * 2 ** (1 / 3) * 3 ** (1 / 24), 1e-6));
    expect([seasonal.levels.up['0.5'], seasonal.levels.down['0.95']]).toEqual([
      near(0.5, 0.01),
      near(1.5, 0.01),
    ]);
  });

  test("a profile follows the day's shape of recent months, and a weekday's more slowly", () => {
    const count = 24 * 120;
    const samples = samplesOf(count, (time, i) => ({
      value: 5 + Number(hourOf(time) === 9 && i >= count / 2) + Number(i % 168 === 15),
    }));
    const profile = fitProfile(clock, samples, ({ value }) => value);
    const value = (time) => profileAt(profile, clock.slotOf(at(time)));
    // The later 60 days weigh twice the earlier. Seventeen Mondays meet a prior weight of 30.
    expect([value('11-05T03:00'), value('11-05T09:00')]).toEqual([
      expect.closeTo(5, 2),
      expect.closeTo(5 + 2 / 3, 1),
    ]);
    expect(value('11-04T15:00') - value('11-05T15:00')).toEqual(near(0.35, 0.06));
    const days = [0, 1000].map((day) => ({ day, slot: { week: 0, utc: 0 }, value: day }));
    expect(
      profileAt(
        fitProfile({ slotsPerDay: 1 }, days, ({ value }) => value),
        days[0].slot,
      ),
    ).toBeCloseTo(500, 8);
  });
});

test('a Brownian motion gets the levels of the reflection principle, whatever the trained horizon', async () => {
  const { normal } = seededRandom(1);
  let level = 0;
  const candles = CandleSeries.from(
    Array.from({ length: 1500 }, (_, i) => {
      const path = Array.from(
        { length: 26 },
        (_, step) => 2000 * Math.exp((level += step && normal() / 5e3)),
      );
      return {
        timestamp: i * 1440 * MINUTE,
        open: path[0],
        high: Math.max(...path),
        low: Math.min(...path),
        close: path[25],
        volume: 1,
      };
    }),
  );
  const [timeline, fractions] = [timelineFor('d1', [], 'btcusd'), []];
  const { atr, seasonal, ...model } = await fitRange(
    candles,
    { timeline, horizon: 1 },
    { onFraction: (done) => fractions.push(done) },
  );
  // A candle's mean range is √(8/π) deviations, less 1.165 of a step for the path's coarseness. Each side loses half that.
  const exact = [0.6745, 1.2816, 1.96].map((deviations) => (deviations - 0.117) / (1.596 - 0.233));
  expect([6, 8, 10].map((column) => model.multiples[4][column])).toEqual(
    exact.map((value) => near(value, 0.07)),
  );
  expect([model.multiples.length, model.candles, atr.scale]).toEqual([4 + 9, 1500, near(0.96, 0.03)]);
  expect([fractions.at(-1), fractions.toSorted()]).toEqual([1, fractions]);
  const other = await fitRange(candles, { timeline, horizon: 30 }, {});
  expect({ ...other, atr, seasonal }).toEqual({ ...model, atr, seasonal });
  await expect(
    fitRange(candles, { timeline, horizon: 1 }, { signal: AbortSignal.abort('stop') }),
  ).rejects.toBe('stop');
});
