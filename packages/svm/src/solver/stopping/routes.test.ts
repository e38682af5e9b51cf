import { overlappingClasses } from '@golddigger/testing';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { CachedEvaluator } from '../../evaluation/cache/cached-evaluator.js';
import { GeneralEvaluator } from '../../evaluation/general-evaluator.js';
import { LinearEvaluator } from '../../evaluation/linear-evaluator.js';
import { SimdEvaluator } from '../../evaluation/simd-evaluator.js';
import { SparseEvaluator } from '../../evaluation/sparse/sparse-evaluator.js';
import { SparseLinearEvaluator } from '../../evaluation/sparse/sparse-linear-evaluator.js';
import { linear, polynomial, rbf, trainClassifier, trainNuSvc, trainSvc, trainSvr } from '../../index.js';
import { optimalityOf, wave } from '../../methods/regression/optimality.fixture.js';
import { betaOf, gapOf, sumsOf } from './gap.fixture.js';

afterEach(() => void vi.restoreAllMocks());

/** Returns the function that names what has updated gradients in rounds, and in which precision. */
function watchRounds() {
  const used = new Set();
  const kinds = [
    CachedEvaluator,
    GeneralEvaluator,
    LinearEvaluator,
    SimdEvaluator,
    SparseEvaluator,
    SparseLinearEvaluator,
  ];
  for (const { prototype } of kinds) {
    const { addSums } = prototype;
    vi.spyOn(prototype, 'addSums').mockImplementation(function (...given) {
      used.add(`${this.constructor.name} ${given[4]}`);
      return addSums.apply(this, given);
    });
  }
  return () => [...used].sort();
}

const custom = (kernel) => ({ compute: kernel.compute });
const dense = (row) => row;
const sparse = (row) => ({ indices: [0, 70, 300], values: row });
// Values of 1e-9 change no kernel value, but make the table wide.
const scattered = (row, at) => ({ indices: [0, 1, 2, 3 + at], values: [...row, 1e-9] });
// Columns that hold 1 throughout change no distance.
const wide = (row) => [...row, ...new Array(620).fill(1)];
const easy = { c: 1, epsilon: 0.3, threads: 1 };

// A small cache keeps no rows, so that few samples take the routes of many.
describe.each([
  ['direct steps', rbf(0.3), {}, dense, []],
  ['direct steps, then rounds', rbf(0.3), { c: 100, epsilon: 0.1 }, dense, ['CachedEvaluator Double']],
  ['direct steps on a sparse table', rbf(0.3), {}, sparse, []],
  ['members admitted in batches', rbf(0.3), {}, wide, []],
  ['batches, then rounds', rbf(0.3), { c: 100, epsilon: 0.1 }, wide, ['CachedEvaluator Double']],
  ['batches until the cache is full', rbf(3), { cacheBytes: 7e4, c: 5 }, wide, ['CachedEvaluator Double']],
  ['sparse rows from an index by column', linear(), { c: 0.02 }, sparse, []],
  ['sparse sweeps', rbf(0.3), { cacheBytes: 1 }, scattered, ['SparseEvaluator Double']],
  [
    'float32 on a narrow sparse table',
    rbf(0.3),
    { cacheBytes: 1 },
    sparse,
    ['SimdEvaluator Double', 'SimdEvaluator Single'],
  ],
  [
    'sparse sweeps of a polynomial',
    polynomial({ gamma: 0.2 }),
    { cacheBytes: 1 },
    scattered,
    ['SparseEvaluator Double'],
  ],
  [
    'float32 and an audit',
    rbf(0.3),
    { cacheBytes: 1 },
    dense,
    ['SimdEvaluator Double', 'SimdEvaluator Single'],
  ],
  ['float64 sweeps', polynomial({ gamma: 0.2 }), { cacheBytes: 1 }, dense, ['SimdEvaluator Double']],
  ['a folded linear kernel', linear(), { cacheBytes: 1 }, dense, ['LinearEvaluator Double']],
  [
    'a folded sparse linear kernel',
    linear(),
    { count: 1501, c: 0.02 },
    sparse,
    ['SparseLinearEvaluator Double'],
  ],
  ['a custom kernel', custom(rbf(0.3)), {}, dense, ['GeneralEvaluator Double']],
])('a fit by %s', (_, kernel, { count = 250, ...own }, form, route) => {
  const data = wave({ count, features: 3 });

  it('stops within the tolerance, which is 0.001 by default, and reports its true gap', async () => {
    const rounds = watchRounds();
    for (const tolerance of [0.03, undefined]) {
      const options = { ...easy, ...own, kernel, tolerance };
      const model = await trainSvr(data.rows.map(form), data.targets, options);
      const { gap } = optimalityOf(model, data, options);
      expect(model.fit.converged).toBe(true);
      expect(gap).toBeLessThanOrEqual(tolerance ?? 0.001);
      expect(model.fit.gap).toBeCloseTo(gap, 9);
    }
    expect(rounds()).toEqual(route);
  });

  it('does not claim to have converged when it is cut short at a few times the tolerance', async () => {
    const options = { ...easy, ...own, kernel, maxIterations: 40 };
    const fit = (tolerance) => trainSvr(data.rows.map(form), data.targets, { ...options, tolerance });
    const model = await fit((await fit(1e-9)).fit.gap / 3);
    expect(model.fit).toMatchObject({ converged: false, iterations: 40 });
    expect(model.fit.gap).toBeCloseTo(optimalityOf(model, data, options).gap, 9);
  });
});

