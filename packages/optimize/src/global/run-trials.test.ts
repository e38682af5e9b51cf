import { seededRandom } from '@golddigger/testing';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { findMinGlobal } from './find-global.js';
import { bowlAt, cube, throughJSON } from './functions.fixture.js';
import { GlobalSearch } from './global-search.js';

// Time is simulated, so these tests count and do not measure.
beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const bowl = bowlAt([0.3, -0.4]);
const options = { ...cube(2, -1, 1), concurrency: 8, ordered: false };
const after = (milliseconds, y) => new Promise((resolve) => setTimeout(resolve, milliseconds, y));
const never = () => new Promise(() => {});

async function run(f, more) {
  const result = findMinGlobal(f, { ...options, ...more });
  await Promise.allSettled([result, vi.runAllTimersAsync()]);
  return result;
}

test('with log-normal durations, eight unordered workers are busy until the last trial starts', async () => {
  const busyShare = async (ordered) => {
    const { normal } = seededRandom(1);
    const spans = [];
    const f = (x) => {
      spans.push([Date.now(), Math.ceil(1000 * Math.exp(normal()))]);
      return after(spans.at(-1)[1], bowl(x));
    };
    expect(await run(f, { ordered, maxCalls: 50 })).toMatchObject({ calls: 50, y: expect.closeTo(0, 4) });
    const [first, last] = [spans[0][0], spans[49][0]];
    return (
      spans.reduce((sum, [start, length]) => sum + Math.min(length, last - start), 0) / 8 / (last - first)
    );
  };
  expect(await busyShare(false)).toBeCloseTo(1, 2);
  expect(await busyShare(true)).toBeLessThan(0.7);
});

test('a trial that hangs blocks no other, and is the only one that a resumed search repeats', async () => {
  const [heard, again] = [[], []];
  const onTrial = ({ trial, best, calls }) => heard.push({ id: trial.id, y: trial.y, best: best.y, calls });
  let started = 0;
  const first = await run((x) => (started++ === 2 ? never() : after(20, bowl(x))), {
    maxCalls: 30,
    maxSeconds: 3,
    onTrial,
  });
  expect(first).toMatchObject({ calls: 29, reason: 'max-seconds' });

  const resume = throughJSON(first.state);
  const f = (x) => again.push(x) && bowl(x);
  const second = await run(f, { maxCalls: 32, resume, onTrial, ordered: undefined });
  expect(again).toEqual([2, 30, 31].map((id) => second.state.trials[id].x));
  expect(second.state.ordered).toBe(false);
  expect(heard.map(({ calls }) => calls - 1)).toEqual([...Array(32).keys()]);
  expect(new Set(heard.map(({ id }) => id)).size).toBe(32);
  expect(heard.at(-1).best).toBe(Math.min(...heard.map(({ y }) => y)));
});

test('an ordered search resumes unordered, and the other way round', async () => {
  for (const ordered of [true, false]) {
    const { state: resume } = await run(bowl, { ordered, maxCalls: 10 });
    const { state, calls } = await run(bowl, { ordered: !ordered, maxCalls: 12, resume });
    expect([state.ordered ?? true, calls, state.trials.slice(0, 10)]).toEqual([!ordered, 12, resume.trials]);
  }
});

test('after an exception no call starts, and earlier calls are reported before it is thrown', async () => {
  let [started, heard] = [0, 0];
  const f = (x) => (started++ === 7 ? Promise.reject(new Error('Broken')) : after(10 * started, bowl(x)));
  await expect(run(f, { maxCalls: 40, onTrial: () => void heard++ })).rejects.toThrow('Broken');
  expect([started, heard]).toEqual([8, 7]);
});

test('a signal keeps every finished trial', async () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort(), 55);
  let started = 0;
  const f = (x) => (started++ % 8 === 0 ? never() : after(50, bowl(x)));
  expect(await run(f, { signal: controller.signal })).toMatchObject({ calls: 7, reason: 'aborted' });
});

test('ask uses a result as soon as it is told', () => {
  const trialsOf = (more) => {
    const search = new GlobalSearch({ ...options, ...more });
    while (search.calls < 12) {
      const trial = search.ask();
      search.tell(trial, bowl(trial.x));
    }
    return search.trials;
  };
  expect(trialsOf({})).toEqual(trialsOf({ concurrency: 1, ordered: true }));
});
