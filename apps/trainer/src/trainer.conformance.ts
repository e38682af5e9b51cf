import { appSandbox, referencePath } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';

function train(args) {
  const box = appSandbox();
  onTestFinished(box.remove);
  return box.run('trainer', [...args, '--json']);
}

test('on real m15 candles the record shows no edge, and a range that beats ATR', async () => {
  const { json } = await train([referencePath('data', 'xauusd-m15-bid-2024-01-01-2026-03-11.csv')]);
  const [{ samples, converged, record }] = json();
  expect([samples, converged, record.edge]).toEqual([51_435, true, false]);
  expect(record.range.r2 - record.range.atrR2).toBeGreaterThan(0.15);
  expect(record.range.pinballRatio).toBeLessThan(0.95);
});

test("the C++ Golddigger's tuner file supplies the settings", async () => {
  const params = referencePath('reference', 'dlib-tuner-m15.dat');
  const { stderr, json } = await train([referencePath('data', 'xauusd-d1-bid.csv'), '--params', params]);
  expect(stderr).toContain(`the tuner file ${params}`);
  expect(json()[0].record.tunedOnPeriod).toBe(true);
});