// A working set that holds every sample aims a fifth inside the tolerance.
it.each([
  ['direct steps', rbf(0.3), 1],
  ['the steps on a working set', custom(rbf(0.3)), 0.8],
])('%s end at the first that meets their goal', async (_, kernel, share) => {
  const data = wave({ count: 60, features: 3 });
  const gapWith = async (limits) => {
    const model = await trainSvr(data.rows, data.targets, { ...easy, kernel, ...limits });
    return { ...model.fit, gap: optimalityOf(model, data, { ...easy, kernel }).gap };
  };
  for (const tolerance of [0.05, 0.01, 0.002]) {
    const { gap, iterations } = await gapWith({ tolerance });
    expect(gap).toBeLessThanOrEqual(share * tolerance);
    expect((await gapWith({ tolerance, maxIterations: iterations - 1 })).gap).toBeGreaterThan(
      share * tolerance,
    );
  }
});

describe.each([0.02, undefined])('at a tolerance of %s', (tolerance) => {
  const kernel = rbf(0.2);
  const { rows, labels } = overlappingClasses({ count: 150, features: 3 });
  const dualOf = (targets, bound) => ({
    targets,
    lower: targets.map((sign) => Math.min(0, sign * bound)),
    upper: targets.map((sign) => Math.max(0, sign * bound)),
  });

  it('a classifier stops within it', async () => {
    const model = await trainSvc(rows, labels, { kernel, c: 2, tolerance });
    const beta = betaOf(model, rows.length);
    const gap = gapOf(dualOf(labels, 2), beta, sumsOf(kernel, rows, beta));
    expect(gap).toBeLessThanOrEqual(tolerance ?? 0.001);
    expect(model.fit.gap).toBeCloseTo(gap, 9);
  });

  it('so does a pair of classes among several', async () => {
    const third = rows.slice(0, 20).map((row) => row.map((value) => value + 5));
    const model = await trainClassifier([...rows, ...third], [...labels, ...third.map(() => 2)], {
      kernel,
      c: 2,
      tolerance,
    });
    const beta = betaOf(model.pairs[0].model, rows.length);
    expect(gapOf(dualOf(labels, 2), beta, sumsOf(kernel, rows, beta))).toBeLessThanOrEqual(
      tolerance ?? 0.001,
    );
  });

  it.each([0.4, 0.7])(
    'so does each class of nu-SVC with a nu of %d, in units of its decision value',
    async (nu) => {
      const model = await trainNuSvc(rows, labels, { kernel, nu, tolerance });
      const beta = betaOf(model, rows.length);
      const dual = dualOf(labels, Math.max(...beta.map(Math.abs)));
      const sums = sumsOf(kernel, rows, beta);
      const gaps = [-1, 1].map((sign) =>
        gapOf(
          dual,
          beta,
          sums,
          [...labels.keys()].filter((row) => labels[row] === sign),
        ),
      );
      expect(model.fit.converged).toBe(true);
      expect(Math.max(...gaps)).toBeLessThanOrEqual(tolerance ?? 0.001);
      expect(model.fit.gap).toBeCloseTo(Math.max(...gaps), 7);
    },
  );
});
