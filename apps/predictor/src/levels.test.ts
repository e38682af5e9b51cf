import { writeModel } from '@golddigger/forecast';
import { expect, test } from 'vitest';
import {
  at,
  DEFAULTS,
  forecastFile,
  hours,
  MODEL,
  recordingSession,
  setUp,
  train,
} from './market.fixture.js';

test('--prices gives each chance, and --events and Data/events.csv add to the built-in releases', async () => {
  const box = await setUp();
  box.write('Data/events.csv', 'time,event\n2025-03-19T17:00Z,Auction\n');
  box.write('mine.txt', '2025-03-19 19:30Z,Speech');
  const close = hours.close[hours.indexOf(at('2025-03-19T15:00'))];
  const args = [
    '--data',
    'hours.csv',
    '--from',
    '2025-03-19 15:00',
    '--max-predictions',
    '1',
    '--events',
    'mine.txt',
  ];
  const run = await box.run('predictor', [...args, '--prices', `${close + 1},100`, '--json']);
  const [{ releases, touches, range }] = run.json();
  expect(run.stderr).toContain(`--prices has 100, and the close is ${close}. A comma starts a new price`);
  expect(releases.map(({ name }) => name)).toEqual(['Auction', 'FOMC statement', 'Speech']);
  expect(close + 1).toBeLessThan(range.up['0.5']);
  expect(touches[0].probability).toBeGreaterThan(0.5);
  expect(touches[1]).toEqual({ price: 100, probability: 0.005 });
});

test('the text leads with the levels, and a model without any refuses --prices', async () => {
  const box = await setUp();
  const session = recordingSession();
  const flags = {
    ...DEFAULTS,
    model: box.path(MODEL),
    from: at('2025-03-19T15:00'),
    maxPredictions: 1,
    prices: [100],
  };
  await forecastFile(box.path('hours.csv'), flags, session);
  expect(session.results[0].text).toMatch(/stays below.*100\.00 \(under 1%.*FOMC statement.*Signal: /s);

  await writeModel(box.path(MODEL), await train({ holdout: false }));
  await expect(forecastFile(box.path('hours.csv'), flags, session)).rejects.toThrow(
    '--prices needs range levels',
  );
});
