// What every machine on the solver promises alike.
import { Matrix } from 'ml-matrix';
import { describe, expect, expectTypeOf, it } from 'vitest';
import * as svm from '../index.js';
import { gram, rmse, samples } from './samples.fixture.js';

const { rows, targets, labels } = samples(60, 1, 0.4);
const queries = samples(15, 2).rows;
const kernel = svm.rbf(0.5);
const tight = { kernel, tolerance: 1e-8 };
const sparse = (dense) => dense.map((values) => ({ indices: [0, 1], values }));
const valuesOf = (model, given) =>
  model.decisionValuesBatch?.(given).map(([value]) => value) ?? model.predictBatch(given);

describe.each([
  ['trainSvr', svm.trainSvr, targets],
  ['trainNuSvr', svm.trainNuSvr, targets],
  ['trainSvc', svm.trainSvc, labels],
  ['trainNuSvc', svm.trainNuSvc, labels],
  ['trainClassifier', svm.trainClassifier, labels],
  ['trainClassifier with nu', (x, y, options?) => svm.trainClassifier(x, y, { nu: 0.5, ...options }), labels],
  ['trainOneClass', (x, _y, options?) => svm.trainOneClass(x, options), labels],
] as [string, (x, y, options?) => Promise<svm.AnyModel>, number[]][])('%s', (_name, train, given) => {
  const expectSame = (a, b) => expect(rmse(a, b)).toBeLessThan(1e-5);
  const usual = async () => valuesOf(await train(rows, given, tight), queries);

  it('without options uses RBF with 1 / (columns · variance)', async () => {
    const variance = new Matrix([rows.flat()]).variance('row', { unbiased: false })[0];
    expect((await train(rows, given)).toJSON()).toMatchObject({
      kernel: { name: 'rbf', gamma: expect.closeTo(1 / (2 * variance), 12) },
    });
  });

  it('learns the same from sparse rows, an ml-matrix and a precomputed kernel', async () => {
    const expected = await usual();
    expectSame(valuesOf(await train(sparse(rows), given, tight), sparse(queries)), expected);
    expectSame(valuesOf(await train(new Matrix(rows), given, tight), new Matrix(queries)), expected);
    const model = await train(gram(kernel, rows), given, { ...tight, kernel: svm.precomputed() });
    expectSame(valuesOf(svm.modelFromJSON(model.toJSON()), gram(kernel, queries, rows)), expected);
    expect(() => model.predict(queries[0])).toThrow(/2 columns where 60 are expected/);
  });

  it("predicts the same with an offset kernel, and after LIBSVM's text", async () => {
    const model = await train(rows, given, { ...tight, kernel: svm.offsetKernel(kernel, 2) });
    expectSame(valuesOf(model, queries), await usual());
    expectSame(valuesOf(svm.modelFromLibsvm(svm.modelToLibsvm(model)), queries), await usual());
  });

  it('refuses bad weights and kernel matrices by name', async () => {
    const weighed = (sampleWeights) => train(rows, given, { sampleWeights });
    await expect(weighed([1])).rejects.toThrow('sampleWeights has 1 values for 60 rows');
    await expect(weighed(rows.map((_, row) => 3 - row))).rejects.toThrow(/row 4 must be at least 0/);
    await expect(weighed(rows.map(() => 0))).rejects.toThrow(/all 0/);
    const options = { kernel: svm.precomputed() };
    await expect(train(rows, given, options)).rejects.toThrow(/60 rows of 2 columns/);
    await expect(train(gram(kernel, rows).set(5, 3, 9), given, options)).rejects.toThrow(
      /symmetric, but row 5, column 3/,
    );
  });
});

// Schölkopf and others prove that nu bounds the share of errors from above, and of support vectors from below.
describe.each([0.1, 0.45, 1])('with nu %d', (nu) => {
  it.each([kernel, svm.linear()])(
    'a one-class machine with the $name kernel keeps the bounds',
    async (kernel) => {
      const moved = rows.map(([a, b]) => [a + 5, b]);
      const model = await svm.trainOneClass(moved, { ...tight, kernel, nu });
      const outside = model.predictBatch(moved).filter((value) => value < -1e-6).length;
      expect(outside).toBeLessThanOrEqual(nu * 60);
      expect(outside).toBeGreaterThan(nu * 60 - 12);
      expect(model.coefficients.reduce((sum, value) => sum + value)).toBeCloseTo(nu * 60, 9);
    },
  );

  it('nu-SVR is the SVR of the epsilon that it finds', async () => {
    const model = await svm.trainNuSvr(rows, targets, { ...tight, nu, c: 3 });
    const same = await svm.trainSvr(rows, targets, { ...tight, epsilon: model.epsilon, c: 3 });
    const errors = model.predictBatch(rows).map((value, row) => Math.abs(value - targets[row]));
    expect(rmse(model.predictBatch(queries), same.predictBatch(queries))).toBeLessThan(1e-5);
    expect(errors.filter((error) => error > (model.epsilon as number) + 1e-6).length).toBeLessThanOrEqual(
      nu * 60,
    );
    expect(model.supportIndices.length).toBeGreaterThanOrEqual(nu * 60);
    expect(svm.modelFromJSON(model.toJSON())).toMatchObject({ machine: 'nu-svr', epsilon: model.epsilon });
  });
});

