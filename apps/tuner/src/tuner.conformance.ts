import { appSandbox, referencePath } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';

test('the default search on the real m15 candles ends within 0.5% of predicting zero, or below', async () => {
  const box = appSandbox();
  onTestFinished(box.remove);
  const data = referencePath('data', 'xauusd-m15-bid-2024-01-01-2026-03-11.csv');
  const { code, json } = await box.run('tuner', [data, '--json']);
  const [{ mse, baselineMse, calls }] = json();
  expect({ code, calls }).toEqual({ code: 0, calls: 50 });
  expect(mse / baselineMse).toBeLessThan(1.005);
  // Direction has shown no skill on these candles, so a large gain would be a leak.
  expect(mse / baselineMse).toBeGreaterThan(0.98);

  const trained = await box.run('trainer', [data, '--max-samples', '2000', '--no-holdout']);
  expect(trained).toMatchObject({ code: 0, stdout: expect.stringContaining('tuner_m15.dat') });
});
