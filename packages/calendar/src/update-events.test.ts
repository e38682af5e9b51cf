import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { eventsFile, shown, weekJson } from './events.fixture.js';
import { builtInCalendar, calendarOf, readEvents, updateEvents } from './index.js';

/** Gives these replies in turn, and then none. */
async function feed(...replies) {
  const server = createServer(({ url }, response) => {
    if (replies.length === 0) return;
    const [body, status = 200] = [replies.shift()].flat();
    response.writeHead(url === '/ff_calendar_thisweek.json' ? status : 404).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { baseUrl: `http://127.0.0.1:${server.address().port}` };
}

const first = weekJson(['CPI y/y', '2029-07-11T08:30:00-04:00'], ['=1+1', '2029-07-13T10:00:00-04:00']);

test("weeks add up, a moved release moves, and the user's rows stay", async () => {
  const path = eventsFile('time,event\n2029-07-10T09:00Z,"My own, event"\n');
  const options = await feed(
    first,
    first.replace('07-11', '07-12'),
    weekJson(['Auction', '2029-07-24T13:00:00-04:00', 'Low']),
  );
  expect((await updateEvents(path, options)).added).toHaveLength(2);
  expect(await updateEvents(path, options)).toMatchObject({
    added: [{ kind: 'cpi' }],
    removed: [{ kind: 'cpi' }],
  });
  await updateEvents(path, options);
  expect(readFileSync(path, 'utf8').split('\n')).toEqual([
    'time,event',
    '2029-07-08T04:00:00Z,(week listed in full)',
    '2029-07-10T09:00:00Z,"My own, event"',
    '2029-07-12T12:30:00Z,CPI y/y',
    "2029-07-13T14:00:00Z,'=1+1",
    '2029-07-22T04:00:00Z,(week listed in full)',
    '',
  ]);
  const calendar = calendarOf(await readEvents(path));
  const uncovered = (day) => calendar.uncovered(Date.parse(day), Date.parse(day) + 1);
  expect([uncovered('2029-07-18'), uncovered('2029-07-25')]).toEqual([['fomc', 'payrolls'], []]);
});

test.each([
  [[['', 429]], 'too many requests'],
  [['<!DOCTYPE html>Request Denied'], 'web page'],
  [['[]'], 'no week of events'],
  [[first.slice(0, -9)], 'cut short'],
  [[], 'no answer in 0.1 s'],
])('failure %$ of the feed leaves the file as it was', async (replies, cause) => {
  const path = eventsFile('2029-07-12,CPI');
  const timeoutMs = replies.length === 0 ? 100 : undefined;
  await expect(updateEvents(path, { ...(await feed(...replies)), timeoutMs })).rejects.toThrow(cause);
  expect(readFileSync(path, 'utf8')).toBe('2029-07-12,CPI');
});

test.each(['time,event,note\n2029-07-12,CPI,mine', '# mine\n2029-07-12,CPI', '2029-07-12,Summit', first])(
  'file %$ would lose something, and is not rewritten',
  async (content) => {
    await expect(updateEvents(eventsFile(content), await feed(first))).rejects.toThrow('would lose');
  },
);

test('a dry run writes nothing', async () => {
  const path = eventsFile();
  expect((await updateEvents(path, { ...(await feed(first)), dryRun: true })).added).toHaveLength(2);
  expect(existsSync(path)).toBe(false);
});

test('an update keeps the corrections in its file, and its week overrules the built-in dates', async () => {
  const path = eventsFile('time,event\n2027-06-23,FOMC moved from 2027-06-09\n');
  await updateEvents(path, await feed(weekJson(['CPI y/y', '2027-07-15T08:30:00-04:00'])));
  const releases = calendarOf(builtInCalendar(), await readEvents(path)).between(
    ...['2027-06-05', '2027-07-20'].map(Date.parse),
  );
  expect(shown(releases).map((text) => text.slice(5, 10))).toEqual(['06-10', '06-23', '07-02', '07-15']);
});

test('a release that the file cancels stays cancelled, though the feed still lists it', async () => {
  const path = eventsFile('time,event\n2029-07-11,CPI cancelled\n');
  expect((await updateEvents(path, await feed(first))).added).toMatchObject([{ kind: 'other' }]);
  expect((await readEvents(path)).releases).toMatchObject([{ kind: 'other' }]);
});
