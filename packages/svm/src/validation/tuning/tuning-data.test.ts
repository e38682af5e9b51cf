import { describe, expect, expectTypeOf, it } from 'vitest';
import * as svm from '../../index.js';
import { rmse, samples } from '../../methods/samples.fixture.js';

const { rows, targets, labels } = samples(90, 1, 0.3);
const fixed = { c: 2, gamma: 0.5 };
const recordsOf = (given) =>
  given.map(([a, b], at) => ({ length: String(1000 * a), side: b > 0 ? 'up' : 'down', b: at % 9 ? b : '' }));
const records = recordsOf(rows);

describe('on records', () => {
  it('learns the column named, and stores a model that takes a record', async () => {
    const labelled = records.map((record, at) => ({ ...record, sign: labels[at] > 0 ? 'plus' : 'minus' }));
    const { model, advice } = await svm.tuneClassifier(labelled, 'sign', { maxTrials: 4, folds: 3 });
    const restored = svm.modelFromJSON<typeof model>(JSON.parse(JSON.stringify(model)));
    expect(restored.predict({ length: 1000, side: 'up', b: 1 })).toBe('plus');
    expect(restored.predict({ length: -1000, side: 'unseen' })).toBe('minus');
    expect([model.features, advice]).toEqual([3, undefined]);
    const leaky = await svm.tuneClassifier(
      labelled,
      labelled.map(({ sign }) => sign),
      fixed,
    );
    expect(leaky.advice).toMatch(/"sign" is what the model is to predict/);
    await expect(svm.tuneClassifier(labelled, 'sing')).rejects.toThrow('No record has the column "sing"');
    await expect(svm.tuneSvr(labelled, 'b')).rejects.toThrow('In record 0, "b" is missing');
  });

  it.each([
    [
      [' <=50K', ' >50K'],
      [' <=50K', ' >50K'],
    ],
    [
      ['False', 'True'],
      ['False', 'True'],
    ],
    [
      [false, true],
      [0, 1],
    ],
    [
      [2, '3+'],
      ['2', '3+'],
    ],
  ])('predicts labels written %j as %j', async (written, classes) => {
    const labelled = written.flatMap((label, x) => Array(5).fill({ x, ' label': label }));
    const { model } = await svm.tuneClassifier(labelled, 'label', fixed);
    expect([...model.predictBatch([{ x: 0 }, { x: 1 }])]).toEqual(classes);
  });

  it('sees the labels among the columns, though both have spaces', async () => {
    const spaced = labels.map((label) => (label > 0 ? ' yes' : ' no'));
    const { advice } = await svm.tuneClassifier(
      spaced.map((answer) => ({ answer })),
      spaced,
      fixed,
    );
    expect(advice).toMatch(/"answer" is what the model is to predict/);
  });

  it('learns the encoding from the training records of each fold alone', async () => {
    const settings = { ...fixed, epsilon: 0 };
    const wild = { length: 3000, side: 'new', b: '' };
    const { model } = await svm.tuneSvr(records, targets.map(String), settings);
    const folds = [{ train: [...records.keys()], test: [90] }];
    const { best } = await svm.tuneSvr([...records, wild], [...targets, model.predict(wild)], {
      ...settings,
      folds,
    });
    expect(best.meanSquaredError).toBeLessThan(1e-5);
    expectTypeOf(model.predictBatch([wild])).toEqualTypeOf<Float64Array>();
  });
});

