import { HOUR, MINUTE, utcGrid } from '@golddigger/candles';
import { describe, expect, test } from 'vitest';
import { rangeToJSON } from '../prediction/forecast-json.js';
import { levelsAlong, rangeUntil } from '../prediction/outlook.js';
import { at, calendarWith, profileOf, shapeOf, steadyCandles, steadyModel } from '../range/steady.fixture.js';
import { describeRange } from '../words/describe-range.js';
import { deadlineOf, forecastRange, rangeOutlook, whyNoRange } from './forecast-range.js';
import { forecastCandle } from './forecast.js';

// Every candle spans a thousandth, so in these units an ordinary candle has a variance of 1.
const tuesday = steadyCandles(at('01-23T09:00'));
const friday = steadyCandles(at('01-26T20:00'));
const plain = steadyModel();
const ask = (until, { model = plain, candles = tuesday, releases, ...options } = {}) =>
  forecastRange(model, candles, { until, calendar: calendarWith(releases), ...options });
const variance = (...question) => Number(((1000 * ask(...question).expectedRange) ** 2).toFixed(6));

describe('the levels', () => {
  test('widen with the root of the time, on both sides of the close', () => {
    const levels = (side) =>
      Object.fromEntries(
        [0.5, 0.8, 0.95].map((p) => [p, expect.closeTo(2000 * Math.exp((side * p * 3) / 1000), 8)]),
      );
    const prices = [2000 * Math.exp(0.0024), 2000 * Math.exp(-0.00195)];
    expect(ask('9h', { prices })).toStrictEqual({
      ...{ timestamp: at('01-23T09:00'), close: 2000, from: at('01-23T10:00'), price: 2000 },
      deadline: at('01-23T19:00'),
      range: { up: levels(1), down: levels(-1) },
      expectedRange: expect.closeTo(0.003, 10),
      reach: expect.objectContaining({ close: 2000 }),
      touches: [0.2, 0.35].map((chance, i) => ({ price: prices[i], probability: expect.closeTo(chance, 8) })),
      ...{ releases: [], weekends: [], notes: [] },
    });
    expect(['15m', '150m', '20h'].map((until) => variance(until))).toEqual([0.25, 2.5, 20]);
  });

  test('give each coming candle its own shape', () => {
    const model = steadyModel({ multiples: [10, 20, 30, 40, 1, 2, 3, 4].map(shapeOf) });
    const sums = [1, 5, 14, 23, 39, 16 * 8 + 23];
    expect([1, 2, 3, 4, 5, 12].map((hours) => variance(`${hours}h`, { model }))).toEqual(sums);
    expect(variance('13h', { model })).toBe(sums[5] + 400);
    expect(variance('2h', { model, candles: friday })).toBe(1 + 100);
    const across = (kind) => variance('3h', { model, releases: [[at('01-23T10:30'), kind]] });
    expect(['fomc', 'cpi', 'other'].map(across)).toEqual([900 + 900 + 9, 1600 + 4 + 9, 14]);
  });

  test('follow the season, which is taken out of the past candles first', () => {
    const season = { ...plain.range.season, ...profileOf('h1', 1) };
    season.utc[11] = 3;
    // Tuesday 12:00 UTC is 37 hours after the week's open.
    season.week[37] = 2;
    const candles = steadyCandles(at('01-23T09:00'), {
      range: (_, time) => (new Date(time).getUTCHours() === 11 ? 3 : 1),
    });
    const model = steadyModel({ season });
    expect(['1h', '2h', '3h'].map((until) => variance(until, { model, candles }))).toEqual([1, 10, 14]);
  });

  test('follow the last candle less the farther they look', () => {
    const candles = steadyCandles(at('01-23T09:00'), {
      range: (back) => (back === 0 ? 11 : back >= 96 ? 50 : 1),
    });
    const windows = [1, 4, 14, 48, 96];
    const mean = (weightOf) =>
      windows.reduce((sum, size) => sum + weightOf(size) * (1 + 10 / size), 0) /
      windows.reduce((sum, size) => sum + weightOf(size), 0);
    const [first, second] = [1, 2].map((ahead) => mean((size) => size / (size + ahead)) ** 2);
    expect(variance('2h', { candles })).toBeCloseTo(first + second, 5);
    const model = steadyModel({ events: { fomc: 3 } });
    const releases = [[at('01-23T10:00'), 'fomc']];
    expect(variance('1h', { candles, model, releases })).toBeCloseTo(first + 8 * (1 + 10 / 96) ** 2, 5);
  });
});

