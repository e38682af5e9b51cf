import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { eventsFile, shown, weekJson } from './events.fixture.js';
import { builtInCalendar, calendarOf, followCalendar, readEvents } from './index.js';

// The built-in calendar has payrolls on the 4th, the FOMC on the 9th and CPI on the 10th.
const june = (calendar) =>
  shown(calendar.between(Date.parse('2027-06-01'), Date.parse('2027-07-01'))).map((text) =>
    text.slice(8, 22).trim(),
  );
const [PAYROLLS, FOMC, CPI] = ['04T12:30Z payr', '09T18:00Z fomc', '10T12:30Z cpi'];
const follow = (...contents) => followCalendar({ files: contents.map(eventsFile) });

test.each([
  ['2027-06-09,FOMC cancelled', [PAYROLLS, CPI]],
  ['2027-06-09 18:00Z,FOMC Statement (canceled)', [PAYROLLS, CPI]],
  ['2027-06-10,POSTPONED: CPI', [PAYROLLS, FOMC]],
  ['2027-06-23,FOMC moved from 2027-06-09', [PAYROLLS, CPI, '23T18:00Z fomc']],
  ['2027-06-09,FOMC (postponed to 2027-06-23)', [PAYROLLS, CPI, '23T18:00Z fomc']],
  ['2027-06-10,CPI moved to 2027-06-10 10:00-04:00', [PAYROLLS, FOMC, '10T14:00Z cpi']],
  ['2027-06-09,CPI cancelled', [PAYROLLS, FOMC, CPI]],
  ['2027-06-09 20:00Z,Speech cancelled', [PAYROLLS, FOMC, '09T20:00Z othe', CPI]],
  ['2027-06-10 12:30Z,CPI y/y\n2027-06-10,CPI cancelled', [PAYROLLS, FOMC]],
  ['2027-06-11,CPI moved from 2027-06-10\n2027-06-10 12:30Z,CPI y/y', [PAYROLLS, FOMC, '11T12:30Z cpi']],
  ['2027-06-10,CPI moved to 2027-06-11\n2027-06-11,CPI cancelled', [PAYROLLS, FOMC]],
  ['2027-06-10,CPI moved to 2027-06-11\n2027-06-11,CPI moved to 2027-06-10', [PAYROLLS, FOMC, CPI]],
  [
    'BEGIN:VCALENDAR\nBEGIN:VEVENT\nSUMMARY:Employment Situation\nSTATUS:CANCELLED\nDTSTART:20270604T123000Z\nEND:VEVENT\nEND:VCALENDAR',
    [FOMC, CPI],
  ],
])('%j corrects the built-in calendar, in either order', async (content, expected) => {
  expect(june((await follow(content)).calendar)).toEqual(expected);
  expect(june(calendarOf(await readEvents(eventsFile(content)), builtInCalendar()))).toEqual(expected);
});

test('a move whose other day cannot be read stays a release, as it was in older files, and is noted', async () => {
  const { calendar, notes } = await follow('2027-06-23,FOMC (postponed from June 9)');
  expect(june(calendar)).toEqual([PAYROLLS, FOMC, CPI, '23T18:00Z fomc']);
  expect(notes.join()).toMatch(/Moved nothing: write the other day year first.*line 1/);
});

test("a listed week overrules the built-in dates of that week alone, and not the user's rows", async () => {
  const week = weekJson(['CPI y/y', '2027-06-11T08:30:00-04:00']);
  const { calendar, notes } = await follow(week);
  expect(june(calendar)).toEqual([PAYROLLS, '11T12:30Z cpi']);
  expect(notes).toEqual([
    expect.stringContaining('overrules the built-in FOMC statement of 2027-06-09 18:00 UTC, and 1 more'),
  ]);
  expect(june((await follow(week, '2027-06-09,FOMC')).calendar)).toEqual([PAYROLLS, FOMC, '11T12:30Z cpi']);
  expect(june((await follow(week, '2027-06-11,CPI cancelled')).calendar)).toEqual([PAYROLLS]);
});

test('a new date alone adds, and its note gives a row that moves the release', async () => {
  const path = eventsFile('2027-06-23,FOMC\n');
  const followed = await followCalendar({ dataDir: dirname(path) });
  expect(june(followed.calendar)).toEqual([PAYROLLS, FOMC, CPI, '23T18:00Z fomc']);
  writeFileSync(path, followed.notes[0].match(/add the row "(.*)"/)[1], { flag: 'a' });
  await followed.refresh();
  expect(june(followed.calendar)).toEqual([PAYROLLS, CPI, '23T18:00Z fomc']);
  expect(followed.notes.join()).not.toContain('add the row');
});
