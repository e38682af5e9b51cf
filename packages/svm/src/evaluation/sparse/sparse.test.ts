import { seededRandom } from '@golddigger/testing';
import { describe, expect, it } from 'vitest';
import * as svm from '../../index.js';
import { largestDifference } from '../../methods/classification/differences.fixture.js';
import { optimalityOf } from '../../methods/regression/optimality.fixture.js';

const { denseRows, linear, modelFromJSON, polynomial, rbf, sigmoid, trainClassifier, trainSvr } = svm;
const viaText = (model) => modelFromJSON(JSON.parse(JSON.stringify(model)));

/** Synthetic documents of up to six words, some of none. Early columns are the most common. */
function documents(count, columns, seed = 1) {
  const { uniform, normal } = seededRandom(seed);
  const rows = Array.from({ length: count }, (_, row) => {
    const words = Array.from({ length: row % 7 }, () => Math.floor(columns * uniform() ** 3));
    const indices = [...new Set(words)].sort((a, b) => a - b);
    return { indices, values: indices.map(() => 0.2 + uniform()) };
  });
  const targets = rows.map(({ indices }) =>
    indices.reduce((sum, index) => sum + Math.sin(index), 0.1 * normal()),
  );
  return { rows, targets, labels: targets.map((target) => Math.min(2, Math.max(-1, Math.round(target)))) };
}

/** From the definition, on dense rows. */
function byDefinition(model, kernel, training, queries, columns) {
  const vectors = denseRows(
    model.supportIndices.map((row) => training[row]),
    { columns },
  );
  return denseRows(queries, { columns }).map((query) =>
    vectors.reduce(
      (sum, vector, at) => sum + model.coefficients[at] * kernel.compute(vector, query),
      model.bias,
    ),
  );
}

describe.each([rbf(0.5), linear(), polynomial({ gamma: 0.3, offset: 1 }), sigmoid({ gamma: 0.1 })])(
  'the $name kernel',
  (kernel) => {
    const options = { kernel, c: 1, epsilon: 0.1, tolerance: 1e-6 };

    // Rows of 8 columns are dense enough to be held so.
    it.each([8, 150])(
      'is optimal on sparse rows of %i columns, and takes columns that it never saw',
      async (columns) => {
        const { rows, targets } = documents(150, columns);
        const model = await trainSvr(rows, targets, options);
        const truth = optimalityOf(model, { rows: denseRows(rows), targets }, options);
        expect(Math.max(truth.gap, truth.biasError)).toBeLessThan(1.01e-6);

        const queries = documents(30, 2 * columns, 2).rows;
        const expected = byDefinition(model, kernel, rows, queries, 2 * columns);
        const batch = model.predictBatch(queries);
        expect(largestDifference(batch, expected)).toBeLessThan(1e-11);
        expect(
          largestDifference(
            queries.map((query) => model.predict(query)),
            expected,
          ),
        ).toBeLessThan(1e-11);
        expect(model.predictBatch(denseRows(queries, { columns: 2 * columns }))).toEqual(batch);
        expect(viaText(model).predictBatch(queries)).toEqual(batch);
      },
    );

    it('classifies as the same kernel does when it is called on dense rows', async () => {
      const { rows, labels } = documents(90, 120);
      const settings = { tolerance: 1e-9, probabilities: true };
      const model = await trainClassifier(rows, labels, { kernel, ...settings });
      const called = await trainClassifier(rows, labels, {
        kernel: { compute: kernel.compute },
        ...settings,
      });
      expect(model.fit.objective / called.fit.objective).toBeCloseTo(1, 8);
      const flat = (classifier) => classifier.probabilitiesBatch(rows).flatMap((row) => [...row]);
      expect(largestDifference(flat(model), flat(called))).toBeLessThan(1e-4);
      expect(flat(viaText(model))).toEqual(flat(model));
    });
  },
);

it('is optimal on more sparse rows than it keeps kernel rows for', async () => {
  const { rows, targets } = documents(1600, 60);
  const options = { kernel: linear(), c: 0.1, epsilon: 0.3, tolerance: 1e-5 };
  const model = await trainSvr(rows, targets, options);
  const truth = optimalityOf(model, { rows: denseRows(rows), targets }, options);
  expect(Math.max(truth.gap, truth.biasError)).toBeLessThan(1.01e-5);
});

it('finds the same model when columns lie millions apart, and stores only the nonzeros', async () => {
  const { rows, targets } = documents(200, 150);
  const spread = rows.map(({ indices, values }) => ({
    indices: indices.map((index) => index * 2 ** 18),
    values,
  }));
  for (const kernel of [rbf(0.5), linear()]) {
    const [near, far] = [
      await trainSvr(rows, targets, { kernel }),
      await trainSvr(spread, targets, { kernel }),
    ];
    expect(far.predictBatch(spread)).toEqual(near.predictBatch(rows));
    expect(far.toJSON().sparseVectors).toEqual(far.supportIndices.map((row) => spread[row]));
  }
});

