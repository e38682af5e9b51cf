import { appendFileSync, readFileSync } from 'node:fs';
import { writeCandles } from '@golddigger/candles';
import { metaTraderStandIn } from '@golddigger/testing';
import { expect, test } from 'vitest';
import { at, feedNamed, hours, MODEL, recordingSession, setUp } from '../market.fixture.js';
import { predict } from '../predict.js';

const starts = (results) => results.map(({ timestamp }) => timestamp.slice(11, 16));

test('--follow starts at the end of an old file, and forecasts a row once it is written out', async () => {
  const box = await setUp();
  await writeCandles(box.path('live.csv'), hours.between(0, at('2025-03-04T09:00')));
  const args = '--provider csv --data live.csv --follow --poll-seconds 0.02 --max-predictions 2 --json';
  const running = box.run('predictor', args.split(' '));
  await running.printed(/T08:00/);
  const next = hours.at(hours.indexOf(at('2025-03-04T09:00')));
  const row = `${Object.values(next)}\n`;
  const cut = row.lastIndexOf(',') - 1;
  appendFileSync(box.path('live.csv'), row.slice(0, cut));
  await new Promise((resolve) => setTimeout(resolve, 200));
  appendFileSync(box.path('live.csv'), row.slice(cut));
  const { code, json } = await running;
  expect(code).toBe(0);
  expect(json()).toMatchObject([{ stale: true }, { close: next.close, stale: true }]);
});

test("MetaTrader gives its spread, gets the levels on its server's clock, and is missed when it falls silent", async () => {
  const box = await setUp();
  let time = at('2025-03-04T09:58');
  const terminal = metaTraderStandIn(box.folder, { period: 'H1', now: () => time });
  const write = () => terminal.write(hours.between(0, time - 3_599_999).slice(-700));
  const sleep = async (ms) => {
    time += ms;
    if (time >= at('2025-03-04T10:02')) write();
  };
  write();
  const session = recordingSession();
  const flags = { model: box.path(MODEL), metatraderDir: box.folder, dataDir: '.', maxPredictions: 2 };
  await predict({ ...flags, provider: feedNamed('metatrader') }, session, { now: () => time, sleep });

  expect(starts(session.results)).toEqual(['08:00', '09:00']);
  expect(session.lines.join('\n')).toMatch(/spread 0.25.*silent since 2025-03-04 09:58.*answers again/s);
  const [times, ...lines] = readFileSync(`${terminal.base}.levels`, 'utf8').split('\r\n');
  expect(times).toBe(['12:00', '16:00', '16:00'].map((wall) => at(`2025-03-04T${wall}`) / 1000).join(';'));
  expect(lines).toContain(`up;${session.results[1].range.up['0.8'].toFixed(8)};80%: high stays below`);
});
