import { syntheticCandles, timeframeDuration } from '@golddigger/candles';
import { expect, test } from 'vitest';
import { at } from '../time.fixture.js';
import { simulate } from './simulation.fixture.js';

// The months hold the start of daylight saving; Good Friday; its end and Thanksgiving; Christmas and New Year.
test.each([
  ['m5', '2025-03-04T09:37', 1, true],
  ['m15', '2025-03-04T09:37', 2, true],
  ['m15', '2025-04-01T14:07', 3, false],
  ['m15', '2025-10-30T03:22', 4, true],
  ['m15', '2025-12-10T11:52', 5, true],
  ['h1', '2025-10-30T03:22', 6, true],
  ['h1', '2025-12-10T11:52', 7, false],
  ['h4', '2025-04-01T14:07', 8, true],
  ['d1', '2025-12-10T11:52', 9, true],
])(
  'a month of %s from %s with faults of seed %i equals a replay',
  async (timeframe, time, seed, showsUnfinished) => {
    const [start, history, duration] = [at(time), 60, timeframeDuration(timeframe)];
    const truth = syntheticCandles({
      timeframe,
      seed,
      from: start - 100 * duration - 4 * 86_400_000,
      count: 100 + (36 * 86_400_000) / duration,
    });
    const run = await simulate({ truth, timeframe, start, days: 31, history, seed, showsUnfinished });
    expect(run.wrong).toEqual([]);
    expect(run.steps).toBeGreaterThanOrEqual(run.leastSteps);
    expect(run.faultsMet.size).toBeGreaterThanOrEqual(duration > 3_600_000 ? 4 : 7);
    // Memory is flat: the history, and the candles of the longest interruption.
    expect(run.largestBuffer).toBeLessThan(history + 10 + (4 * 86_400_000) / duration);
  },
);
