import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '@golddigger/testing';
import { describe, expect, test } from 'vitest';
import { findMaxGlobal, findMinGlobal } from './find-global.js';
import { bowlAt, branin, cube, throughJSON } from './functions.fixture.js';

const { f, box } = branin;
const never = () => new Promise(() => {});

/** Branin's function, answering after random delays. */
function delayed(seed) {
  const { uniform } = seededRandom(seed);
  const counts = { now: 0, most: 0, finished: 0 };
  const objective = async (x) => {
    counts.most = Math.max(counts.most, ++counts.now);
    await sleep(8 * uniform());
    counts.now--;
    counts.finished++;
    return f(x);
  };
  return { objective, counts };
}

test('calls the function exactly maxCalls times, on copies, and returns the best of them', async () => {
  const seen = [];
  const spoiling = (x) => {
    seen.push(f(x));
    x.fill(NaN);
    return seen.at(-1);
  };
  const result = await findMinGlobal(spoiling, { ...box, maxCalls: 20 });
  expect(seen).toHaveLength(20);
  expect(result).toMatchObject({ y: Math.min(...seen), calls: 20, reason: 'max-calls' });
  expect(f(result.x)).toBe(result.y);
});

test('maximizing the negated function mirrors minimizing, earlier evaluations included', async () => {
  const known = [
    [3, 2],
    [-4, 9],
  ];
  const low = await findMinGlobal(f, {
    ...box,
    maxCalls: 20,
    evaluations: known.map((x) => ({ x, y: f(x) })),
  });
  const high = await findMaxGlobal((x) => -f(x), {
    ...box,
    maxCalls: 20,
    evaluations: known.map((x) => ({ x, y: -f(x) })),
  });
  expect(high).toMatchObject({ x: low.x, y: -low.y, calls: 20 });
});

test('an earlier evaluation can be the answer', async () => {
  const result = await findMaxGlobal(f, {
    ...box,
    maxCalls: 5,
    evaluations: [
      { x: [1, 1], y: 1e6 },
      { x: [2, 2], y: NaN },
    ],
  });
  expect(result).toMatchObject({ x: [1, 1], y: 1e6, calls: 5 });
});

test('searches several functions, and spends most on the best', async () => {
  const functions = [
    { f: (x) => 2 + bowlAt([1])(x), ...cube(1, -5, 5) },
    { f, ...box },
    { f: ([k]) => 1 + k, ...cube(1, 0, 2), integer: true },
  ];
  const { y, functionIndex, state } = await findMinGlobal(functions, { maxCalls: 80 });
  const calls = functions.map((_, i) => state.trials.filter((trial) => trial.functionIndex === i).length);
  expect(functionIndex).toBe(1);
  expect(y).toBeCloseTo(branin.minimum, 4);
  expect(calls[1]).toBeGreaterThan(calls[0]);
  expect(calls[2]).toBe(3);
});

describe('repeatability', () => {
  test('another seed gives other trials', async () => {
    const [a, b] = await Promise.all([1, 2].map((seed) => findMinGlobal(f, { ...box, maxCalls: 5, seed })));
    expect(a.state.trials).not.toEqual(b.state.trials);
  });

  test('trials in flight give the same search however long each takes', async () => {
    const options = { ...box, maxCalls: 60, concurrency: 4 };
    const { objective, counts } = delayed(1);
    const result = await findMinGlobal(objective, options);
    expect(counts.most).toBe(4);
    expect(result).toEqual(await findMinGlobal(f, options));
    expect(result.y).toBeCloseTo(branin.minimum, 3);
  });

  test.each([2, 9, 25])(
    'a search aborted at trial %i resumes to the same end, and repeats no finished trial',
    async (stop) => {
      const options = { ...box, maxCalls: 40, concurrency: 3, seed: 5 };
      const controller = new AbortController();
      const onTrial = ({ calls }) => calls === stop && controller.abort();
      const first = await findMinGlobal(delayed(stop).objective, {
        ...options,
        signal: controller.signal,
        onTrial,
      });
      const { objective, counts } = delayed(0);
      const second = await findMinGlobal(objective, { ...options, resume: throughJSON(first.state) });
      expect(first.reason).toBe('aborted');
      expect(first.calls + counts.finished).toBe(40);
      expect(throughJSON(second)).toEqual(throughJSON(await findMinGlobal(f, options)));
    },
  );

  test('a finished search can be extended, but not as another search', async () => {
    const { state: resume } = await findMinGlobal(f, { ...box, maxCalls: 10, concurrency: 2, seed: 3 });
    const longer = await findMinGlobal(f, { ...box, maxCalls: 25, concurrency: 2, seed: 3 });
    expect(await findMinGlobal(f, { ...box, maxCalls: 25, resume })).toEqual(longer);
    await expect(findMaxGlobal(f, { ...box, maxCalls: 25, resume })).rejects.toThrow(/another goal/);
    await expect(findMinGlobal(f, { ...box, maxCalls: 25, seed: 4, resume })).rejects.toThrow(/another seed/);
    await expect(findMinGlobal(f, { ...cube(2, -9, 20), maxCalls: 25, resume })).rejects.toThrow(
      /other variables/,
    );
  });
});

