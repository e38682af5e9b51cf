import { seededRandom } from '@golddigger/testing';
import { expect, test } from 'vitest';
import { findMinGlobal } from './find-global.js';
import { bowlAt, branin, cube } from './functions.fixture.js';

const bowl = bowlAt([1, -2, 0.5]);

// Each minimum is 0, since each function is a sum of terms that vanish together, unless a source is named.
const problems = [
  [
    'a curved valley',
    ([a, b, c]) => 100 * (b - a * a) ** 2 + 100 * (c - b * b) ** 2 + (1 - a) ** 2 + (1 - b) ** 2,
    cube(3, -2, 2),
    150,
  ],
  [
    'a narrow slanted valley',
    ([a, b, c]) => 1e6 * (a + b - c) ** 2 + 1e3 * (a - b - 1) ** 2 + (c - 2) ** 2,
    cube(3, -5, 5),
    100,
  ],
  [
    'a funnel under ripples',
    (x) => x.reduce((sum, v) => sum + (v - 1.3) ** 2 + 3 - 3 * Math.cos(6 * (v - 1.3)), 0),
    cube(2, -6, 6),
    200,
  ],
  ['a sharp tip', (x) => Math.sqrt(bowl(x)), cube(3, -5, 5), 150],
  ['a cliff', (x) => bowl(x) + (x[0] > 1.1 ? 50 : 0), cube(3, -5, 5), 120],
  ['a huge penalty', (x) => (x[1] > -1 ? 1e300 : bowl(x)), cube(3, -5, 5), 150],
  ['a region that fails', (x) => (x[0] + x[2] > 2 ? NaN : bowl(x)), cube(3, -5, 5), 100],
  ['a minimum on two bounds', ([a, b, c]) => a + 3 * b + (c - 2 - a) ** 2, cube(3, 0, 5), 50],
  ['twelve variables', bowlAt([...Array(12).keys()]), cube(12, -5, 15), 120],
  ['Branin', (x) => branin.f(x) - branin.minimum, branin.box, 50],
];

test.each(problems)('solves %s', async (_, f, box, maxCalls) => {
  for (const seed of [1, 2]) {
    const { y } = await findMinGlobal(f, { ...box, seed, maxCalls, onTrial: ({ best }) => best?.y < 1e-4 });
    expect(y).toBeLessThan(1e-4);
  }
});

test('polishes a smooth minimum to ten digits', async () => {
  const { y } = await findMinGlobal(branin.f, { ...branin.box, maxCalls: 100 });
  expect(y).toBeCloseTo(branin.minimum, 10);
});

test('leaves a wide basin, where it was started, for a deeper and narrower one', async () => {
  const [wide, narrow] = [bowlAt([0, 0]), bowlAt([3.5, -3])];
  const f = (x) => Math.min(0.1 * wide(x), 2 * narrow(x) - 1);
  const evaluations = [{ x: [0, 0], y: 0 }];
  const { y } = await findMinGlobal(f, {
    ...cube(2, -5, 5),
    evaluations,
    maxCalls: 150,
    onTrial: ({ best }) => best.y < -0.9999,
  });
  expect(y).toBeCloseTo(-1, 3);
});

test.each([1e-200, 1e200])('is indifferent to a factor of %s on the values', async (factor) => {
  const { y } = await findMinGlobal((x) => factor * branin.f(x), { ...branin.box, maxCalls: 50 });
  expect(y / factor).toBeCloseTo(branin.minimum, 3);
});

test('ends within the noise of a noisy minimum', async () => {
  const { normal } = seededRandom(1);
  const { x } = await findMinGlobal((x) => bowl(x) + 0.05 * normal(), { ...cube(3, -5, 5), maxCalls: 80 });
  expect(bowl(x)).toBeLessThan(0.1);
});

test('spreads its trials over a flat function', async () => {
  const { state } = await findMinGlobal(() => 7, { ...cube(1, 0, 10), maxCalls: 30 });
  expect(new Set(state.trials.map(({ x }) => Math.min(Math.floor(x[0]), 9))).size).toBe(10);
});
