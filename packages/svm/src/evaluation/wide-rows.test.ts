import { seededRandom } from '@golddigger/testing';
import { describe, expect, it } from 'vitest';
import { polynomial, rbf, trainClassifier, trainSvr } from '../index.js';
import { toAnyTable } from '../input/any-table.js';
import { allIndices, toTable } from '../input/table.js';
import { runAtOnce } from '../runtime/steps.js';
import { withPool } from '../runtime/with-pool.js';
import { betaOf, gapOf } from '../solver/stopping/gap.fixture.js';
import { kernelSums } from './evaluator.js';
import { planFor } from './plan.js';
import { SimdEvaluator } from './simd-evaluator.js';

/** Synthetic classes of unequal sizes, in which `share` of the values are not 0. */
function wideClasses(count, features, share, seed) {
  const { uniform, normal } = seededRandom(seed);
  const labels = Array.from({ length: count }, () => Math.floor(3 * uniform() ** 1.3));
  const rows = labels.map((label) =>
    Array.from({ length: features }, (_, k) => (uniform() < share ? normal() + (k % 3 === label) / 2 : 0)),
  );
  return { rows, labels };
}

describe.each([1, 0.2, 0.04])('on wide rows with a share %d of nonzeros', (share) => {
  const { rows, labels } = wideClasses(330, 701, share, 5);
  const kernel = rbf(1 / (701 * share));
  const matrix = rows.map((row) => rows.map((other) => kernel.compute(row, other)));

  it.each([undefined, 1e5, 1])(
    'every pair is within its tolerance, in a cache of %s bytes',
    async (cacheBytes) => {
      const model = await trainClassifier(rows, labels, { kernel, c: 3, cacheBytes, threads: 1 });
      const decisions = model.decisionValuesBatch(rows);
      model.pairs.forEach(({ classes, model: machine }, pair) => {
        const targets = labels.map((label) => (label === classes[1]) - (label === classes[0]));
        const dual = {
          targets,
          lower: targets.map((t) => Math.min(0, 3 * t)),
          upper: targets.map((t) => Math.max(0, 3 * t)),
        };
        const beta = betaOf(machine, rows.length);
        const sums = matrix.map((values) => values.reduce((sum, value, at) => sum + value * beta[at], 0));
        expect(gapOf(dual, beta, sums)).toBeLessThanOrEqual(0.001);
        expect(
          Math.max(...sums.map((sum, row) => Math.abs(sum + machine.bias - decisions[row][pair]))),
        ).toBeLessThan(1e-10);
      });
    },
  );
});

it('keeps its support vectors whole when the next fit reuses memory', async () => {
  for (const epsilon of [0, 1.2]) {
    const { rows, labels } = wideClasses(120, 70, 1, 6);
    const model = await trainSvr(
      rows,
      labels.map((label, row) => label + rows[row][0]),
      { kernel: rbf(0.01), epsilon },
    );
    await trainSvr(wideClasses(120, 70, 1, 7).rows, labels, { kernel: rbf(0.01) });
    expect(model.supportIndices.length > 60).toBe(epsilon === 0);
    expect(model.supportVectors).toEqual(model.supportIndices.map((row) => rows[row]));
  }
});

it('counts the samples that have no kernel row yet in the gap', async () => {
  const { rows, labels } = wideClasses(330, 701, 1, 5);
  const targets = labels.map((label) => label / 1000);
  const kernel = rbf(1 / 701);
  const model = await trainSvr(rows, targets, { kernel, epsilon: 0, maxIterations: 0 });
  expect(model.fit.converged).toBe(false);
  expect(model.fit.gap).toBeCloseTo(0.002, 12);
});

it.each([
  [rbf(0.002), 'Single'],
  [polynomial({ gamma: 0.002 }), 'Double'],
])('sums %j to the same bits however little of the panel stays packed', async (kernel, precision) => {
  const table = toTable(wideClasses(700, 520, 1, 8).rows);
  const members = allIndices(700).filter((row) => row % 7 > 0);
  const [targets, sources, weights] = [allIndices(600), Int32Array.of(5, 599), Float64Array.of(2, -1)];
  const sumsWith = (panelBytes) =>
    withPool(async ({ workspace, scheduler }) => {
      const evaluator = new SimdEvaluator(kernel, table, workspace, scheduler, { members, panelBytes });
      expect(evaluator.prepareFastest()).toBe(precision);
      const totals = { values: workspace.allocate(608 * 8), errors: workspace.allocate(608 * 8) };
      workspace.doubles(totals.values, 2 * 608).fill(0);
      runAtOnce(evaluator.addSums(totals, targets, sources, weights, precision));
      const sums = [totals.values, totals.errors].map((at) => workspace.doubles(at, 600).slice());
      // The same targets in the other precision need packing again.
      const exact = runAtOnce(kernelSums(evaluator, workspace, 600)(targets, sources, weights));
      return [...sums, exact.slice()];
    });
  const whole = await sumsWith(Infinity);
  const row = (at) => table.values.subarray(members[at] * 520, (members[at] + 1) * 520);
  const expected = 2 * kernel.compute(row(590), row(5)) - kernel.compute(row(590), row(599));
  expect(whole[0][590]).toBeCloseTo(expected, 5);
  expect(whole[2][590]).toBeCloseTo(expected, 12);
  for (const bytes of [0, 2e5]) expect(await sumsWith(bytes)).toEqual(whole);
});

it.each([
  [0, false],
  [1, true],
  [3000, false],
])('keeps the kernel rows of 6,000 wide sparse rows, of which %d lie far out: %s', (far, isKept) => {
  const rows = Array.from({ length: 6000 }, (_, row) => ({
    indices: [row % 700],
    values: [row < far ? 1e3 : 1],
  }));
  const plan = planFor({ kernel: rbf(0.1), table: toAnyTable(rows), cacheBytes: 2 ** 27 }, [6000]);
  expect(plan.mostKept === 6000).toBe(isKept);
});

it('plans for no more than cacheBytes, besides two small panels', () => {
  const { uniform } = seededRandom(9);
  for (let trial = 0; trial < 60; trial++) {
    const features = Math.ceil(1600 * uniform());
    const sizes = Array.from({ length: 1 + (trial % 5) }, () => Math.ceil(2e4 * uniform() ** 2));
    const count = sizes.reduce((sum, size) => sum + size);
    // The plan reads only a sample of the rows, so they need not all be there.
    const table = { values: new Float64Array(features), count, features };
    const cacheBytes = 2 ** (20 + 10 * uniform());
    const plan = planFor({ kernel: rbf(1), table, cacheBytes }, sizes);
    const largest = sizes
      .toSorted((a, b) => b - a)
      .slice(0, 2)
      .reduce((sum, size) => sum + size);
    const kept = plan.mostKept > 0 ? plan.packing.bytes + plan.rowBytes + plan.sharedBytes : 0;
    expect(kept + (plan.mostKept < largest ? plan.panelBytes : 0)).toBeLessThanOrEqual(cacheBytes + 2 ** 24);
  }
});