describe.each([
  ['rows', rows],
  ['records', records],
])('with weights on %s', (_kind, data) => {
  const sampleWeights = rows.map((_, row) => row % 3);
  const repeated = (list) => list.flatMap((item, row) => Array(row % 3).fill(item));
  const split = (owners) =>
    [0, 1].map((fold) => ({
      train: [...owners.keys()].filter((at) => owners[at] % 2 !== fold),
      test: [...owners.keys()].filter((at) => owners[at] % 2 === fold),
    }));

  it.each([
    ['tuneSvr', svm.tuneSvr, targets, { score: 'meanAbsoluteError' }],
    ['tuneClassifier', svm.tuneClassifier, labels, { score: 'logLoss' }],
  ] as [string, (x, y, options) => Promise<svm.Tuned<svm.Classifier, object>>, number[], object][])(
    '%s takes a whole weight for the row given that many times',
    async (_name, tune, given, options) => {
      const settings = { ...fixed, ...options, maxTrials: 1 };
      const owners = [...rows.keys()];
      const weighted = await tune(data, given, { ...settings, sampleWeights, folds: split(owners) });
      const plain = await tune(repeated(data), repeated(given), {
        ...settings,
        folds: split(repeated(owners)),
      });
      const values = ({ model }) =>
        model.probabilitiesBatch?.(data).map(([p]) => p) ?? model.predictBatch(data);
      expect(rmse(values(weighted), values(plain))).toBeLessThan(2e-3);
      expect(rmse(Object.values(weighted.best), Object.values(plain.best))).toBeLessThan(2e-3);
    },
  );
});

it('searches alike whatever the common scale of the weights', async () => {
  const tune = async (weight) =>
    (await svm.tuneClassifier(rows, labels, { maxTrials: 1, sampleWeights: rows.map(() => weight) })).best
      .accuracy;
  expect(await tune(1e-6)).toBeCloseTo(await tune(1), 9);
});

it.each([
  ['f1', (model, x, y) => svm.f1Score(y, model.predictBatch(x))],
  ['precision', (model, x, y) => svm.precisionScore(y, model.predictBatch(x))],
  ['recall', (model, x, y) => svm.recallScore(y, model.predictBatch(x))],
  ['balancedAccuracy', (model, x, y) => svm.balancedAccuracy(y, model.predictBatch(x))],
  ['auc', (model, x, y) => svm.rocAuc(y, model.decisionValuesBatch(x))],
  ['logLoss', (model, x, y) => svm.logLoss(y, model.probabilitiesBatch(x))],
] as const)('picks the trial with the best held-out %s', async (score, measure) => {
  const folds = [{ train: [...rows.keys()].slice(0, 40), test: [...rows.keys()].slice(40) }];
  const { best, trials } = await svm.tuneClassifier(rows, labels, { score, folds, maxTrials: 4 });
  expect(best.score).toBe(
    Math[score === 'logLoss' ? 'min' : 'max'](...trials.map((trial) => trial.score as number)),
  );
  const { model } = await svm.tuneClassifier(rows.slice(0, 40), labels.slice(0, 40), {
    c: best.c,
    gamma: best.gamma,
    score,
  });
  expect(best.score).toBeCloseTo(measure(model, rows.slice(40), labels.slice(40)), 9);
});

it("maximizes a caller's score, on about searchRows rows, and refits on all", async () => {
  const seen = [];
  const score = (actual, predicted) => seen.push(actual.length) && rmse(actual, predicted);
  const { best, trials, model } = await svm.tuneSvr(rows, targets, {
    score,
    searchRows: 45,
    folds: 3,
    maxTrials: 4,
  });
  expect(seen).toEqual([45, 45, 45, 45]);
  expect(best.meanSquaredError).toBe(Math.max(...trials.map((trial) => trial.meanSquaredError)));
  expect(model.model.supportIndices.length).toBeGreaterThan(45);
});

it.each([
  [{ score: 'F1' }, /score must be a function or one of accuracy/],
  [{ score: () => undefined }, /must return a finite number/],
  [{ score: () => NaN, maxTrials: 2 }, /NaN in every trial/],
  [{ score: 'f1', positive: 0 }, /positive is 0/],
  [{ searchRows: 0 }, /searchRows must be/],
  [{ columns: {} }, /option for records/],
])('refuses %j', async (options, message) => {
  await expect(svm.tuneClassifier(rows, labels, options as never)).rejects.toThrow(message);
});
