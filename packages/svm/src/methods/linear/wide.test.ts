import { availableParallelism } from 'node:os';
import { seededRandom } from '@golddigger/testing';
import { describe, expect, it, vi } from 'vitest';
import { trainLinearClassifier, trainLinearSvr } from '../../index.js';

/** Like images: a large mean and a few shared patterns, in which the classes differ a little. */
function images(count, columns, density) {
  const { normal, uniform } = seededRandom(1);
  const patterns = Array.from({ length: 5 }, () => Array.from({ length: columns }, normal));
  const labels = Array.from({ length: count }, (_, row) => row % 3);
  const rows = labels.map((label) => {
    const shares = patterns.map((_, k) => (normal() + Number(k === label)) / 4);
    return Array.from({ length: columns }, (_, column) =>
      column < density * columns
        ? patterns.reduce((sum, pattern, k) => sum + shares[k] * pattern[column], 1 + uniform() / 2)
        : 0,
    );
  });
  return { rows, labels };
}

const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);

function sparse(row) {
  const indices = [...row.keys()].filter((column) => row[column] !== 0);
  return { indices, values: indices.map((column) => row[column]), columns: row.length };
}

describe.each([
  ['dense', images(240, 160, 1)],
  ['a quarter full', images(240, 640, 0.25)],
])('on image-like rows that are %s', (_, { rows, labels }) => {
  it.each(['squared-hinge', 'hinge'] as const)(
    'machines that descend together reach the least %s in few passes',
    async (loss) => {
      const { weights, biases, fit } = await trainLinearClassifier(rows, labels, { loss });
      let [objective, least] = [0, 0];
      for (const [machine, w] of weights.entries()) {
        const signs = labels.map((label) => (label === machine ? 1 : -1));
        objective += (dot(w, w) + biases[machine] ** 2) / 2;
        rows.forEach((row, at) => {
          objective +=
            Math.max(0, 1 - signs[at] * (dot(row, w) + biases[machine])) ** (loss === 'hinge' ? 1 : 2);
        });
        least += (await trainLinearClassifier(rows, signs, { loss, tolerance: 1e-8 })).fit.objective;
      }
      expect(fit.converged).toBe(true);
      expect(fit.objective / objective).toBeCloseTo(1, 9);
      expect(1 - least / objective).toBeLessThanOrEqual(fit.gap);
      // Without damping, the hinge takes over 1,000.
      expect(fit.iterations).toBeLessThan(400);
    },
  );

  it('rows are copied at once in any form, even by fits that must wait their turn', async () => {
    const expected = (await trainLinearSvr(rows, labels, { tolerance: 0.1 })).toJSON();
    const forms = [(row) => [...row], (row) => Float64Array.from(row), sparse];
    const fits = Array.from({ length: 2 * availableParallelism() + 3 }, (_, turn) => {
      const own = rows.map(forms[turn % 3]);
      const fit = trainLinearSvr(own, labels, { tolerance: 0.1 });
      for (const row of own) ('indices' in row ? row.values : row).fill(NaN);
      return fit;
    });
    for (const model of await Promise.all(fits)) expect(model.toJSON()).toEqual(expected);
  });

  it('a batch gives each row its own values to the bit, and names a bad one', async () => {
    const model = await trainLinearClassifier(rows, labels, { tolerance: 0.1 });
    const some = rows.slice(1);
    for (const form of [(row) => row, (row) => Float32Array.from(row), sparse]) {
      const given = some.map(form);
      expect(model.decisionValuesBatch(given)).toEqual(given.map((row) => model.decisionValues(row)));
      expect([...model.predictBatch(given)]).toEqual(given.map((row) => model.predict(row)));
    }
    const spoilt = (value) => rows[0].with(159, value);
    for (const bad of [
      spoilt('1'),
      spoilt(null),
      Float64Array.from(spoilt(NaN)),
      Float32Array.from(spoilt(1e99)),
    ]) {
      expect(() => model.predictBatch(some.with(238, bad))).toThrow(/row 238, column 159 must be a finite/);
      await expect(trainLinearSvr(rows.with(238, bad), labels)).rejects.toThrow(/row 238, column 159/);
    }
    expect(() => model.predictBatch(some.with(5, [1]))).toThrow(/row 5 has 1 columns/);
  });
});

