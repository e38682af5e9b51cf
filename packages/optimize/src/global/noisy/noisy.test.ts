import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '@golddigger/testing';
import { expect, test } from 'vitest';
import { findMaxGlobal, findMinGlobal } from '../find-global.js';
import { bowlAt, cube, throughJSON } from '../functions.fixture.js';
import { GlobalSearch } from '../global-search.js';

const bowl = bowlAt([0.3, -0.4]);
const options = { ...cube(2, -1, 1), noisy: true, maxCalls: 30 };
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const estimateOf = (evaluations, space = cube(1, 0, 1)) =>
  new GlobalSearch({ ...space, evaluations, noisy: true }).best;

function withNoise(f, deviation, seed = 1) {
  const { normal } = seededRandom(seed);
  return (x) => f(x) + deviation * normal();
}

test('y is within half a deviation of the truth on average, where the default is not', async () => {
  const biasOf = async (noisy) => {
    const errors = [];
    for (let seed = 1; seed <= 6; seed++) {
      const { x, y } = await findMinGlobal(withNoise(bowl, 0.2, seed), { ...options, seed, noisy });
      errors.push((y - bowl(x)) / 0.2);
    }
    return mean(errors);
  };
  expect(Math.abs(await biasOf(true))).toBeLessThan(0.5);
  expect(await biasOf(false)).toBeLessThan(-1);
});

test('values at one point give their mean, and about the standard error of a mean', () => {
  const values = [1, 2, 3, 4, 5, 2, 3, 4, 3, 3];
  const { y, standardError } = estimateOf(values.map((y) => ({ x: [0.5], y })));
  expect(y).toBeCloseTo(3, 1);
  expect(standardError).toBeCloseTo(Math.sqrt(12 / 9 / 10), 1);
});

test('one or two values cannot show the noise', () => {
  expect(estimateOf([{ x: [0], y: 1 }])).toMatchObject({ y: 1, standardError: Infinity });
  expect(estimateOf([0, 1].map((v) => ({ x: [v], y: v })))).toMatchObject({ y: 0, standardError: Infinity });
});

test.each([-30, 1e4])('one outlier of %d moves neither the answer nor its estimate', (outlier) => {
  const f = withNoise(([a]) => 10 * (a - 0.3) ** 2, 0.1);
  const evaluations = Array.from({ length: 41 }, (_, i) => ({
    x: [i / 40],
    y: i === 30 ? outlier : f([i / 40]),
  }));
  const { x, y } = estimateOf(evaluations);
  expect([Math.abs(x[0] - 0.3) < 0.08, Math.abs(y) < 0.15]).toEqual([true, true]);
});

test('every one of many trials counts', () => {
  const f = withNoise(([a]) => a, 1);
  const evaluations = Array.from({ length: 1200 }, (_, i) => ({ x: [i % 3], y: f([i % 3]) }));
  const { x, y, standardError } = estimateOf(evaluations, { ...cube(1, 0, 2), integer: true });
  expect([x, Math.abs(y) < 0.15]).toEqual([[0], true]);
  expect(standardError / Math.sqrt(1 / 400)).toBeCloseTo(1, 0);
});

test('without noise it still finds many digits, and y is exact', async () => {
  const { x, y, standardError } = await findMinGlobal(bowl, { ...options, maxCalls: 40 });
  expect([y, standardError]).toEqual([bowl(x), 0]);
  expect(y).toBeLessThan(1e-8);
});

test('it repeats a few choices until the best stands out', async () => {
  const f = withNoise(([choice]) => [1, 0, 0.7, 3][choice], 0.5);
  const { x, reason, state } = await findMinGlobal(f, { ...options, ...cube(1, 0, 3), categorical: true });
  expect([x, reason]).toEqual([[1], 'max-calls']);
  expect(state.trials.filter((trial) => trial.x[0] === 1).length).toBeGreaterThan(10);
});

test('it maximizes over several functions, with log and integer variables and a region that fails', async () => {
  const peak = ([rate, layers]) =>
    layers > 8 ? NaN : 2 - (Math.log10(rate) + 4) ** 2 / 4 - (layers - 3) ** 2 / 9;
  const functions = [
    { f: withNoise(() => 0, 0.3), ...cube(1, 1, 1) },
    {
      f: withNoise(peak, 0.1),
      lower: [1e-6, 1],
      upper: [1, 12],
      logScale: [true, false],
      integer: [false, true],
    },
  ];
  const { x, y, functionIndex } = await findMaxGlobal(functions, { noisy: true, maxCalls: 50 });
  expect([functionIndex, peak(x) > 1.8, Math.abs(y - peak(x)) < 0.2]).toEqual([1, true, true]);
});

test('timing, a break and reading the best change nothing', async () => {
  const rough = (x) => bowl(x) + 0.1 * Math.sin(1e5 * (x[0] + 2 * x[1]));
  const { uniform } = seededRandom(1);
  const slow = (x) => sleep(4 * uniform(), rough(x));
  const more = { ...options, maxCalls: 20, concurrency: 3 };
  const controller = new AbortController();
  const onTrial = ({ calls }) => calls === 11 && controller.abort();
  const { state } = await findMinGlobal(slow, { ...more, signal: controller.signal, onTrial });
  const resumed = await findMinGlobal(slow, { ...more, noisy: undefined, resume: throughJSON(state) });
  expect(throughJSON(resumed)).toEqual(throughJSON(await findMinGlobal(rough, more)));
});

test('a default search can be resumed as a noisy one', async () => {
  const f = withNoise(bowl, 0.2);
  const first = await findMinGlobal(f, { ...options, noisy: false, maxCalls: 20 });
  const second = await findMinGlobal(f, { ...options, maxCalls: 25, resume: first.state });
  expect(first).not.toHaveProperty('standardError');
  expect(second.standardError).toBeGreaterThan(0.02);
  expect(second.y).toBeGreaterThan(first.y);
});

test.each(['noisy', 'ordered'])('%s must be true or false', async (name) => {
  await expect(findMinGlobal(bowl, { ...options, [name]: 'no' })).rejects.toThrow(
    `${name} must be true or false`,
  );
});