it('gives the bias for a query whose products overflow', async () => {
  const { rows, targets } = documents(100, 150);
  const model = await trainSvr(rows, targets, { kernel: rbf(1) });
  expect(model.predictBatch([{ indices: [0, 1], values: [1.7e308, -1.7e308] }])[0]).toBe(model.bias);
});

it('keeps the digits of a column far from the origin', async () => {
  const { rows, targets } = documents(100, 150);
  const far = rows.map(({ indices, values }) => ({ indices: [...indices, 150], values: [...values, 1e9] }));
  const options = { kernel: rbf(0.5), tolerance: 1e-9 };
  const expected = (await trainSvr(rows, targets, options)).predictBatch(rows);
  expect(largestDifference((await trainSvr(far, targets, options)).predictBatch(far), expected)).toBeLessThan(
    1e-7,
  );
});

it('gives dense rows of mostly zeros the same machine, and dense JSON', async () => {
  const { rows, targets } = documents(120, 150);
  const signs = targets.map((target) => (target > 0 ? 1 : -1));
  const dense = denseRows(rows);
  for (const train of [svm.trainSvc, svm.trainNuSvc]) {
    const [fromSparse, fromDense] = [
      await train(rows, signs, { kernel: rbf(1) }),
      await train(dense, signs, { kernel: rbf(1) }),
    ];
    expect(fromDense.predictBatch(rows)).toEqual(fromSparse.predictBatch(dense));
    expect(fromDense.toJSON().supportVectors).toEqual(fromSparse.supportVectors);
  }
});

it.each([
  [{ indices: [1, 1], values: [1, 2] }, /index 1 after 1/],
  [{ indices: [-1], values: [1] }, /whole numbers from 0/],
  [{ indices: [0.5], values: [1] }, /whole numbers from 0/],
  [{ indices: [3], values: [1] }, /index 3, and there are 3 columns/],
  [{ indices: [0], values: [NaN] }, /column 0 must be a finite number/],
  [{ indices: [0], values: [] }, /1 indices and 0 values/],
  [{ indices: [0] }, /needs arrays of indices and values/],
  [{ indices: [0], values: [1], columns: 4 }, /4 columns where 3 are expected/],
  [[1, 2], /2 columns where 3 are expected/],
])('refuses %j beside a row that states 3 columns', async (bad, cause) => {
  const good = { indices: [2], values: [1], columns: 3 };
  await expect(trainSvr([good, bad], [0, 1], { kernel: linear() })).rejects.toThrow(/^In rows, row 1/);
  const model = viaText(await trainSvr([good, [1, 0, 0]], [0, 1], { kernel: linear() }));
  expect(() => model.predict(bad)).toThrow(cause);
});

it('refuses an absurd index, and says which methods need dense rows', async () => {
  await expect(trainSvr([{ indices: [2e9], values: [1] }], [0], { kernel: linear() })).rejects.toThrow(
    /50 million/,
  );
  const { rows, targets } = documents(10, 20);
  await expect(svm.trainKrls(rows, targets, { kernel: linear() })).rejects.toThrow(
    /only dense rows.*denseRows/,
  );
  expect(() => svm.fitNormalizer(rows)).toThrow(/only dense rows/);
});

it('fits mostly zero rows with the linear kernel alike when one column is far from the origin', async () => {
  const { rows, targets } = documents(120, 60);
  const [near, far] = [0, 1e6].map((offset) =>
    denseRows(rows).map((row, index) => [offset + Math.sin(index), ...row]),
  );
  const options = { kernel: linear(), tolerance: 1e-6 };
  const [expected, model] = [await trainSvr(near, targets, options), await trainSvr(far, targets, options)];
  expect(model.fit.converged).toBe(true);
  expect(model.fit.objective).toBeCloseTo(expected.fit.objective, 5);
  expect(largestDifference(model.predictBatch(far), expected.predictBatch(near))).toBeLessThan(0.02);
});

it('predicts a batch with a value that overflows once it is scaled', async () => {
  const { rows, targets } = documents(100, 150);
  const model = await trainSvr(rows, targets, { kernel: sigmoid({ gamma: 4 }) });
  const query = { indices: [0], values: [1e308] };
  const vectors = denseRows(model.supportIndices.map((row) => rows[row]));
  const expected = vectors.reduce(
    (sum, [first], at) => sum + Math.sign(first) * model.coefficients[at],
    model.bias,
  );
  expect(model.predictBatch([query])[0]).toBeCloseTo(expected, 10);
});
