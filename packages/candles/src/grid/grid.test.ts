import { describe, expect, test } from 'vitest';
import { brokerCandles, onClock, utc } from '../files.fixture.js';
import {
  CandleSeries,
  findGrid,
  findHoles,
  gridCalendar,
  gridMisfit,
  marketHours,
  syntheticCandles,
  utcGrid,
} from '../index.js';
import { HOUR } from '../time-units.js';

// Through both changes of clocks in spring, and Good Friday.
const hourly = syntheticCandles({ count: 1900, timeframe: 'h1', from: utc('2024-02-05T00:00') });
const only = (candles, keep) => CandleSeries.from([...candles].filter(({ timestamp }) => keep(timestamp)));
const daysFrom = (first, count) =>
  CandleSeries.from(
    Array.from({ length: count }, (_, i) => ({ ...hourly.at(i), timestamp: utc(first) + i * 24 * HOUR })),
  );
const isWeekday = (time) => new Date(time).getUTCDay() % 6 > 0;

function expectFollowed(
  candles,
  timeframe,
  ends = candles.timestamp.map((time) => time + { h1: 1, d1: 24 }[timeframe] * HOUR),
) {
  const grid = JSON.parse(JSON.stringify(findGrid(candles, { timeframe })));
  const calendar = gridCalendar(grid, 'xauusd');
  expect(candles.timestamp.slice(0, -4).map((start) => calendar.deadline(start, 4))).toEqual(ends.slice(4));
  expect(candles.timestamp.slice(1).map(calendar.previous)).toEqual(candles.timestamp.slice(0, -1));
  expect(
    findHoles(candles, { instrument: 'xauusd', timeframe, grid }).filter(({ holiday }) => !holiday),
  ).toEqual([]);
  expect(gridMisfit(candles, grid, 'xauusd')).toBeUndefined();
}

describe.each(['broker', 'Europe/Athens'])('on the clock of %s', (zone) => {
  test.each([
    ['h4', true],
    ['d1', true],
    ['h1', false],
    ['h4', false],
    ['d1', false],
  ])("%s deadlines end the horizon's real last candle (converted: %s)", (timeframe, converted) => {
    const { candles, ends } = brokerCandles(hourly, { zone, timeframe, converted });
    expectFollowed(candles, timeframe, ends);
  });
});

test('daily candles are followed whether they trade on holidays, skip them all, or never stop', () => {
  const days = daysFrom('2024-01-02T00:00', 200);
  const shut = ['01-15', '02-19', '03-29', '05-27', '06-19', '07-04'].map((day) => utc(`2024-${day}T00:00`));
  expectFollowed(only(days, isWeekday), 'd1');
  expectFollowed(
    only(days, (time) => isWeekday(time) && !shut.includes(time)),
    'd1',
  );
  expectFollowed(days, 'd1');
});

test("an exchange's own hours are followed through a change of clocks", () => {
  const spring = hourly.slice(300, 1100);
  expectFollowed(
    only(spring, (time) => /^(?:09|1[0-5])/.test(onClock(time, 'America/New_York', 'HH'))),
    'h1',
  );
});

test('holes and a thin market leave the UTC grid, whose calendar is that of the market', () => {
  const thin = only(syntheticCandles({ count: 2500, timeframe: 'm15' }), (time) => Math.sin(time) < 0.3);
  expect(findGrid(thin, { timeframe: 'm15' })).toEqual(utcGrid('m15'));
  expect(findGrid(hourly.slice(0, 700).merge(hourly.slice(760)), { timeframe: 'h1' })).toEqual(utcGrid('h1'));
  const [hours, calendar] = [marketHours('xauusd'), gridCalendar(utcGrid('h4'), 'xauusd')];
  for (const time of hourly.timestamp.slice(800, 1000))
    expect(calendar.deadline(time, 3)).toBe(hours.deadline(time, 'h4', 3));
});

test('a missing daily candle is a hole, and the Sundays around it are not', () => {
  const { candles } = brokerCandles(hourly, { timeframe: 'd1', converted: false });
  const monday = utc('2024-04-15T00:00');
  const holes = findHoles(
    only(candles, (time) => time !== monday),
    { instrument: 'xauusd', timeframe: 'd1' },
  );
  expect(holes.filter(({ holiday }) => !holiday)).toEqual([
    { from: monday, to: monday + 24 * HOUR, missing: 1 },
  ]);
});

test('the zone that a file was read in decides the season that it has not seen', () => {
  const { candles } = brokerCandles(hourly.slice(1200), { zone: 'UTC+3', timeframe: 'h4' });
  expect(findGrid(candles, { timeframe: 'h4' }).clock).toBe('broker');
  expect(findGrid(candles, { timeframe: 'h4', timeZone: '+03:00' }).clock).toBe('+03:00');
});

test.each(['h4', 'd1'])("%s candles show when they are on another vendor's grid", (timeframe) => {
  const kinds = [{ zone: 'UTC' }, { converted: true }, { converted: false }].map(
    (kind) => brokerCandles(hourly, { timeframe, ...kind }).candles,
  );
  for (const trained of kinds) {
    const grid = findGrid(trained, { timeframe });
    for (const met of kinds) expect(gridMisfit(met, grid, 'xauusd') === undefined).toBe(met === trained);
  }
});