describe('a release', () => {
  const events = { fomc: 5, fomcHour: 4, fomcLater: 2, data: 3, dataHour: 2, dataLater: 0.5, other: 2 };
  const model = steadyModel({ events });
  const across = (until, releases, options) =>
    variance(until, {
      model,
      releases: releases.map(([time, kind]) => [at(`01-23T${time}`), kind]),
      ...options,
    });

  test('stirs its own candle, the rest of its hour, and up to three hours', () => {
    const hours = (releases) => [1, 2, 3, 4, 5].map((count) => across(`${count}h`, releases));
    expect(hours([['11:00', 'fomc']])).toEqual([1, 26, 30, 34, 35]);
    expect(hours([['10:30', 'payrolls']])).toEqual([9, 13, 13.25, 13.5, 14.5]);
    expect(hours([['10:30', 'other']])).toEqual([4, 5, 6, 7, 8]);
  });

  test('counts by the gravest in its candle, and a lesser one never narrows the levels', () => {
    const several = [
      ['10:10', 'other'],
      ['10:20', 'cpi'],
      ['10:30', 'fomc'],
      ['10:40', 'payrolls'],
      ['11:30', 'cpi'],
    ];
    expect([across('1h', several), across('2h', several)]).toEqual([25, 34]);
    expect(across('1h', [['10:30', 'other']], { model: steadyModel({ events: { other: 0.5 } }) })).toBe(1);
  });

  test('adds half its variance at once, and nothing before it is due', () => {
    const cpi = [['10:30', 'cpi']];
    expect([across('30m', cpi), across('45m', cpi)]).toEqual([0.5, 0.75 + 4 + 2]);
    const from = (time) => across(at('01-23T11:00'), cpi, { now: at(`01-23T${time}`), price: 2000 });
    expect(['10:15', '10:30', '10:45'].map(from)).toEqual([8.75, 8.5, 2.25]);
  });

  test('counts in full when it is due as its candle opens', () => {
    expect([across('15m', [['10:00', 'cpi']]), across('1h', [['10:00', 'other']])]).toEqual([
      0.25 + 4 + 1,
      4,
    ]);
  });

  test('is listed from the start up to the deadline, and does not quicken the pace after it', () => {
    const releases = ['09:59', '10:00', '11:59', '12:00'].map((time) => [at(`01-23T${time}`), 'other']);
    expect(ask('2h', { releases }).releases.map(({ time }) => time)).toEqual([
      releases[1][0],
      releases[2][0],
    ]);
    const candles = steadyCandles(at('01-23T09:00'), { range: (back) => [2, 2, 5][back] ?? 1 });
    expect(across('1h', [['07:00', 'fomc']], { candles })).toBe(1);
  });

  test('is unknown beyond the calendar', () => {
    const calendar = calendarWith([], at('01-23T12:00'));
    const outlook = rangeOutlook(plain, tuesday, { calendar });
    const all = ['fomc', 'payrolls', 'cpi'];
    expect(['12:00', '12:01'].map((time) => rangeUntil(outlook, at(`01-23T${time}`)).uncovered)).toEqual([
      undefined,
      all,
    ]);
    expect(ask('1m', { calendar: calendarWith([], 1) }).uncovered).toEqual(all);
  });
});

