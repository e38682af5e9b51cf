import { DAY } from '@golddigger/candles';
import { expect, test } from 'vitest';
import { shown } from './events.fixture.js';
import { builtInCalendar, calendarOf, releaseOf } from './index.js';
import { MAJORS } from './release.js';

const calendar = builtInCalendar();
const span = (from, to) => [Date.parse(from), Date.parse(to)];

test("the built-in times follow New York's clock", () => {
  expect(shown(calendar.between(...span('2024-06-07', '2024-06-13')))).toEqual([
    '2024-06-07T12:30Z payrolls Non-farm payrolls',
    '2024-06-12T12:30Z cpi CPI',
    '2024-06-12T18:00Z fomc FOMC statement',
  ]);
  expect(shown(calendar.between(...span('2027-11-17', '2027-11-18')))).toEqual([
    '2027-11-17T19:00Z fomc FOMC statement',
  ]);
});

test("the FOMC's autumn of 2027 follows its revised schedule", () => {
  const statements = calendar
    .between(...span('2027-09-01', '2028-02-01'))
    .filter(({ kind }) => kind === 'fomc');
  expect(shown(statements).map((text) => text.slice(0, 10))).toEqual([
    '2027-09-15',
    '2027-11-17',
    '2028-01-26',
  ]);
});

test.each(Object.entries(MAJORS))(
  'built-in %s releases fall on weekdays, weeks apart',
  (kind, { daysApart }) => {
    const times = calendar.releases.filter((release) => release.kind === kind).map(({ time }) => time);
    expect(times).toHaveLength({ fomc: 63, payrolls: 95, cpi: 95 }[kind]);
    expect(times.filter((time) => new Date(time).getUTCDay() % 6 === 0)).toEqual([]);
    expect(Math.min(...times.slice(1).map((time, i) => time - times[i]))).toBeGreaterThan(daysApart * DAY);
  },
);

test('a span holds its start and not its end', () => {
  const time = Date.parse('2024-06-12T18:00Z');
  expect([calendar.between(time, time + 1).length, calendar.between(time - 1, time).length]).toEqual([1, 0]);
});

test('each kind has its own coverage', () => {
  expect(calendar.uncovered(...span('2020-01-01', '2028-01-01'))).toEqual([]);
  expect(calendar.uncovered(...span('2027-12-31', '2028-01-02'))).toEqual(['payrolls', 'cpi']);
  expect(calendar.uncovered(...span('2019-12-31', '2020-01-02'))).toEqual(['fomc', 'payrolls', 'cpi']);
});

test('a release that two sources give is there once', () => {
  const time = Date.parse('2024-06-12T18:00Z');
  const releases = ['Federal Funds Rate', 'Projections', 'PROJECTIONS'].map((name) => releaseOf(time, name));
  const names = calendarOf(calendar, { releases, complete: [] }).between(time, time + 1);
  expect(names.map(({ name }) => name)).toEqual(['FOMC statement', 'Projections']);
});

test.each([
  ['fomc', 'FOMC Statement|fomc|Federal Funds Rate|Fed Interest Rate Decision|FOMC rate decision'],
  ['payrolls', 'Non-Farm Employment Change|NFP|US Nonfarm Payrolls|Employment Situation|payrolls'],
  ['cpi', 'CPI y/y|Core CPI m/m|Consumer Price Index|U.S. CPI (YoY)|CPI MoM|CPI Release'],
  ['other', 'ADP Non-Farm Employment Change|FOMC Meeting Minutes|FOMC Member Cook Speaks|German CPI m/m'],
  ['other', 'Employment Situation of Veterans|Prelim Nonfarm Productivity q/q|FOMC Press Conference'],
])('names of the kind %s', (kind, names) => {
  for (const name of names.split('|')) expect(releaseOf(0, name).kind, name).toBe(kind);
});

test('a name cannot steer a terminal', () => {
  expect(releaseOf(0, 'a\x1b[2J\nb\u202e').name).toBe('a [2J b');
});