describe('stopping early', () => {
  test('a callback hears the trials in order, and its stop lets those in flight finish', async () => {
    const heard = [];
    const onTrial = ({ calls }) => heard.push(calls) === 5;
    const result = await findMinGlobal(delayed(2).objective, { ...box, concurrency: 3, onTrial });
    expect(heard).toEqual([1, 2, 3, 4, 5, 6, 7]);
    expect(result).toMatchObject({ calls: 7, reason: 'callback' });
  });

  test('a time limit and a signal do not wait for a trial that hangs', async () => {
    const hangsAfterOne =
      (calls = 0) =>
      (x) =>
        calls++ === 0 ? f(x) : never();
    expect(await findMinGlobal(hangsAfterOne(), { ...box, maxSeconds: 0.02 })).toMatchObject({
      calls: 1,
      reason: 'max-seconds',
    });
    const signal = AbortSignal.timeout(20);
    expect(await findMinGlobal(hangsAfterOne(), { ...box, signal })).toMatchObject({
      calls: 1,
      reason: 'aborted',
    });
  });

  test('a time limit waits for the first result', async () => {
    const slow = (x) => sleep(30, f(x));
    expect(await findMinGlobal(slow, { ...box, maxSeconds: 0.001 })).toMatchObject({
      calls: 1,
      reason: 'max-seconds',
    });
  });

  test("a timer's signal stops even a synchronous function", async () => {
    expect((await findMinGlobal(f, { ...box, signal: AbortSignal.timeout(10) })).reason).toBe('aborted');
  });

  test('a signal before any result rejects with its reason', async () => {
    await expect(findMinGlobal(f, { ...box, signal: AbortSignal.abort(new Error('Stop')) })).rejects.toThrow(
      'Stop',
    );
  });
});

describe('failures', () => {
  test.each([NaN, Infinity, -Infinity])('%s is a failed trial, and the search goes on', async (bad) => {
    const { y, calls, state } = await findMinGlobal((x) => (x[0] < 5 ? bad : f(x)), { ...box, maxCalls: 60 });
    expect(calls).toBe(60);
    expect(y).toBeCloseTo(branin.minimum, 3);
    expect(state.trials[0]).toMatchObject({ status: 'failed', y: null });
  });

  test('rejects if every trial fails, if the function throws, or if it returns no number', async () => {
    const options = { ...box, maxCalls: 12, concurrency: 3 };
    await expect(findMinGlobal(() => NaN, options)).rejects.toThrow(/all 12 trials failed/);
    await expect(findMinGlobal(() => Promise.reject(new Error('Broken')), options)).rejects.toThrow('Broken');
    await expect(findMinGlobal(() => '3', options)).rejects.toThrow('must return a number, but gave "3"');
  });

  test.each([
    [{ maxCalls: 0 }, /maxCalls must be/],
    [{ maxCalls: undefined }, /never end/],
    [{ maxSeconds: -1 }, /maxSeconds must be/],
    [{ concurrency: 1.5 }, /concurrency must be/],
    [{ seed: 0.5 }, /seed must be/],
    [{ maxcalls: 3 }, /Unknown option "maxcalls"/],
    [{ lower: undefined }, /lower must be an array/],
    [{ resume: {} }, /Expected a saved global search/],
  ])('refuses %o by name', async (options, message) => {
    await expect(findMinGlobal(f, { ...box, maxCalls: 5, ...options })).rejects.toThrow(message);
  });
});