describe('a weekend', () => {
  const options = {
    model: steadyModel({ events: { weekend: 3 } }),
    candles: steadyCandles(at('01-26T20:00')),
  };
  const open = at('01-28T23:00');

  test('counts only once the market has opened, and then its gap counts at once', () => {
    expect(ask(open, options)).toMatchObject({ deadline: at('01-26T22:00'), weekends: [] });
    expect([open, open + 20 * MINUTE, open + HOUR].map((until) => variance(until, options))).toEqual([
      1, 5.5, 10,
    ]);
    const gap = { 0.5: expect.closeTo(1.2, 8), 0.8: expect.closeTo(3, 8), 0.95: expect.closeTo(12, 8) };
    expect(ask(open + 1, options).weekends).toEqual([{ from: at('01-26T22:00'), to: open, gap }]);
  });

  test('is ahead until the open, and then behind', () => {
    const from = (now) => [open + HOUR, { ...options, now, price: 2000 }];
    const times = [at('01-27T12:00'), open, open + 20 * MINUTE];
    expect(times.map((now) => variance(...from(now)))).toEqual([9, 9, 4.5]);
    expect(times.map((now) => ask(...from(now)).weekends.length)).toEqual([1, 1, 0]);
  });

  test('has a small sister in the daily break', () => {
    expect(variance(at('01-23T23:30'))).toBe(12.75);
  });

  test('is told in words and in JSON', () => {
    const result = ask('2h', { ...options, prices: [2100], releases: [[at('01-26T21:30'), 'other']] });
    expect(describeRange({ ...result, notes: ['A note.'] })).toMatch(
      /^Until 2024-01-29 00:00 UTC, across the weekend.*below +2003.16 .*above +1996.84 .*2100.00 \(under 1%\).*Due 2024-01-26 21:30 UTC.*2024-01-28 23:00 UTC.*more than 12.00.*\n {2}A note.$/s,
    );
    const [low, high] = [result.range.down, result.range.up].map((side) => side['0.95'].toFixed(2));
    expect(describeRange(result)).toContain(`between ${low} and ${high} about 9 times in 10.\n`);
    expect(describeRange(ask('2h'))).not.toContain('weekend');
    expect(rangeToJSON({ ...result, uncovered: ['cpi'] })).toEqual({
      ...{
        from: '2024-01-26T21:00:00.000Z',
        price: 2000,
        deadline: '2024-01-29T00:00:00.000Z',
        range: result.range,
      },
      releases: [{ time: '2024-01-26T21:30:00.000Z', kind: 'other', name: 'other' }],
      weekends: [
        { from: '2024-01-26T22:00:00.000Z', to: '2024-01-28T23:00:00.000Z', gap: result.weekends[0].gap },
      ],
      ...{ uncovered: ['cpi'], touches: [{ price: 2100, probability: 0.005 }], notes: [] },
    });
  });
});