it('holds sparse rows that are far longer than a sample of them', async () => {
  // Row 1 is not among those sampled. It alone has these columns, and is fitted exactly by the shortest weights.
  const rows = Array.from({ length: 500 }, (_, row) => Array(2000).fill(Number(row === 1)));
  const targets = rows.map(([first]) => 2000 * first);
  const { weights } = await trainLinearSvr(rows, targets, { epsilon: 0, biasScale: 0, tolerance: 1e-9 });
  expect(weights).toEqual(weights.map(() => expect.closeTo(1, 4)));
});

it('advises on a column that is far from 0, among mostly zeros', async () => {
  const rows = Array.from({ length: 200 }, (_, row) => ({ indices: [row % 30, 30], values: [1, 1e6 + row] }));
  const { fit } = await trainLinearSvr(
    rows,
    rows.map((_, row) => Math.sin(row)),
  );
  expect(fit.advice).toMatch(/Column 30 runs from 1000000 to 1000200, far from 0/);
});

it("converges on columns far from 0, where line searches cut many of Newton's steps short", async () => {
  const { normal } = seededRandom(2);
  const rows = Array.from({ length: 100 }, () => Array.from({ length: 100 }, () => 1e4 + normal()));
  expect((await trainLinearSvr(rows, rows.map(normal), { c: 100 })).fit.converged).toBe(true);
});

it.each([1, 2, 3, 4, 5, 6])(
  'converges where the rounding of a margin costs more than the objective: seed %i',
  async (seed) => {
    const { normal } = seededRandom(seed);
    const rows = Array.from({ length: 20 }, () => Array.from({ length: 60 }, () => 1e7 * normal()));
    const signs = rows.map((_, row) => (row % 2) * 2 - 1);
    const {
      weights: [w],
      fit,
    } = await trainLinearClassifier(rows, signs, { loss: 'hinge', c: 100, biasScale: 0 });
    const losses = rows.reduce((sum, row, at) => sum + Math.max(0, 1 - signs[at] * dot(row, w)), 0);
    expect(fit.converged).toBe(true);
    expect((dot(w, w) / 2 + 100 * losses) / fit.objective).toBeCloseTo(1, 6);
  },
);

it.each([1, 2, 3])('converges where rounding blurs the factor of the Hessian: seed %i', async (seed) => {
  const { normal } = seededRandom(seed);
  const rows = Array.from({ length: 300 }, () => {
    const shared = normal();
    return Array.from({ length: 40 }, (_, column) => 1e6 * (1 + column * shared) + normal());
  });
  expect((await trainLinearSvr(rows, rows.map(normal))).fit.converged).toBe(true);
});

it('predicts a batch where WebAssembly is forbidden', async () => {
  const { rows, labels } = images(240, 160, 1);
  const model = await trainLinearClassifier(rows, labels, { tolerance: 0.1 });
  // Fresh modules have no pool to use again.
  vi.resetModules();
  const { modelFromJSON } = await import('../../index.js');
  vi.stubGlobal('WebAssembly', undefined);
  try {
    expect(modelFromJSON(model.toJSON()).predictBatch(rows)).toEqual(model.predictBatch(rows));
  } finally {
    vi.unstubAllGlobals();
  }
});

it('converges where the smoothing must narrow many times before the objective falls', async () => {
  const { normal } = seededRandom(1);
  const rows = Array.from({ length: 20 }, () =>
    [1e3, 1e4, 1e5, 1e6, 1e7].map((scale) => scale * (1000 + normal())),
  );
  const sampleWeights = rows.map((_, row) => [0.001, 1, 50][row % 3]);
  const { fit } = await trainLinearClassifier(rows, [...rows.keys()], { loss: 'hinge', sampleWeights });
  expect(fit.converged).toBe(true);
});
