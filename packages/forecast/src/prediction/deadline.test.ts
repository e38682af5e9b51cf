import { gridCalendar, utcGrid } from '@golddigger/candles';
import { expect, test } from 'vitest';
import { at } from '../range/steady.fixture.js';
import { checkUntil, farthestDeadline, resolveUntil } from './deadline.js';

const gold = gridCalendar(utcGrid('m15'), 'xauusd');
const text = (time) => new Date(time).toISOString().slice(5, 16);

// 9 January 2024 is a Tuesday, and the 15th a holiday that closes at 19:30 UTC. New York's clocks change on 10 March.
test.each([
  ['2h', '01-09T10:07', '01-09T12:07'],
  [' 90 Minutes ', '01-09T10:00', '01-09T11:30'],
  ['45min', '01-09T10:00', '01-09T10:45'],
  ['1.25 hours', '01-09T10:00', '01-09T11:15'],
  ['1hour', '01-09T21:00', '01-09T22:00'],
  ['2h', '01-09T21:00', '01-10T00:00'],
  ['2h', '01-13T12:00', '01-15T01:00'],
  ['46h', '01-09T10:00', '01-11T10:00'],
  ['day', '01-09T21:59', '01-09T22:00'],
  ['day', '01-09T22:00', '01-10T22:00'],
  ['day', '01-12T22:00', '01-15T19:30'],
  ['day', '07-09T10:00', '07-09T21:00'],
  ['week', '01-09T10:00', '01-12T22:00'],
  ['week', '01-12T21:45', '01-12T22:00'],
  ['week', '01-12T22:00', '01-19T22:00'],
  ['week', '03-26T10:00', '03-28T21:00'],
  ['1d', '01-09T10:00', '01-10T10:00'],
  ['1 day', '01-09T22:00', '01-10T22:00'],
  ['1d', '01-09T23:30', '01-10T23:30'],
  ['2days', '03-08T15:00', '03-12T14:00'],
  ['1d', '01-20T12:00', '01-22T22:00'],
  ['10d', '01-09T10:00', '01-23T10:00'],
  ['2024-01-11', '01-09T10:00', '01-11T22:00'],
  ['2024-01-11 15:00', '01-09T10:00', '01-11T15:00'],
  ['2024-01-11 15:00 UTC', '01-09T10:00', '01-11T15:00'],
  ['2024-01-11T15:00:00.000Z', '01-09T10:00', '01-11T15:00'],
  ['2024-01-11T15:00:00+05:30', '01-09T10:00', '01-11T09:30'],
  ['2024-01-11T15:00-0330', '01-09T10:00', '01-11T18:30'],
  ['2024-01-11T15:00-05', '01-09T10:00', '01-11T20:00'],
  ['2024-01-14T12:00Z', '01-09T10:00', '01-12T22:00'],
  [at('01-09T23:00'), '01-09T10:00', '01-09T22:00'],
])('%j from %s is %s', (until, from, deadline) => {
  expect(text(resolveUntil(gold, until, at(from)))).toBe(deadline);
});

test('other markets and clocks keep their own hours', () => {
  const session = [1, 2, 3, 4, 5].map((day) => [day * 1440 + 570, day * 1440 + 960]);
  const share = gridCalendar({ ...utcGrid('m5'), clock: 'America/New_York', week: session }, 'spy');
  const coin = gridCalendar(utcGrid('d1'), 'btcusd');
  const stamped = gridCalendar({ ...utcGrid('m15'), stampedIn: 'broker' }, 'xauusd');
  const deadlines = (hours) =>
    ['day', '2h', '1d'].map((until) => text(resolveUntil(hours, until, at('01-19T20:30'))));
  expect(deadlines(share)).toEqual(['01-19T21:00', '01-22T16:00', '01-22T20:30']);
  expect(deadlines(coin)).toEqual(['01-19T22:00', '01-19T22:30', '01-20T20:30']);
  expect(deadlines(stamped)).toEqual(deadlines(gold));
});

test('the farthest deadline is the close of the tenth trading day ahead', () => {
  const farthest = ['01-09T10:00', '01-09T22:00', '01-09T23:15', '01-20T12:00'].map((from) =>
    farthestDeadline(gold, at(from)),
  );
  expect(farthest.map(text)).toEqual(['01-23T22:00', '01-23T22:00', '01-24T22:00', '02-02T22:00']);
  for (const until of ['999999999h', '999999999d'])
    expect(resolveUntil(gold, until, at('01-09T10:00'))).toBeGreaterThan(farthest[0]);
});

test.each([
  '',
  '2',
  '0h',
  '-2h',
  '1.5d',
  '2w',
  '2hx',
  'today',
  '2024-02-30',
  '2024-13-01',
  '2024-01-11T25:00',
  'x2024-01-11',
  '2024-01-11 3pm',
])('%j is no deadline', (until) => {
  expect(() => checkUntil(until)).toThrow(`${JSON.stringify(until)} is not a deadline`);
});

test.each([NaN, Infinity, null, new Date(0)])('%s is no time', (until) => {
  expect(() => resolveUntil(gold, until, 0)).toThrow('must be epoch milliseconds');
});