it.each([0, 1.5, NaN])('refuses nu %d', async (nu) => {
  await expect(svm.trainOneClass(rows, { nu })).rejects.toThrow(/nu must be above 0 and at most 1/);
  await expect(svm.trainNuSvr(rows, targets, { nu })).rejects.toThrow(/nu must be above 0 and at most 1/);
});

it('says so when epsilon leaves a constant', async () => {
  const model = await svm.trainSvr(rows, targets, { epsilon: 10 });
  expect(model.fit).toMatchObject({ constant: true, advice: expect.stringMatching(/within epsilon/) });
  expect(svm.modelFromJSON<svm.SvmModel>(model.toJSON()).fit).toEqual(model.fit);
  expect((await svm.trainSvr(rows, targets)).fit).not.toHaveProperty('constant');
});

it('gives weights for the linear kernel alone', async () => {
  const line = rows.map(([a, b]) => 2 * a - 3 * b + 1);
  const model = await svm.trainSvr(rows, line, { ...tight, kernel: svm.linear(), c: 100, epsilon: 0 });
  expect([...(model.weights ?? []), model.bias]).toEqual([2, -3, 1].map((value) => expect.closeTo(value, 5)));
  expect((await svm.trainSvr(rows, line)).weights).toBeUndefined();
});

it('keeps string labels through a normalizer and JSON, with a decision value per pair', async () => {
  const names = targets.map((target) => (target < -0.5 ? 'low' : target > 0.5 ? 'high' : 'even'));
  const scaling = svm.fitNormalizer(rows);
  const inner = await svm.trainClassifier(scaling.transformBatch(rows), names, { classWeights: { even: 2 } });
  const model = svm.normalizedModel(inner, scaling);
  expectTypeOf(model.predict([0, 0])).toEqualTypeOf<'low' | 'high' | 'even'>();
  expect(
    svm.modelFromJSON(model.toJSON()).predictBatch([
      [1, 2],
      [-1, -2],
    ]),
  ).toEqual(['high', 'low']);
  expect([...model.decisionValues([1, 2])]).toEqual(
    inner.pairs.map((pair) => expect.closeTo(pair.model.predict(scaling.transform([1, 2])), 9)),
  );
  const sampleWeights = names.map((name) => Number(name !== 'low'));
  await expect(svm.trainClassifier(rows, names, { sampleWeights })).rejects.toThrow(
    /every row of class "low"/,
  );
  await expect(svm.trainClassifier(rows, [...names.slice(1), 3])).rejects.toThrow(/row 59 must be a string/);
});

it('gives the other kernel methods the default kernel, and refuses them a precomputed one', async () => {
  const { kernel } = await svm.trainSvr(rows, targets);
  expect((await svm.trainRvm(new Matrix(rows), targets)).kernel).toEqual(kernel);
  expect((await svm.trainKernelKMeans(rows, { clusters: 2 })).kernel).toEqual(kernel);
  await expect(svm.trainRvm(rows, targets, { kernel: svm.precomputed() })).rejects.toThrow(/Only trainSvr/);
});

it('learns no probabilities from rows of weight 0', async () => {
  const options = { ...tight, probabilities: true };
  const contradicted = [...labels.map((label) => -label), ...labels];
  const train = (weightOf) =>
    svm.trainClassifier([...rows, ...rows], contradicted, {
      ...options,
      sampleWeights: contradicted.map(weightOf),
    });
  const weighted = await train((_, row) => Number(row >= rows.length));
  const plain = await svm.trainClassifier(rows, labels, options);
  for (const query of queries)
    expect(weighted.probabilities(query)[1]).toBeCloseTo(plain.probabilities(query)[1], 6);
  await expect(train((label, row) => Number(row === 0 || label !== contradicted[0]))).rejects.toThrow(
    /only one row of a weight above 0/,
  );
});

it('measures the distance of an ml-matrix from a centroid, and refuses sparse rows', async () => {
  const model = await svm.trainCentroid(rows);
  expect(model.predictBatch(new Matrix(queries))).toEqual(model.predictBatch(queries));
  expect(() => model.predict(sparse(queries)[0])).toThrow(/only dense rows/);
  expect(() => model.predictBatch(sparse(queries))).toThrow(/only dense rows/);
});
