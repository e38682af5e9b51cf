import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readEvents } from '@golddigger/calendar';
import { expect, test } from 'vitest';

const path = (file) => fileURLToPath(new URL(`../events-1/${file}`, import.meta.url));

test('an events file of the second release gives the same releases and coverage', async () => {
  const stored = JSON.parse(readFileSync(path('listing.jsonl'), 'utf8'));
  expect(await readEvents(path('events.csv'))).toMatchObject(stored);
});