describe('one deadline has one answer', () => {
  const uneven = { events: { weekend: 2, data: 3 }, multiples: [5, 4, 3, 2, 1, 1.1, 1.2].map(shapeOf) };
  const calendar = calendarWith([[at('01-29T13:30'), 'cpi']]);

  test.each([
    ['m15', 6, '01-26T21:15'],
    ['h1', 400, '01-26T20:00'],
    ['h4', 1, '01-26T16:00'],
    ['d1', 2, '01-26T00:00'],
  ])(
    'from a forecast of %s with a horizon of %d, and from an outlook sent as JSON',
    (timeframe, horizon, last) => {
      const candles = steadyCandles(at(last), { timeframe, range: (back) => 1 + (back % 7) });
      const [model, options] = [
        steadyModel({ timeframe, horizon, ...uneven }),
        { calendar, prices: [1999, 2004] },
      ];
      const { range, reach, touches, deadline, exitBy } = forecastCandle(model, candles, {
        spread: 0,
        ...options,
      });
      expect(forecastRange(model, candles, { until: deadline, ...options })).toMatchObject({
        range,
        reach,
        touches,
        deadline: exitBy,
      });

      const outlook = JSON.parse(JSON.stringify(rangeOutlook(model, candles, options)));
      expect(outlook.deadline).toBe(at('02-09T22:00'));
      for (const until of ['01-28T23:10', '01-29T13:30', '01-29T22:30', '02-03T12:00'].map(at))
        expect(rangeUntil(outlook, until, options)).toEqual(
          forecastRange(model, candles, { until, ...options }),
        );
      const along = levelsAlong(outlook);
      for (const { time, range } of [...along.slice(0, 5), along.at(-1)])
        expect(range).toEqual(rangeUntil(outlook, time).range);
      expect(new Set(along.map(({ start }) => start)).size).toBe(along.length);
    },
  );

  test('from candles that are stamped on a wall clock', () => {
    const model = steadyModel({ ...uneven, grid: { ...utcGrid('h1'), stampedIn: '+02:00' } });
    const candles = friday.constructor.from(
      [...friday].map((row) => ({ ...row, timestamp: row.timestamp + 2 * HOUR })),
    );
    expect(ask('1d', { model, candles, calendar })).toEqual(
      ask('1d', { model: steadyModel(uneven), candles: friday, calendar }),
    );
    const stale = (time) =>
      forecastCandle({ ...model, horizon: 1 }, candles, { spread: 0, now: at(time) }).stale;
    expect(['01-26T21:59', '01-26T22:00'].map(stale)).toEqual([false, true]);
  });

  test('whatever candles follow the index', () => {
    const later = steadyCandles(at('01-23T19:00'), { count: 110, range: (back) => (back < 10 ? 9 : 1) });
    expect(ask('day', { candles: later, index: 99 })).toEqual(
      ask(deadlineOf(plain, 'day', { from: at('01-23T10:00') })),
    );
  });
});

test('a long candle spreads its variance over the hours in which it trades', () => {
  const options = {
    model: steadyModel({ timeframe: 'h4' }),
    candles: steadyCandles(at('01-23T16:00'), { timeframe: 'h4' }),
  };
  expect(['21:30', '22:30', '23:30'].map((time) => variance(at(`01-23T${time}`), options))).toEqual([
    0.5, 0.666667, 0.833333,
  ]);
  expect(['119m', '2h'].map((until) => ask(until, options).notes.join())).toEqual([
    expect.stringContaining('shorter candles'),
    '',
  ]);
});

test('a holiday can end a candle early', () => {
  expect(ask('day', { candles: steadyCandles(at('01-15T16:00')) }).deadline).toBe(at('01-15T19:30'));
  const outlook = rangeOutlook(plain, steadyCandles(at('01-15T16:00')));
  expect(levelsAlong(outlook)[2]).toMatchObject({ start: at('01-15T19:00'), time: at('01-15T19:30') });
});

test('another instrument keeps its own hours', () => {
  const candles = steadyCandles(at('01-26T20:00'), { instrument: 'btcusd' });
  const coin = { ...plain, instrument: 'btcusd' };
  for (const options of [{ instrument: 'btcusd' }, { model: coin }])
    expect(variance(at('01-27T21:00'), { candles, ...options })).toBe(24);
  expect(deadlineOf(coin, '1d', { from: at('01-26T21:00') })).toBe(at('01-27T21:00'));
  expect(deadlineOf(plain, '1d', { from: at('01-26T21:00') })).toBe(at('01-29T21:00'));
});

test('inside the forming candle it starts from the present price, with the elapsed share taken off', () => {
  const present = { now: at('01-23T10:45'), price: 2010 };
  expect(ask('1h', present)).toMatchObject({
    from: present.now,
    price: 2010,
    close: 2000,
    deadline: at('01-23T11:45'),
    notes: [],
  });
  expect(ask('1h', present).range.down['0.5']).toBeCloseTo(2010 * Math.exp(-0.0005), 8);
  expect(ask('2h', { now: at('01-23T10:00'), price: 2000 })).toEqual(ask('2h'));
  expect(ask('1h', { ...present, now: at('01-23T11:00') }).notes).toEqual([
    expect.stringContaining('Candles have closed since'),
  ]);
});

