// What every trainer that takes sample weights promises alike.
import { describe, expect, it } from 'vitest';
import * as svm from '../index.js';
import { largestDifference } from './classification/differences.fixture.js';
import { samples } from './samples.fixture.js';

const { rows, targets, labels } = samples(60, 3, 0.5);
const names = targets.map((target) => (target < -0.5 ? 'low' : target > 0.5 ? 'high' : 'even'));
const queries = samples(12, 4).rows;
const weights = rows.map((_, row) => [1, 0, 3, 1, 7, 2][row % 6]);
const repeated = (list) => list.flatMap((item, row) => Array(weights[row]).fill(item));
const machine = { kernel: svm.rbf(0.5), tolerance: 1e-8 };
const oneClass = (x, _y, options) => svm.trainOneClass(x, options);

/** Every number that a model gives for the queries. */
function answers(model) {
  const { predictBatch, decisionValuesBatch, probabilitiesBatch } = model;
  if (!decisionValuesBatch) return [...predictBatch.call(model, queries)];
  return [...decisionValuesBatch(queries), ...probabilitiesBatch(queries)].flatMap((values) => [...values]);
}

const inner = await svm.trainSvc(queries, samples(12, 4).labels);

describe.each([
  ['trainSvr', svm.trainSvr, targets, machine],
  ['trainNuSvr', svm.trainNuSvr, targets, machine],
  ['trainSvc', svm.trainSvc, labels, machine],
  ['trainNuSvc', svm.trainNuSvc, labels, machine],
  ['trainOneClass', oneClass, labels, machine],
  ['trainClassifier', svm.trainClassifier, names, { ...machine, probabilities: true }],
  ['trainClassifier with nu', svm.trainClassifier, names, { ...machine, nu: 0.4, probabilities: true }],
  ['trainLinearSvr', svm.trainLinearSvr, targets, { tolerance: 1e-12 }],
  ['trainLinearClassifier', svm.trainLinearClassifier, names, { tolerance: 1e-12, probabilities: true }],
  ['calibratedModel', (x, y, options) => svm.calibratedModel(inner, x, y, options), labels, {}],
] as [string, (x, y, options) => Promise<unknown>, unknown[], object][])(
  '%s',
  (_name, train, given, options) => {
    it('takes a whole weight for the row given that many times', async () => {
      const weighted = answers(await train(rows, given, { ...options, sampleWeights: weights }));
      const expected = answers(await train(repeated(rows), repeated(given), options));
      expect(largestDifference(weighted, expected)).toBeLessThan(1e-4);
      expect(largestDifference(weighted, answers(await train(rows, given, options)))).toBeGreaterThan(0.01);
    });
  },
);

it.each([1, 1e-8, 1e8])(
  'takes weights of 2 and 3 times %d for repeated rows in the probabilities of nu',
  async (scale) => {
    const counts = rows.map((_, row) => 2 + (row % 2));
    const copied = (list) => list.flatMap((item, row) => Array(counts[row]).fill(item));
    const options = { ...machine, nu: 0.5, probabilities: true };
    const sampleWeights = counts.map((count) => count * scale);
    const weighted = await svm.trainClassifier(rows, labels, { ...options, sampleWeights });
    const expected = await svm.trainClassifier(copied(rows), copied(labels), options);
    expect(largestDifference(answers(weighted), answers(expected))).toBeLessThan(1e-4);
  },
);

it("counts every row once in the default gamma and in 'balanced', as scikit-learn 1.2 does", async () => {
  const { kernel } = await svm.trainSvc(rows, labels);
  const share = labels.filter((label) => label > 0).length / labels.length;
  const train = (options) => svm.trainSvc(rows, labels, { sampleWeights: weights, ...options });
  const spelt = await train({ kernel, classWeights: { 1: 0.5 / share, [-1]: 0.5 / (1 - share) } });
  expect(largestDifference(answers(await train({ classWeights: 'balanced' })), answers(spelt))).toBeLessThan(
    1e-6,
  );
});

describe.each([1e-8, 1e-3, 1e4, 1e8])('at the default tolerance, a common scale of %d', (scale) => {
  const both = (train, given, options, atScale = {}) =>
    Promise.all([
      train(rows, given, { ...options, sampleWeights: weights }),
      train(rows, given, { ...options, ...atScale, sampleWeights: weights.map((weight) => weight * scale) }),
    ]);

  it.each([
    ['trainNuSvc', svm.trainNuSvc, labels, {}, {}],
    ['trainClassifier with nu', svm.trainClassifier, names, { nu: 0.4, probabilities: true }, {}],
    ['trainNuSvr, whose c it multiplies', svm.trainNuSvr, targets, {}, { c: 1 / scale }],
  ])('changes nothing in %s', async (_name, train, given, options, atScale) => {
    const [plain, scaled] = await both(train, given, options, atScale);
    expect(largestDifference(answers(scaled), answers(plain))).toBeLessThan(3e-3);
    expect(scaled.fit.converged).toBe(true);
  });

  it("changes only the unit of a one-class machine's values", async () => {
    const [plain, scaled] = await both(oneClass, labels, { nu: 0.2 });
    const values = answers(scaled).map((value) => value / scale);
    expect(largestDifference(values, answers(plain))).toBeLessThan(3e-3);
    expect(scaled.fit.converged).toBe(true);
  });
});

it.each([
  ['a tiny nu', 4, { nu: 1e-6 }],
  ['a nearly constant kernel', 4, { nu: 0.2, kernel: svm.rbf(1e-9) }],
  ['one column, on which it is flat inside', 1, { nu: 0.01 }],
])('leaves about nu of the rows outside a one-class machine with %s', async (_name, columns, options) => {
  const more = samples(600, 6).rows;
  const given = samples(600, 5).rows.map((row, at) => [...row, ...more[at]].slice(0, columns));
  const model = await svm.trainOneClass(given, options);
  const outside = model.predictBatch(given).filter((value) => value < 0).length / given.length;
  expect(Math.abs(outside - options.nu)).toBeLessThan(0.05);
});

it.each([
  ['a narrow margin', 1, 0.33],
  ['many rows on a narrow margin', 10, 0.2],
  ['a nearly constant kernel', 1e-5, 0.7],
])("meets nu-SVC's tolerance in decision values, with %s", async (_name, gamma, nu) => {
  const { rows, labels } = samples(300, 3, 0.5);
  const model = await svm.trainNuSvc(rows, labels, { kernel: svm.rbf(gamma), nu });
  const largest = Math.max(...model.coefficients.map(Math.abs));
  const onMargin = model.supportIndices.filter((_, at) => Math.abs(model.coefficients[at]) < 0.999 * largest);
  expect(onMargin.length).toBeGreaterThan(1);
  for (const row of onMargin) expect(Math.abs(model.predict(rows[row]) - labels[row])).toBeLessThan(1e-3);
});

it('learns the same probabilities from fractional weights of any size', async () => {
  const train = (scale) =>
    svm.trainLinearClassifier(rows, labels, {
      c: 1 / scale,
      probabilities: true,
      sampleWeights: labels.map((label) => (label > 0 ? 0.3 : 2.9) * scale),
    });
  expect(largestDifference(answers(await train(1e-3)), answers(await train(1)))).toBeLessThan(1e-3);
});