test('it says where the history is too short', () => {
  const outlook = rangeOutlook(steadyModel({ candles: 119 }), tuesday);
  expect(['15:00', '15:01'].map((time) => rangeUntil(outlook, at(`01-23T${time}`)).notes)).toEqual([
    [],
    [expect.stringMatching(/history is too short.*119 candles.*up to 5 candles/)],
  ]);
  expect([97, 96].map((count) => ask('1h', { candles: tuesday.slice(-count) }).notes)).toEqual([
    [],
    [expect.stringContaining('want 97 candles of history and have 96')],
  ]);
  expect(variance('4h', { candles: tuesday.slice(-51) })).toBe(4);
});

test.each([
  [undefined, {}, 'Give a deadline'],
  ['11d', {}, 'too far: it may be 10 trading days ahead, which is 2024-02-06 22:00 UTC'],
  [at('01-23T10:00'), {}, 'has passed'],
  [
    at('01-27T12:00'),
    { candles: steadyCandles(at('01-26T21:00')) },
    'The market is shut from 2024-01-26 22:00 UTC until 2024-01-27 12:00 UTC',
  ],
  ['2h', { price: 2000 }, 'both price and now'],
  ['2h', { now: at('01-23T10:30') }, 'both price and now'],
  ['2h', { now: at('01-23T10:30'), price: 1000 }, 'near the last close of 2000, not 1000'],
  ['2h', { now: at('01-23T10:30'), price: 4000 }, 'near the last close'],
  ['2h', { now: NaN, price: 2000 }, 'now must be epoch milliseconds'],
  ['2h', { now: at('01-23T09:59'), price: 2000 }, 'Give only closed candles'],
  ['2h', { now: at('02-07T10:00'), price: 2000 }, 'Use newer candles'],
  ['2h', { index: 100 }, 'from 50 to 99'],
  ['2h', { prise: 2000 }, 'price'],
  ['2h', { model: steadyModel({ timeframe: 'm30' }) }, 'for m30 candles, and these are h1'],
  ['2h', { model: steadyModel({ timeframe: 'h4' }) }, 'for h4 candles, and these are h1'],
  ['2h', { model: { ...plain, familiar: { price: [1, 2] } } }, 'another order of size'],
  ['2h', { model: { ...plain, range: { shapes: {} } } }, /format 2.*Train again/],
  ['2h', { model: { ...plain, range: { levels: {} } } }, /format 1.*Train again/],
  ['2h', { model: { ...plain, range: undefined } }, /no range levels.*Train again/],
])('refusal %#: %s', (until, options, message) => {
  expect(() => ask(until, options)).toThrow(message);
});

test('an option in the wrong case is refused by name', () => {
  for (const name of ['until', 'index', 'price', 'now', 'calendar', 'prices', 'instrument', 'anyPrice'])
    expect(() => rangeOutlook(plain, tuesday, { [name.toUpperCase()]: 1 })).toThrow(name.toUpperCase());
  for (const name of ['FROM', 'INSTRUMENT'])
    expect(() => deadlineOf(plain, 'day', { [name]: 1 })).toThrow(name);
});

test('what is refused by default can be asked for, and an outlook keeps to its own span', () => {
  expect(whyNoRange(plain)).toBeUndefined();
  expect(variance('2h', { model: { ...plain, familiar: { price: [1, 2] } }, anyPrice: true })).toBe(2);
  const outlook = rangeOutlook(plain, tuesday, { until: '2h' });
  expect(() => rangeUntil(outlook, outlook.deadline + 1)).toThrow('ends at 2024-01-23 12:00 UTC');
  expect(() => rangeUntil(outlook, NaN)).toThrow('cannot answer for NaN');
  expect(() => rangeUntil(outlook, outlook.from)).toThrow('has passed');
});
